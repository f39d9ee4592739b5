// Serves the phone's page, and nothing else. It is the same for everyone, and holds no secret.
import type { IncomingMessage, ServerResponse } from "node:http";
import { phone as strings } from "../../../lang/en/plugin.json";
import { PHONE_SOCKET_PATH } from "../../link/phone/messages";
import { builtFile, servePageFile, type PageFile } from "../page-files";

const PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>${strings.title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
<meta name="theme-color" content="#0b0c10"><link rel="icon" href="data:,">
<link rel="stylesheet" href="/phone.css"><script defer src="/phone.js"></script>
<main><h1>${strings.title}</h1><div id="keys"></div>
<div id="notice"><p role="status">${strings.states.connecting}</p><button hidden>${strings.useHere}</button></div>
</main></html>`;

const FILES = new Map<string, PageFile>([
  ["/", { type: "text/html", read: () => PAGE }],
  ["/phone.css", builtFile("phone.css", "text/css")],
  ["/phone.js", builtFile("phone.js", "text/javascript")],
]);

/** `host` is nothing if the request names a foreign one. */
export function servePhonePage(request: IncomingMessage, response: ServerResponse, host?: string): Promise<void> {
  const sources = host && `img-src data:; connect-src ws://${host}${PHONE_SOCKET_PATH}/`;
  return servePageFile(request, response, FILES, sources);
}
