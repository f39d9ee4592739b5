import type { PairingSummary } from "../link/protocol";
import { isPairing, readPluginSettings, type Pairing, type PluginSettings } from "../link/stored";

/** The plugin's global settings: the port, the pairings and the phones. */
export class Store {
  #settings: PluginSettings;
  readonly #save: (settings: PluginSettings) => void;

  constructor(stored: unknown, save: (settings: PluginSettings) => void) {
    this.#settings = readPluginSettings(stored);
    this.#save = save;
  }

  get port(): number {
    return this.#settings.port;
  }

  setPort(port: number): void {
    this.#update({ port });
  }

  get phones(): unknown {
    return this.#settings.phones;
  }

  setPhones(phones: object): void {
    this.#update({ phones });
  }

  find(id: string | undefined, origin: string): Pairing | undefined {
    return this.#settings.pairings.filter(isPairing).find((pairing) => pairing.id === id && pairing.origin === origin);
  }

  list(): PairingSummary[] {
    return this.#settings.pairings.filter(isPairing).map(({ id, origin, created }) => ({ id, origin, created }));
  }

  /** A browser holds one secret for a site, so its earlier one goes. */
  add(pairing: Pairing): void {
    const isEarlier = (entry: unknown): boolean =>
      isPairing(entry) && entry.origin === pairing.origin && entry.browser === pairing.browser;
    this.#update({ pairings: [...this.#settings.pairings.filter((entry) => !isEarlier(entry)), pairing] });
  }

  /** The first release did not store which browser a pairing is for. That shows when it next connects. */
  noteBrowser(id: string | undefined, browser: string): void {
    const lacksIt = (entry: unknown): entry is Pairing => isPairing(entry) && entry.id === id && !entry.browser;
    if (!browser || !this.#settings.pairings.some(lacksIt)) return;
    this.#update({
      pairings: this.#settings.pairings.map((entry) => (lacksIt(entry) ? { ...entry, browser } : entry)),
    });
  }

  remove(id: string): void {
    this.#update({ pairings: this.#settings.pairings.filter((entry) => !isPairing(entry) || entry.id !== id) });
  }

  #update(change: Partial<PluginSettings>): void {
    this.#settings = { ...this.#settings, ...change };
    this.#save(this.#settings);
  }
}
