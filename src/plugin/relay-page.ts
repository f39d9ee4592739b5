// Serves the relay window, and nothing else. Its origin may speak for other sites, so no other page may get hold of it.
import type { IncomingMessage, ServerResponse } from "node:http";
import { relayWindow as strings } from "../../lang/en/plugin.json";
import { RELAY_PATH, relayOrigin } from "../link/relay-window";
import { builtFile, servePageFile, type PageFile } from "./page-files";

const PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>${strings.title}</title>
<link rel="stylesheet" href="${RELAY_PATH}.css"><script defer src="${RELAY_PATH}.js"></script>
<main><h1>${strings.title}</h1><p role="status"></p></main></html>`;

const STYLE = `:root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }
body { margin: 1rem; padding-left: 0.8rem; border-left: 4px solid #d09a1e; overflow-wrap: anywhere }
body[data-state="carrying"] { border-color: #34a35c }
h1 { margin: 0; font-size: 1.1rem }`;

const FILES = new Map<string, PageFile>([
  [RELAY_PATH, { type: "text/html", read: () => PAGE }],
  [`${RELAY_PATH}.css`, { type: "text/css", read: () => STYLE }],
  [`${RELAY_PATH}.js`, builtFile("relay.js", "text/javascript")],
]);

export function serveRelayPage(request: IncomingMessage, response: ServerResponse, port: number): Promise<void> {
  const { host } = new URL(relayOrigin(port));
  // Under another name, such as one that a site points at this computer, the page would be that site's to script.
  const sources = request.headers.host === host ? `connect-src ws://${host}${RELAY_PATH}/` : undefined;
  return servePageFile(request, response, FILES, sources);
}
