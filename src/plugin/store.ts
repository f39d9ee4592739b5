import type { PairingSummary } from "../link/protocol";
import { isPairing, readPluginSettings, type Pairing, type PluginSettings } from "../link/stored";

/** The plugin's global settings: the port and the pairings. */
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

  find(id: string | undefined, origin: string): Pairing | undefined {
    return this.#settings.pairings.filter(isPairing).find((pairing) => pairing.id === id && pairing.origin === origin);
  }

  list(): PairingSummary[] {
    return this.#settings.pairings.filter(isPairing).map(({ id, origin, created }) => ({ id, origin, created }));
  }

  add(pairing: Pairing): void {
    this.#update({ pairings: [...this.#settings.pairings, pairing] });
  }

  remove(id: string): void {
    this.#update({ pairings: this.#settings.pairings.filter((entry) => !isPairing(entry) || entry.id !== id) });
  }

  #update(change: Partial<PluginSettings>): void {
    this.#settings = { ...this.#settings, ...change };
    this.#save(this.#settings);
  }
}
