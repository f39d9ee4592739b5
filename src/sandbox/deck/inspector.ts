import type { ServerResponse } from "node:http";
import { HttpError, readInside, send } from "../http";
import { keyAt, parseSlot } from "./api";
import type { Deck } from "./deck";
import type { Host } from "./host";
import { FILES_URL } from "./plugin-package";

const CONNECT_SCRIPT = "/deck/plugin/connect.js";

/** Serves the plugin's own files. Its inspector page gets a script that connects it, as the app would. */
export async function serveInspector(deck: Deck, host: Host, response: ServerResponse, url: URL): Promise<boolean> {
  const { plugin } = deck;
  const target = parseSlot(deck, url);
  const inspected = deck.keys.get(url.searchParams.get("context") ?? "");

  if (target?.verb === "inspector") {
    const key = keyAt(deck, target.slot);
    const { action, context } = key;
    const page = plugin.action(action).PropertyInspectorPath ?? plugin.manifest.PropertyInspectorPath;
    if (!page) throw new HttpError(404, `The action "${action}" has no inspector.`);
    if (deck.habits.keepsInspectors && !url.searchParams.has("hidden")) host.select(key);
    response.writeHead(302, { Location: `${FILES_URL}${page}?${new URLSearchParams({ context })}` }).end();
  } else if (url.pathname === CONNECT_SCRIPT && inspected) {
    const args = JSON.stringify(host.inspectorArguments(inspected));
    send(response, "js", `addEventListener("load", () => connectElgatoStreamDeckSocket(...${args}));`);
  } else if (url.pathname.startsWith(FILES_URL)) {
    const file = await readInside(plugin.folder, url.pathname.slice(FILES_URL.length));
    const connect =
      inspected && `<script src="${CONNECT_SCRIPT}?${new URLSearchParams({ context: inspected.context })}"></script>`;
    send(response, url.pathname, connect ? file.toString() + connect : file);
  } else return false;
  return true;
}
