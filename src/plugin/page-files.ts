// Serves the few files of a page of the plugin, which can load nothing else and cannot be framed.
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";

export interface PageFile {
  type: string;
  read(): Promise<string> | string;
}

/** The build puts it beside the plugin's own script. */
export function builtFile(name: string, type: string): PageFile {
  return { type, read: () => readFile(new URL(name, import.meta.url), "utf8") };
}

function headers(sources: string): Record<string, string> {
  const own = "default-src 'none'; script-src 'self'; style-src 'self'";
  return {
    "content-security-policy": `${own}; ${sources}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    "x-frame-options": "DENY",
    "x-content-type-options": "nosniff",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-store",
  };
}

/** `sources` is what else the page's security policy allows. Without it, the request is refused. */
export async function servePageFile(
  request: IncomingMessage,
  response: ServerResponse,
  files: Map<string, PageFile>,
  sources: string | undefined,
): Promise<void> {
  const file = request.method === "GET" ? files.get(request.url ?? "") : undefined;
  response.setHeader("connection", "close");
  if (!sources) return void response.writeHead(403).end();
  if (!file) return void response.writeHead(404).end();
  const content = await file.read();
  response.writeHead(200, { ...headers(sources), "content-type": `${file.type}; charset=utf-8` }).end(content);
}
