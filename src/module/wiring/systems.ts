import { MODULE_ID } from "../../link/names";
import type { DeckhandApi } from "../api";
import { ANY_SYSTEM } from "../api/registration";
import { report } from "../tree/faults";

/** By the id of the game system. `register` calls `api.registerSystem`, as a third party does. */
const BUILT_IN: Record<string, () => Promise<{ register(api: DeckhandApi): void }>> = {
  [ANY_SYSTEM]: () => import("../systems/generic"),
  dnd5e: () => import("../systems/dnd5e"),
};

/** Never rejects: an adapter that fails leaves the generic one. */
export async function loadBuiltInSystems(api: DeckhandApi): Promise<void> {
  const loading = [ANY_SYSTEM, game.system.id].map(async (id) => (await BUILT_IN[id]?.())?.register(api));
  await Promise.all(loading.map((each) => each.catch((error: unknown) => report("startFailed", MODULE_ID, error))));
}
