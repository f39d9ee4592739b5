import { MODULE_ID } from "../../link/names";
import { t } from "../table/i18n";
import type { LinkClient } from "./client";
import type { OpenSession } from "./running-session";
import { followLinkSettings } from "./settings";
import { linkMonitor } from "./status";

/** Keeps a link to the plugin for as long as the deck is switched on. Until then it loads nothing and opens nothing. */
export function startLink(openSession: OpenSession): void {
  let client: LinkClient | undefined;
  let changes = 0;

  async function follow(): Promise<void> {
    const change = ++changes;
    client?.stop();
    linkMonitor.controls = client = undefined;
    if (!game.settings?.get(MODULE_ID, "deckEnabled")) return linkMonitor.report({ state: { name: "off" } });
    linkMonitor.report({ state: { name: "searching" } });
    try {
      const { connectBrowser } = await import("./browser");
      if (change === changes) linkMonitor.controls = client = connectBrowser(game.settings, openSession);
    } catch (error) {
      console.error("Deckhand | Could not start the link", error);
      linkMonitor.report({ state: { name: "failed", error: error instanceof Error ? error.message : String(error) } });
    }
  }

  let wasWaiting = false;
  linkMonitor.watch(() => {
    const waiting = linkMonitor.status.state.name === "waiting";
    if (waiting && !wasWaiting) ui.notifications?.info(t("link.waitingNotice"));
    wasWaiting = waiting;
  });
  followLinkSettings(() => void follow());
  void follow();
}
