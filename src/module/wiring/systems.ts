import { MODULE_ID } from "../../link/names";
import type { DeckhandApi } from "../api";
import { ANY_SYSTEM } from "../api/registration";
import { report } from "../tree/faults";

/** By the id of the game system. `register` calls `api.registerSystem`, as a third party does. */
const BUILT_IN: Record<string, () => Promise<{ register(api: DeckhandApi): void }>> = {
  [ANY_SYSTEM]: () => import("../systems/generic"),
  dnd5e: () => import("../systems/dnd5e"),
  pf2e: () => import("../systems/pf2e"),
  sf2e: () => import("../systems/pf2e"),
};

/** Never rejects: an adapter that fails leaves the generic one. */
export async function loadBuiltInSystems(api: DeckhandApi): Promise<void> {
  const loading = [ANY_SYSTEM, game.system.id].flatMap((id) => BUILT_IN[id]?.() ?? []);
  // In order, so that the system's adapter extends the generic one.
  for (const loaded of await Promise.allSettled(loading)) {
    try {
      if (loaded.status === "rejected") throw loaded.reason;
      loaded.value.register(api);
    } catch (error) {
      report("startFailed", MODULE_ID, error);
    }
  }
}
