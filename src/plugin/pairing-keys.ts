import type { KeyInfo } from "../link/session";
import type { Notice } from "./notices";
import type { Prompt } from "./pairing-desk";

/** How long a key shows the code before a press on it counts. */
export const READ_MS = 1500;
export const HOLD_MS = 1000;

interface PromptKey {
  declines: boolean;
  stage: "reading" | "ready" | "holding";
  timer?: NodeJS.Timeout;
}

interface PairingKeyEvents {
  accepted(): void;
  declined(): void;
  /** The key has another notice to show. */
  changed(context: string): void;
}

/** The last key in reading order, or the last dial if there is no key. A lone key is needed to accept. */
function decliningKey(keys: KeyInfo[]): KeyInfo | undefined {
  const rank = ({ controller, position }: KeyInfo): number =>
    (controller === "Keypad" ? 1e6 : 0) + (position?.row ?? 0) * 1e3 + (position?.column ?? 0);
  return keys.length > 1 ? keys.reduce((last, key) => (rank(key) >= rank(last) ? key : last)) : undefined;
}

/** Tells an answer to a pairing request from a press that was meant for the game. */
export class PairingKeys {
  #prompt?: Prompt;
  readonly #keys = new Map<string, PromptKey>();
  readonly #events: PairingKeyEvents;

  constructor(events: PairingKeyEvents) {
    this.#events = events;
  }

  /** `keys` are those that can show an image. A new request, a new key and a new role each start the pause again. */
  show(prompt: Prompt | undefined, keys: KeyInfo[]): void {
    const declining = decliningKey(keys);
    const roles = new Map(prompt ? keys.map((key) => [key.context, key === declining]) : []);
    for (const [context, { declines, timer }] of this.#keys) {
      if (prompt === this.#prompt && roles.get(context) === declines) continue;
      clearTimeout(timer);
      this.#keys.delete(context);
    }
    this.#prompt = prompt;
    for (const [context, declines] of roles) {
      if (this.#keys.has(context)) continue;
      const timer = setTimeout(() => this.#set(context, { declines, stage: "ready" }), READ_MS).unref();
      this.#set(context, { declines, stage: "reading", timer });
    }
  }

  noticeFor(context: string): Notice | undefined {
    const { declines = false, stage = "reading" } = this.#keys.get(context) ?? {};
    if (!this.#prompt) return undefined;
    return declines && stage === "ready" ? { kind: "decline" } : { kind: stage, ...this.#prompt };
  }

  /** False if the press is no answer. */
  down(context: string): boolean {
    const key = this.#keys.get(context);
    if (key?.stage !== "ready") return false;
    if (key.declines) {
      this.#events.declined();
    } else {
      const timer = setTimeout(() => this.#events.accepted(), HOLD_MS).unref();
      this.#set(context, { declines: false, stage: "holding", timer });
    }
    return true;
  }

  /** True if this cuts a hold short. */
  up(context: string): boolean {
    if (this.#keys.get(context)?.stage !== "holding") return false;
    this.#set(context, { declines: false, stage: "ready" });
    return true;
  }

  #set(context: string, key: PromptKey): void {
    clearTimeout(this.#keys.get(context)?.timer);
    this.#keys.set(context, key);
    this.#events.changed(context);
  }
}
