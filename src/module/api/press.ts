import type { Writer } from "../foundry/writes";
import type { Subject } from "../policy/subjects";
import type { Recorder } from "../undo/history";

/** What a key stands for now, where that can change by itself, as an entry of a list does. */
export interface Thing<Value = unknown> {
  /** Equal for as long as a press would do the same. Empty for a blank key. */
  id: string;
  /** Where the user has steered the key to, such as a page. What changes along with it can be pressed at once. */
  view?: string | number;
  /** What `Press.shown` gives back. */
  value?: Value;
}

/** One press, turn or tap. It is made as the key goes down, and handed to all that act for it. */
export interface Press extends Writer {
  /** Whom the key stood for as it went down, without those whom the user can no longer see. */
  readonly subjects: Subject[];
  /** The value of the key's `thing` as it went down. Rejects if that had changed too lately for the user to know. */
  shown<Value>(): Promise<Value | undefined>;
  /** Its step of the undo history. */
  readonly undo: Recorder;
  /** Aborts when the deck disconnects, or when one of its writes gets no answer. */
  readonly signal: AbortSignal;
  /** Resolves in the second of those cases, where the write may never end. */
  readonly givenUp: Promise<unknown>;
  /** Runs `work` after the earlier writes to these documents, and records for undo what it changes in them. */
  write<T>(documents: readonly { readonly uuid: string | null }[], work: () => Promise<T>): Promise<T>;
}
