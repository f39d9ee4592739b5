// What the status window shows of the link. Kept apart from the client, which loads only once the deck is on.
import type { PairingSummary, PairRefusal, PhoneFrame, PhonesSummary } from "../../link/protocol";

/** Why a socket does not open: no plugin, a refused permission, or a game on public http. */
export type Obstacle = "searching" | "blocked" | "needsRelay";

export type LinkState =
  | { name: Obstacle | "off" | "portTaken" | "impostor" | "oldPlugin" | "oldModule" | "waiting" | "connected" }
  | { name: "failed"; error: string }
  | { name: "unpaired"; refusal?: PairRefusal | "declined" }
  | { name: "pairing"; code: string; inTerminal?: boolean };

export interface LinkStatus {
  state: LinkState;
  /** Known only once the plugin has proved the pairing. `own` is the id of this browser's. */
  plugin?: { version: string; pairings: PairingSummary[]; phones?: PhonesSummary; own?: string };
}

export interface LinkControls {
  pair(): void;
  cancelPair(): void;
  takeOver(): void;
  revoke(id: string): void;
  managePhones(frame: PhoneFrame): void;
  /** Must run within the user's click. */
  openRelay(): void;
  stop(): void;
}

export class LinkMonitor {
  status: LinkStatus = { state: { name: "off" } };
  /** Absent while the deck is off. */
  controls?: LinkControls;
  readonly #watchers = new Set<() => void>();

  report(status: LinkStatus): void {
    if (JSON.stringify(status) === JSON.stringify(this.status)) return;
    this.status = status;
    for (const watcher of this.#watchers) watcher();
  }

  /** Returns the function that stops watching. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }
}

/** Shared, because Foundry constructs the status window itself and passes it nothing. */
export const linkMonitor = new LinkMonitor();
