import { randomInt } from "node:crypto";
import type { PairRefusal, PluginFrame } from "../link/protocol";
import { createCredential, createPairing, type Pairing } from "../link/stored";
import { PairingRate } from "./pairing-rate";
import type { Peer } from "./peer";

const EXPIRY_MS = 60_000;

type Asker = Pick<Peer, "origin" | "browser" | "send">;

export interface Prompt {
  origin: string;
  code: string;
}

/** Holds the one pairing request that the deck may show, until it is accepted or ends. */
export class PairingDesk {
  #request?: { asker: Asker; prompt: Prompt; expiry: NodeJS.Timeout };
  readonly #rate = new PairingRate();
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** The same object for as long as a request lasts. */
  get prompt(): Prompt | undefined {
    return this.#request?.prompt;
  }

  /** `obstacle` is why the deck cannot show a request now, if so. */
  ask(asker: Asker, obstacle?: PairRefusal, inTerminal?: boolean): void {
    if (this.#request?.asker === asker) return;
    const reason = this.#rate.count(asker.origin) ? (obstacle ?? (this.#request && "pending")) : "tooOften";
    if (reason) return void asker.send({ type: "pairRefused", reason });
    const prompt = { origin: asker.origin, code: String(randomInt(10_000)).padStart(4, "0") };
    this.#request = { asker, prompt, expiry: setTimeout(() => this.refuse("expired"), EXPIRY_MS).unref() };
    this.#changed();
    asker.send({ type: "pairCode", code: prompt.code, inTerminal });
  }

  accept(keep: (pairing: Pairing) => void): void {
    const asker = this.#request?.asker;
    if (!asker) return;
    const credential = createCredential();
    keep({ ...createPairing(asker.origin, credential), browser: asker.browser });
    this.#answer({ type: "paired", secret: credential.secret });
  }

  /** The user said no, so that site may not ask again at once. */
  decline(): void {
    if (this.#request) this.#rate.exhaust(this.#request.asker.origin);
    this.#answer({ type: "pairRefused", reason: "expired", declined: true });
  }

  refuse(reason: PairRefusal): void {
    this.#answer({ type: "pairRefused", reason });
  }

  withdraw(asker: Asker): void {
    if (this.#request?.asker !== asker) return;
    clearTimeout(this.#request.expiry);
    this.#request = undefined;
    this.#changed();
  }

  #answer(frame: PluginFrame): void {
    const asker = this.#request?.asker;
    if (!asker) return;
    asker.send(frame);
    this.withdraw(asker);
  }
}
