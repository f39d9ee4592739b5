// What an adapter can tell of a fight: how a roll went, what comes next, and how a creature is hurt. All of it is
// optional. docs/adapter-rules.md explains it.
import type { Subject } from "../policy/subjects";
import type { Modifiers, TreeAction } from "./tree";

/** The first four are for attacks, and the others for checks and saves. */
export type Verdict =
  "critical" | "hit" | "miss" | "fumble" | "criticalSuccess" | "success" | "failure" | "criticalFailure";

export interface RollResult {
  /** The message that holds the roll. If it is blind, or not for this user, Deckhand shows nothing of the result. */
  message?: ChatMessage.Implementation;
  total?: number;
  /** Only where the game system would tell it to this user. */
  verdict?: Verdict;
  /** Shows nothing of the result, for a secret that the message does not mark. */
  blind?: boolean;
}

/** The attack against one target, or that target's save. */
export interface TargetResult extends RollResult {
  token: TokenDocument.Implementation;
  /** Its part of the damage: 0.5 after a save, 0 if it is spared. The default is 1. */
  share?: number;
}

/** One use of an action, by any adapter's tree, with what has come of it so far. */
export interface Use {
  /** Several only where the tree is for several tokens. */
  readonly subjects: readonly Subject[];
  /** The action or step that ran. */
  readonly action: TreeAction;
  /** The user's targets as it ran. */
  readonly targets: readonly TokenDocument.Implementation[];
  /** What it and its follow-ups have posted to chat, oldest first. */
  readonly messages: readonly ChatMessage.Implementation[];
}

/** A roll that may come next, such as Damage or the targets' saves. What it posts joins `Use.messages`. */
export interface FollowUp {
  /** Give the roll of the damage or healing the id `damage`, and its total takes its place. */
  id: string;
  name: string;
  /** A path or Font Awesome classes. */
  img?: string;
  /** A few characters under the name, such as "DC 15". */
  detail?: string;
  /** It is seldom wanted, and stands after the others. */
  secondary?: boolean;
  /** With `modifiers.deck`, open no dialog. */
  run(modifiers: Modifiers): unknown;
}

export type HealthKind = "damage" | "healing" | "temp";

/** Rolled damage or healing. Deckhand offers Apply, Half and Double for the targets that the user owns. */
export interface Damage extends RollResult {
  total: number;
  /** The default is `damage`. */
  kind?: HealthKind;
  /** The game system or another module applies it, so Deckhand does not offer to. */
  automatic?: boolean;
  /** Further ways to apply it, such as Shield Block. The chosen id arrives as `HealthChange.option`. */
  options?: { id: string; name: string; img?: string }[];
}

export interface Outcome {
  /** What the action itself rolled, one for each subject. Without it, the totals of its first rolls in chat. */
  rolls?: RollResult[];
  targets?: TargetResult[];
  /** The likeliest first. Leave out those that are done. */
  followUps?: FollowUp[];
  damage?: Damage;
}

export interface HealthChange {
  kind: HealthKind;
  /** Never negative, and before `multiplier` and resistances. */
  amount: number;
  /** 1, unless the target saved or the user chose Half or Double. */
  multiplier: number;
  /** For Apply: the object that `outcome` gave. Its rolls tell the damage types. Absent for a typed amount. */
  damage?: Damage;
  option?: string;
}

export interface Receipt {
  /** What the creature lost or gained in the end. Without it, Deckhand compares its hit points before and after. */
  taken?: number;
  /** The adapter's own, for `undoHealth`. */
  system?: unknown;
}

export interface Stat {
  id: string;
  /** Short, such as "AC". */
  label: string;
  value: string | number;
  /** A path or Font Awesome classes. */
  img?: string;
}

export interface Vitals {
  hp?: { value: number; max?: number; temp?: number };
  /** The most wanted first. Give armour class the id `ac`, and speed `speed`. */
  stats?: Stat[];
  /** Without the concealed ones. `value` is for such as Frightened 2. */
  conditions?: { id: string; name: string; img?: string; value?: number }[];
}

/** For each member, the last registration to give an answer decides. One that throws costs only its own answer. */
export interface Rules {
  /** Asked again whenever the chat changes, so it must be quick and change nothing. */
  outcome?(use: Use): Outcome | undefined;
  /** Asked only for an actor that the user observes. What it leaves out comes from the token's bars and statuses. */
  vitals?(actor: Actor.Implementation): Vitals | undefined;
  /**
   * Hurts or heals by the game system's own rules. Deckhand has checked the user's rights, runs it in the actor's
   * queue (so do not queue again), and records its changes for undo. Without it, the token's first bar is changed.
   */
  changeHealth?(
    target: Subject & { actor: Actor.Implementation },
    change: HealthChange,
  ): Promise<Receipt | undefined> | Promise<void>;
  /** Where the game system has an undo of its own. With it, Deckhand records nothing of `changeHealth`. */
  undoHealth?(target: Subject & { actor: Actor.Implementation }, receipt: Receipt): unknown;
}
