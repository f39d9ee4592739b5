import * as v from "valibot";
import { decodeText } from "../../../link/framing";
import { secret } from "../../../link/phone/messages";

const STORAGE_KEY = "deckhand.phone";
const stored = v.object({ secret });

/** The invitation in the address, which is never sent, and the phone's own secret. */
export class Secrets {
  /** For a browser that allows no storage. It is then enrolled until the page closes. */
  #unsaved?: string;

  get invitation(): string | undefined {
    const fragment = location.hash.slice(1);
    return v.is(secret, fragment) ? fragment : undefined;
  }

  /** Read afresh, since another tab may have enrolled again. */
  get own(): string | undefined {
    try {
      return this.#unsaved ?? decodeText(stored, localStorage.getItem(STORAGE_KEY) ?? "")?.secret;
    } catch {
      return undefined;
    }
  }

  dropInvitation(): void {
    history.replaceState(null, "", "/");
  }

  keep(own: string | undefined): void {
    try {
      if (own) localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: 1, secret: own }));
      else localStorage.removeItem(STORAGE_KEY);
      this.#unsaved = undefined;
    } catch {
      this.#unsaved = own;
    }
  }
}
