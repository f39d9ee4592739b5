import { MODULE_ID } from "../../link/names";
import type { DeckhandApi } from "../api";
import { ANY_SYSTEM } from "../api/registration";
import { report } from "../tree/faults";

/** `register` calls `api.registerSystem` with our module id, or declines by not calling it. */
type BuiltIn = () => Promise<{ register(api: DeckhandApi): unknown }>;

/** By the id of the game system. */
const BUILT_IN: Record<string, BuiltIn> = {
  [ANY_SYSTEM]: () => import("./generic"),
};

/** Never rejects: an adapter that fails leaves the generic one. */
export async function loadBuiltInSystems(api: DeckhandApi): Promise<void> {
  const loading = [ANY_SYSTEM, game.system.id].map(async (id) => {
    try {
      await (await BUILT_IN[id]?.())?.register(api);
    } catch (error) {
      report("startFailed", MODULE_ID, error);
    }
  });
  await Promise.all(loading);
}
