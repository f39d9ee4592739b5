import type { DeckhandApi } from "../../api";
import { CORE_ID } from "../../api/classes/utils";
import { API_READY, shakeHands, standInForCore } from "../token-action-hud/handshake";
import type { Listeners } from "./listeners";

/** What stands in for a family's core module. */
export interface Layer {
  /** Runs the ready hook's waiting listeners. This is called again when the GM ticks more modules. */
  announce(listeners: Listeners): void;
}

/** Adapter modules that were written for another core module. */
export interface Family {
  name: string;
  /** A module that requires one of these belongs to the family. While one is active, Deckhand stays out. */
  coreIds: string[];
  /** The hook that its modules wait for. A listener on it also gives away an active module that requires nothing. */
  readyHook: string;
  /** Whether the core speaks before or after its modules' own `ready` listeners. */
  announces: "beforeReady" | "afterReady";
  /** Puts the core's API in place, once, before the modules' scripts run. Load the code with `import()`. */
  supply(api: DeckhandApi): Promise<Layer>;
}

export const FAMILIES: Family[] = [
  {
    name: "Material Deck",
    // The second is version 1, whose modules are listed so that they can be told why they do not run.
    coreIds: ["materialdeck-premium", "MaterialDeck"],
    readyHook: "MaterialDeck_Ready",
    announces: "afterReady",
    supply: async (api) => (await import("../material-deck")).supplyMaterialDeck(api),
  },
  {
    name: "Token Action HUD",
    coreIds: [CORE_ID],
    readyHook: API_READY,
    announces: "beforeReady",
    async supply(api) {
      const core = standInForCore(api);
      return { announce: (listeners) => shakeHands(core, listeners) };
    },
  },
];
