import { randomInt } from "node:crypto";
import type { PairRefusal } from "../link/protocol";
import { createCredential, createPairing, type Pairing } from "../link/stored";
import type { Peer } from "./peer";

const EXPIRY_MS = 60_000;
const RATE = { windowMs: 120_000, perOrigin: 4, inAll: 10 };

type Asker = Pick<Peer, "origin" | "send">;

/** Holds the one pairing request that the deck may show, until it is accepted or ends. */
export class PairingDesk {
  #request?: { asker: Asker; code: string; expiry: NodeJS.Timeout };
  #shown: { origin: string; time: number }[] = [];
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  get prompt(): { origin: string; code: string } | undefined {
    return this.#request && { origin: this.#request.asker.origin, code: this.#request.code };
  }

  /** `obstacle` is why the deck cannot show a request now, if so. */
  ask(asker: Asker, obstacle?: PairRefusal): void {
    if (this.#request?.asker === asker) return;
    const reason = obstacle ?? (this.#request ? "pending" : this.#rateLimit(asker.origin));
    if (reason) return void asker.send({ type: "pairRefused", reason });
    const code = String(randomInt(10_000)).padStart(4, "0");
    this.#shown.push({ origin: asker.origin, time: Date.now() });
    this.#request = { asker, code, expiry: setTimeout(() => this.refuse("expired"), EXPIRY_MS).unref() };
    this.#changed();
    asker.send({ type: "pairCode", code });
  }

  accept(keep: (pairing: Pairing) => void): void {
    const asker = this.#request?.asker;
    if (!asker) return;
    const credential = createCredential();
    keep(createPairing(asker.origin, credential));
    asker.send({ type: "paired", secret: credential.secret });
    this.withdraw(asker);
  }

  refuse(reason: PairRefusal): void {
    const asker = this.#request?.asker;
    if (!asker) return;
    asker.send({ type: "pairRefused", reason });
    this.withdraw(asker);
  }

  withdraw(asker: Asker): void {
    if (this.#request?.asker !== asker) return;
    clearTimeout(this.#request.expiry);
    this.#request = undefined;
    this.#changed();
  }

  #rateLimit(origin: string): PairRefusal | undefined {
    this.#shown = this.#shown.filter(({ time }) => Date.now() - time < RATE.windowMs);
    const fromOrigin = this.#shown.filter((request) => request.origin === origin);
    return this.#shown.length >= RATE.inAll || fromOrigin.length >= RATE.perOrigin ? "tooOften" : undefined;
  }
}
