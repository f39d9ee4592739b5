// `game.deckhand.kit`: what the built-in adapters are made of. docs/adapter-kit.md explains it.
import type { Bar, BarId } from "../effects/bars";
import type { Status } from "../effects/statuses";
import type { Concealment, Disguise, KnownItem } from "../policy/concealment";
import type { CorePermission } from "../policy/rights";
import type { Subject } from "../policy/subjects";
import type { Press } from "./press";
import type { ActionData, Answers, Asker } from "./adapter-data";

export type { Bar, BarId, Concealment, Disguise, KnownItem, Status };

/** A document, as far as a write is concerned. */
export interface Owned {
  readonly uuid: string | null;
  readonly isOwner: boolean;
}

export interface TextKit {
  /** The text of one of Deckhand's own keys, such as `kit.choose`, or of any full key, with `{placeholders}` filled. */
  t(key: string, data?: Record<string, string | number>): string;
  /** "+2" or "−2". */
  signed(number: number): string;
  /** The order of the HUD and of pools: by the user's language, with "Item 2" before "Item 10". */
  compareNames(a: string, b: string): number;
  /** Ignores case, stray spaces, and how accents and quotes were typed. */
  isSameName(a: string, b: string): boolean;
  /** Shows plain text, never HTML. */
  notify(level: "info" | "warn" | "error", text: string): void;
  /** A failure that the user can mend. Its message is shown as it stands, with no module blamed. */
  readonly UserError: new (message: string, options?: { cause?: unknown }) => Error;
}

export interface SubjectKit {
  /** Throws a `UserError` that says why there is none. */
  requireActor(subject: Subject): Actor.Implementation;
  /** Linked tokens share one actor, which a press must change only once. */
  oncePerActor(subjects: Subject[]): Subject[];
  /** Maps a list, and leaves out each entry that throws or gives nothing, so that one bad item spares the rest. */
  readEach<T, R>(list: Iterable<T>, read: (entry: T) => R | undefined): R[];
  openSheet(document: { sheet: { render(force: true): unknown } | null }): void;
}

export interface WriteKit {
  /** Throws a `UserError` unless this user owns it. */
  requireOwner(document: Owned): void;
  /**
   * Runs `write` after earlier writes to the document, if the user still owns it and has `Token.Edit`. Read inside it,
   * so that presses add up. With a `press`, undo takes back what it changed.
   */
  writeOwned<T>(document: Owned, write: () => Promise<T>, press?: Press): Promise<T>;
  /** The same queue for several documents, with no check of ownership. */
  queueWrite<T>(documents: readonly Pick<Owned, "uuid">[], write: () => Promise<T>, press?: Press): Promise<T>;
}

export interface PolicyKit {
  /** Throws a `UserError` unless the GM gives this user's role the permission. Call it where the game is changed. */
  requireAllowed(permission: CorePermission): void;
  /** The item as this user may know it, by what adapters conceal. */
  knownItem(item: Item.Implementation): KnownItem;
  /** The ids of the actor's conditions, less those that only concealed effects give. */
  knownStatuses(actor: Actor.Implementation): string[];
}

export interface StateKit {
  /** The conditions that Foundry's own token HUD offers. */
  statuses(): Status[];
  findStatus(id: string): Status | undefined;
  toggleStatus(
    actor: Actor.Implementation,
    id: string,
    options?: { active?: boolean; overlay?: boolean; press?: Press },
  ): Promise<void>;
  clearStatuses(actor: Actor.Implementation, press?: Press): Promise<void>;
  /** Switches all off if all are on, else on. For a lone one there is no `goal`, and `set` toggles it. */
  switchAll<T extends Pick<Owned, "uuid">>(
    documents: readonly T[],
    isOn: (document: T) => boolean,
    set: (document: T, goal: boolean | undefined) => Promise<unknown>,
  ): Promise<void>;
  readonly BAR_IDS: readonly BarId[];
  readBar(subject: Subject, id: BarId): Bar | undefined;
  /** By the game system's rules, such as temporary HP first. */
  changeBar(subject: Subject & { press?: Press }, id: BarId, change: number): Promise<void>;
}

export interface StepKit {
  /**
   * The fields of an action that asks these questions on keys, one after another. `fieldsOf` gives those of the action
   * and of each step, such as `encodedValue`, from the answers so far. `isLast` is true once nothing is left to ask.
   */
  askInTurn(
    questions: readonly Asker[],
    fieldsOf: (answers: Answers, isLast: boolean) => Omit<ActionData, "id">,
  ): Omit<ActionData, "id">;
}

export interface ChatKit {
  /** Posts plain text as the subject, as privately as the chat's mode says. */
  say(subject: Subject, text: string): Promise<void>;
}

export interface HookKit {
  /** Returns a function that stops listening. */
  listen(hooks: Iterable<string>, listener: (hook: string, args: unknown[]) => void): () => void;
  fire(hook: string, ...args: unknown[]): void;
  /** The create, update and delete hooks of these kinds of document. */
  documentHooks(...kinds: string[]): string[];
  /** Waits for `work`, but three seconds at most, in a hidden tab too. Never rejects. */
  waitBriefly(work: Promise<unknown>): Promise<void>;
}

/** No member needs `this`, so they can be destructured. */
export interface Kit extends TextKit, SubjectKit, WriteKit, PolicyKit, StateKit, StepKit, ChatKit, HookKit {}
