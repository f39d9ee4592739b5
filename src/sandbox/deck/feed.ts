import { WebSocketServer } from "ws";
import type { Deck } from "./deck";
import type { Host } from "./host";
import type { DeckEvent } from "./types";

/** Keeps the sandbox's page up to date with the deck. */
export function createFeed(deck: Deck, host: Host): WebSocketServer {
  const feed = new WebSocketServer({ noServer: true });
  const actions = deck.plugin.palette();
  const everything = (): DeckEvent => ({
    type: "deck",
    devices: deck.listedDevices,
    keys: [...deck.keys.values()],
    actions,
    running: host.running,
    keepsInspectors: deck.habits.keepsInspectors,
  });
  const broadcast = (event: DeckEvent): void => feed.clients.forEach((page) => page.send(JSON.stringify(event)));
  const refresh = (): void => broadcast(everything());

  feed.on("connection", (page) => page.on("error", () => page.terminate()).send(JSON.stringify(everything())));
  deck.on("key", (key) => deck.keys.get(key.context) === key && broadcast({ type: "key", key })).on("layout", refresh);
  host.on("registered", refresh).on("lost", refresh);
  return feed;
}
