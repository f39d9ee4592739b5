import { MODULE_ID } from "../../../link/names";
import { lazyMenu } from "../lazy-menu";
import type { ConvertWindow } from ".";

/** The window and the converter load when it is first opened. */
export function offerConvertWindow(): void {
  let window: Promise<ConvertWindow> | undefined;
  game.settings.registerMenu(MODULE_ID, "convertMenu", {
    name: "DECKHAND.convert.menu.name",
    label: "DECKHAND.convert.menu.label",
    hint: "DECKHAND.convert.menu.hint",
    icon: "fa-solid fa-file-import",
    restricted: false,
    type: lazyMenu(async () => {
      window ??= import(".").then(({ ConvertWindow }) => new ConvertWindow());
      await (await window).render({ force: true });
    }),
  });
}
