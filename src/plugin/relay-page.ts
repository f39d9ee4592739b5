// Serves the relay window, and nothing else. Its origin may speak for other sites, so no other page may get hold of it.
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { relayWindow as strings } from "../../lang/en/plugin.json";
import { RELAY_PATH, relayOrigin } from "../link/relay-window";

const PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>${strings.title}</title>
<link rel="stylesheet" href="${RELAY_PATH}.css"><script defer src="${RELAY_PATH}.js"></script>
<main><h1>${strings.title}</h1><p role="status"></p></main></html>`;

const STYLE = `:root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }
body { margin: 1rem; padding-left: 0.8rem; border-left: 4px solid #d09a1e; overflow-wrap: anywhere }
body[data-state="carrying"] { border-color: #34a35c }
h1 { margin: 0; font-size: 1.1rem }`;

const FILES = new Map<string, { type: string; read(): Promise<string> | string }>([
  [RELAY_PATH, { type: "text/html", read: () => PAGE }],
  [`${RELAY_PATH}.css`, { type: "text/css", read: () => STYLE }],
  // The build puts it beside the plugin's own script.
  [`${RELAY_PATH}.js`, { type: "text/javascript", read: () => readFile(new URL("relay.js", import.meta.url), "utf8") }],
]);

function headers(host: string): Record<string, string> {
  const sources = `default-src 'none'; script-src 'self'; style-src 'self'; connect-src ws://${host}${RELAY_PATH}/`;
  return {
    "content-security-policy": `${sources}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    "x-frame-options": "DENY",
    "x-content-type-options": "nosniff",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-store",
  };
}

export async function serveRelayPage(request: IncomingMessage, response: ServerResponse, port: number): Promise<void> {
  const { host } = new URL(relayOrigin(port));
  const file = request.method === "GET" ? FILES.get(request.url ?? "") : undefined;
  response.setHeader("connection", "close");
  // Under another name, such as one that a site points at this computer, the page would be that site's to script.
  if (request.headers.host !== host) return void response.writeHead(403).end();
  if (!file) return void response.writeHead(404).end();
  const content = await file.read();
  response.writeHead(200, { ...headers(host), "content-type": `${file.type}; charset=utf-8` }).end(content);
}
