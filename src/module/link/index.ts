import { MODULE_ID } from "../../link/names";
import { messageOf } from "../base/notify";
import type { OpenSession } from "./running-session";
import { followLinkSettings } from "./settings";
import { linkMonitor } from "./status";

/** Keeps a link to the plugin for as long as the deck is switched on. Until then it loads nothing and opens nothing. */
export function startLink(openSession: OpenSession): void {
  let changes = 0;

  async function follow(): Promise<void> {
    const change = ++changes;
    linkMonitor.controls?.stop();
    linkMonitor.controls = undefined;
    if (!game.settings?.get(MODULE_ID, "deckEnabled")) return linkMonitor.report({ state: { name: "off" } });
    linkMonitor.report({ state: { name: "searching" } });
    try {
      const { connectBrowser } = await import("./browser");
      if (change === changes) linkMonitor.controls = connectBrowser(game.settings, openSession);
    } catch (error) {
      console.error("Deckhand | Could not start the link", error);
      linkMonitor.report({ state: { name: "failed", error: messageOf(error) } });
    }
  }

  followLinkSettings(() => void follow());
  void follow();
}
