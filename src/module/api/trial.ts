// What "Run a trial" does, as data. docs/adapter-kit.md explains it.
import type { Face } from "../render/face";

/** A key or dial of the trial's own, on no deck. */
export interface TrialKey {
  action: string;
  /** By dotted id. An action that takes a token gets the trial's. */
  settings?: Record<string, unknown>;
  /** Makes it a dial, turned by this many ticks in place of a press. */
  ticks?: number;
  /** It is only shown. */
  isPressed?: false;
}

/** What the trial has made. A check may change these, and nothing else. */
export interface TrialStage {
  scene: Scene.Implementation;
  /** Selected as each check begins, and linked to `actor`. */
  token: TokenDocument.Implementation;
  actor: Actor.Implementation;
  /** An unlinked token of another actor. */
  other: TokenDocument.Implementation;
  /** Of both tokens. */
  combat: Combat.Implementation;
  playlist: Playlist.Implementation;
  track: PlaylistSound.Implementation;
  macro: Macro.Implementation;
  /** The messages that this check would have posted. None reaches the chat. */
  messages: ChatMessage.Implementation[];
  /** The changes to the playlist that this check asked for. None is made, since players would see it play. */
  playbacks: object[];
  /** What the last key shows, and the JPEG of that. */
  face(): Face | undefined;
  image(): Uint8Array | undefined;
  use(key: TrialKey): Promise<void>;
  /** Rejects if it has not come about within a few seconds. */
  until(holds: () => unknown): Promise<void>;
}

/** The trial reads a value, uses the key, and waits until the value is what is wanted. */
export interface TrialCheck<Value = unknown> {
  /** A translation key, or the text itself. */
  label: string;
  /** Gives the reason, as a translation key or a text, where this world does not allow the check. */
  skip?(stage: TrialStage): string | false | undefined;
  prepare?(stage: TrialStage): unknown;
  key?: TrialKey | ((stage: TrialStage) => TrialKey);
  /** After the key, or in its place. If it gives a text, that is a reason to skip the check. */
  act?(stage: TrialStage): unknown;
  /** A hook that must fire. */
  hook?: string;
  /** Plain data. It must differ from what is wanted at first, or the check fails. */
  read(stage: TrialStage): Value;
  want(before: Value, stage: TrialStage): Value;
}

export interface Trial {
  /** Creation data for the trial's actors, such as their type, hit points and items. */
  actor?: Record<string, unknown>;
  checks: TrialCheck[];
}
