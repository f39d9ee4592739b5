// The ways into the deck window. The window itself loads when it is first opened.
import { MODULE_ID } from "../../../link/names";
import type { Deck } from "../../keys/deck";
import { attempt } from "../../base/attempt";
import { t } from "../../base/i18n";
import { lazyMenu } from "../lazy-menu";
import type { DeckWindow } from ".";

export function offerDeckWindow(deck: () => Deck | undefined): void {
  let window: Promise<DeckWindow> | undefined;
  const open = async (token?: TokenDocument.Implementation): Promise<void> => {
    window ??= import(".").then(({ DeckWindow }) => new DeckWindow(deck));
    await (await window).open(token);
  };

  game.settings.registerMenu(MODULE_ID, "deck", {
    name: "DECKHAND.deck.menu.name",
    label: "DECKHAND.deck.menu.label",
    hint: "DECKHAND.deck.menu.hint",
    icon: "fa-solid fa-table-cells",
    type: lazyMenu(open),
    restricted: false,
  });
  game.keybindings.register(MODULE_ID, "deck", {
    name: "DECKHAND.deck.keybinding",
    onDown: () => (attempt(open, "window"), true),
  });

  Hooks.on("renderTokenHUD", (hud, element) => {
    const token = hud.object?.document;
    if (!token || !deck()?.devices.length) return;
    const button = Object.assign(element.ownerDocument.createElement("button"), {
      type: "button",
      className: "control-icon",
    });
    button.ariaLabel = button.dataset.tooltipText = t("deck.bindToken");
    button.innerHTML = '<i class="fa-solid fa-table-cells" inert></i>';
    button.addEventListener("click", () => attempt(() => open(token), "window"));
    element.querySelector(".col.left")?.append(button);
  });
}
