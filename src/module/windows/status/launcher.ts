// The ways into the status window, and the times when it speaks up by itself. The window loads when first opened.
import type { StatusParts, StatusWindow } from ".";
import { MODULE_ID } from "../../../link/names";
import { linkMonitor, type LinkState } from "../../link/status";
import { attempt } from "../../base/attempt";
import { t } from "../../base/i18n";
import { notify } from "../../base/notify";
import { lazyMenu } from "../lazy-menu";

declare global {
  interface SettingConfig {
    "deckhand.welcomed": boolean;
  }
}

/** States that last until the user acts. A plugin that is not running is not among them: the deck may be packed away. */
const WORTH_A_NOTICE: LinkState["name"][] = ["waiting", "unpaired", "blocked", "impostor", "oldPlugin", "oldModule"];

export function offerStatusWindow(parts: StatusParts): void {
  let window: StatusWindow | undefined;
  async function open(): Promise<void> {
    const { StatusWindow } = await import(".");
    await (window ??= new StatusWindow(parts)).render({ force: true });
  }

  game.settings.registerMenu(MODULE_ID, "status", {
    name: "DECKHAND.link.menu.name",
    label: "DECKHAND.link.menu.label",
    hint: "DECKHAND.link.menu.hint",
    icon: "fa-solid fa-plug",
    type: lazyMenu(open),
    restricted: false,
  });
  game.settings.register(MODULE_ID, "welcomed", { scope: "client", config: false, type: Boolean, default: false });

  Hooks.once("ready", () => {
    const isOn = game.settings.get(MODULE_ID, "deckEnabled");
    // It is a GM who enables a module. Players hear nothing until they switch a deck on.
    if (game.user.isGM && !game.settings.get(MODULE_ID, "welcomed")) {
      attempt(() => game.settings.set(MODULE_ID, "welcomed", true));
      if (!isOn) attempt(open, "window");
    }

    let before: LinkState["name"] = isOn ? "searching" : "off";
    const told = new Set<string>();
    linkMonitor.watch(() => {
      const { name } = linkMonitor.status.state;
      if (name === before) return;
      if (before === "off" || name === "needsRelay") attempt(open, "window");
      else if (WORTH_A_NOTICE.includes(name) && !told.has(name) && !window?.rendered) {
        notify("info", t("link.notice", { state: t(`link.states.${name}.title`) }));
      }
      if (name === "connected") told.clear();
      told.add((before = name));
    });
  });
}
