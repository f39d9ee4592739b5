import { MODULE_ID } from "../../../link/names";
import type { DeckhandApi } from "../../api";
import { adaptersWindow } from "../../windows/adapters";
import { registerChoice } from "./choice";
import { AdapterLoader } from "./loader";

/** Call during `init`. Resolves once the ticked modules have been loaded. */
export function startAdapters(api: DeckhandApi): Promise<void> {
  const loader = new AdapterLoader(api);
  registerChoice(() => game.ready && void loader.catchUp());
  game.settings.registerMenu(MODULE_ID, "adapters", {
    name: "DECKHAND.adapters.title",
    label: "DECKHAND.adapters.menu.label",
    hint: "DECKHAND.adapters.menu.hint",
    icon: "fa-solid fa-puzzle-piece",
    type: adaptersWindow(loader),
    restricted: true,
  });
  return new Promise((resolve) => Hooks.once("ready", () => resolve(loader.catchUp())));
}
