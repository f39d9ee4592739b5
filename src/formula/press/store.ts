import type { ErrorCode } from "../errors";
import type { World } from "../reader";
import type { Scalar, Value } from "../values";

/** New values by dotted key. */
export type Changes = Record<string, Scalar>;

/** A document, as far as writing goes. */
export interface Holder {
  readonly uuid: string;
  /** The value as saved, before effects and the game system have worked on it. */
  stored(key: string): unknown;
  hasEffectOn(key: string): boolean;
  /** Why this user cannot write there, if they cannot. */
  refusal(key: string): ErrorCode | undefined;
  /** An unsaved copy with these changes and all that derives from them, if one can be made. */
  preview(changes: Changes): object | undefined;
  update(changes: Changes): Promise<unknown>;
}

export type RunMacro = (args: Value[], named: Record<string, unknown>) => Promise<unknown>;

/** What an on-press formula acts on. */
export interface Store {
  /** Asked anew for each batch of writes. */
  world(): World;
  holder(value: unknown): Holder | undefined;
  macro(name: string): RunMacro | ErrorCode;
  /** Runs `work` once all earlier writes to these documents have settled. */
  queue<T>(uuids: string[], work: () => Promise<T>): Promise<T>;
}
