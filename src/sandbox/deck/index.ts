import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { readPluginSettings } from "../../link/stored";
import { sendJson } from "../http";
import { untilListening } from "../loopback";
import type { Mount } from "../mount";
import { DeckApi } from "./api";
import { Deck } from "./deck";
import { createFeed } from "./feed";
import { HABITS, type HostId } from "./habits";
import { Host } from "./host";
import { serveInspector } from "./inspector";
import type { ModelId } from "./models";
import { invitePhone } from "./phone";
import { PluginPackage } from "./plugin-package";
import { PluginProcess } from "./plugin-process";
import { layOutStarter } from "./starter";
import type { Settings } from "./types";

export interface DeckOptions {
  /** The content of a `.streamDeckPlugin` file. */
  plugin: Uint8Array;
  device: ModelId;
  /** Whose habits the deck follows; by default Elgato's. */
  host?: HostId;
  blank: boolean;
  /** The plugin counts as started once it listens on the port that these name. */
  globalSettings: Settings;
  /** The port of the pages that may show an inspector. */
  pagePort: number;
}

/** Installs and starts the plugin, and resolves once it is registered and listening. */
export async function startDeck(options: DeckOptions): Promise<Mount & { deck: Deck }> {
  const temp = mkdtempSync(path.join(tmpdir(), "deckhand-deck-"));
  const removeTemp = (): void => rmSync(temp, { recursive: true, force: true, maxRetries: 5 });
  // Covers a failed start, a signal during the start, and a crash.
  process.once("exit", removeTemp);

  const deck = new Deck(new PluginPackage(options.plugin, temp), HABITS[options.host ?? "elgato"]);
  const device = deck.plugIn(options.device);
  if (!options.blank) layOutStarter(deck, device);

  const host = new Host(deck, options.globalSettings, options.pagePort);
  await host.listen();
  const linkPort = (): number => readPluginSettings(host.globalSettings).port;
  const child = new PluginProcess(deck.plugin, () => host.pluginArguments());
  const kill = (): void => void child.kill();
  process.prependOnceListener("exit", kill);

  const restart = async (): Promise<void> => {
    await child.kill();
    await child.start(Promise.all([once(host, "registered"), untilListening(linkPort(), "The plugin")]));
  };
  await restart();

  let restarting: Promise<void> | undefined;
  const api = new DeckApi(deck, {
    linkPort,
    invitePhone: () => invitePhone(host),
    select: (key) => host.select(key),
    status: () => ({ running: host.running, pid: child.pid }),
    restart: () => (restarting ??= restart().finally(() => (restarting = undefined))),
  });
  const feed = createFeed(deck, host);

  return {
    deck,
    async request(request, response, url) {
      if (!/^\/deck(\/|$)/.test(url.pathname)) return false;
      const served = request.method === "GET" && (await serveInspector(deck, host, response, url));
      if (!served) sendJson(response, await api.answer(request, url));
      return true;
    },
    upgrade(request, socket, head, url) {
      if (url.pathname !== "/deck/events") return false;
      feed.handleUpgrade(request, socket, head, (page) => feed.emit("connection", page));
      return true;
    },
    async close() {
      await child.kill();
      host.close();
      feed.clients.forEach((page) => page.terminate());
      removeTemp();
      process.off("exit", kill).off("exit", removeTemp);
    },
  };
}
