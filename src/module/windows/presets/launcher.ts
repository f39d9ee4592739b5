import { MODULE_ID } from "../../../link/names";
import { registerCustomSettings } from "../../actions/custom/store";
import { lazyMenu } from "../lazy-menu";
import type { PresetsWindow } from ".";

/** The window itself loads when it is first opened. It is kept, and with it any edit that is not saved yet. */
export function offerPresetsWindow(): void {
  let window: Promise<PresetsWindow> | undefined;
  registerCustomSettings();
  game.settings.registerMenu(MODULE_ID, "presetsMenu", {
    name: "DECKHAND.presets.menu.name",
    label: "DECKHAND.presets.menu.label",
    hint: "DECKHAND.presets.menu.hint",
    icon: "fa-solid fa-list-ol",
    restricted: false,
    type: lazyMenu(async () => {
      window ??= import(".").then(({ PresetsWindow }) => new PresetsWindow());
      await (await window).render({ force: true });
    }),
  });
}
