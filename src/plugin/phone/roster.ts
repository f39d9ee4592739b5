import { randomHex } from "../../link/proof";
import {
  isInvitation,
  isPhone,
  readPhones,
  type Invitation,
  type Phone,
  type StoredPhones,
} from "../../link/phone/stored";

export const MAX_PHONES = 16;
const MAX_INVITATIONS = 8;

/** Who may come in: the phones that are enrolled, and the invitations that are open. */
export class Roster {
  #stored: StoredPhones;
  /** So that a stale copy of the settings cannot bring back an invitation that was used or cancelled. */
  readonly #offered: Set<string>;
  readonly #save: (stored: StoredPhones) => void;

  constructor(stored: unknown, save: (stored: StoredPhones) => void) {
    this.#stored = readPhones(stored);
    this.#offered = new Set(this.invitations.map(({ secret }) => secret));
    this.#save = save;
  }

  get phones(): Phone[] {
    return this.#stored.enrolled.filter(isPhone);
  }

  /** Oldest first. The clock decides, since no timer runs while the computer sleeps. */
  get invitations(): Invitation[] {
    return this.#stored.invitations.filter(isInvitation).filter(({ expires }) => expires > Date.now());
  }

  get isFull(): boolean {
    return this.phones.length >= MAX_PHONES;
  }

  get secrets(): string[] {
    return [...this.phones, ...this.invitations].map(({ secret }) => secret);
  }

  get port(): number | undefined {
    return this.#stored.port;
  }

  setPort(port: number | undefined): void {
    if (port !== this.port) this.#update({ port });
  }

  find(id: string): Phone | undefined {
    return this.phones.find((phone) => phone.id === id);
  }

  invite(invitation: Invitation): void {
    if (this.#offered.has(invitation.secret)) return;
    this.#offered.add(invitation.secret);
    this.#update({ invitations: [...this.invitations, invitation].slice(-MAX_INVITATIONS) });
  }

  cancelInvitations(): void {
    if (this.#stored.invitations.length > 0) this.#update({ invitations: [] });
  }

  /** Spends an invitation on a new secret, for the phone that had `previous` or else for a new one of this kind. */
  enrol(invitation: string, kind: string, previous?: string): Phone | undefined {
    const invitations = this.invitations.filter(({ secret }) => secret !== invitation);
    const known = this.phones.find(({ secret }) => secret === previous);
    if (invitations.length === this.invitations.length || (this.isFull && !known)) return undefined;
    const phone = { ...(known ?? this.#describeNew(kind)), secret: randomHex(32) };
    this.#update({ invitations, enrolled: [...this.#stored.enrolled.filter((entry) => entry !== known), phone] });
    return phone;
  }

  setKeys(id: string, keys: Phone["keys"]): void {
    const phone = this.find(id);
    if (phone) this.#update({ enrolled: this.#stored.enrolled.map((e) => (e === phone ? { ...phone, keys } : e)) });
  }

  remove(id: string): void {
    const phone = this.find(id);
    if (phone) this.#update({ enrolled: this.#stored.enrolled.filter((entry) => entry !== phone) });
  }

  #describeNew(kind: string): Pick<Phone, "id" | "name" | "created" | "keys"> {
    let name = kind;
    for (let number = 2; this.phones.some((phone) => phone.name === name); number++) name = `${kind} ${number}`;
    return { id: randomHex(16), name, created: new Date().toISOString(), keys: {} };
  }

  #update(change: Partial<StoredPhones>): void {
    this.#stored = { ...this.#stored, ...change };
    this.#save(this.#stored);
  }
}
