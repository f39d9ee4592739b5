import { createServer } from "node:http";
import { send } from "../../http";
import { listen, LOOPBACK } from "../../loopback";
import type { InstalledModule } from "./modules";

export interface Cdn {
  /** Where a path such as `modules/deckhand/lang/en.json` is served. Undefined if it is no module's. */
  locate(path: string): string | undefined;
  close(): void;
}

/** The Forge gives some modules' folders such an ending. */
const HASH = "2d960ceb00000000";

/** Serves modules' files from a second origin, under The Forge's path: `/bazaar/modules/ID-HASH/VERSION/FILE`. */
export async function startCdn(modules: Map<string, InstalledModule>): Promise<Cdn> {
  async function read(address: string): Promise<{ file: string; body?: Uint8Array }> {
    const [, id = "", path = ""] = /^\/bazaar\/modules\/([^/]+)-\w+\/[^/]+\/([^?]*)/.exec(address) ?? [];
    const file = decodeURIComponent(path).split("/").filter(Boolean).join("/");
    return { file, body: await modules.get(id)?.read(file) };
  }

  const server = createServer(({ headers, url = "" }, response) => {
    if (headers.host !== host) return void response.writeHead(403).end();
    // A real one lets every site read. These are an author's own files, so only pages on this computer may.
    if (/^http:\/\/(127\.0\.0\.1|localhost):\d+$/.test(headers.origin ?? "")) {
      response.setHeader("Access-Control-Allow-Origin", "*");
    }
    const missing = (): void => void response.writeHead(404).end();
    read(url).then(({ file, body }) => (body ? send(response, file, body) : missing()), missing);
  });
  const host = `${LOOPBACK}:${await listen(server, 0)}`;

  return {
    locate(path) {
      const [, id = "", file] = /^modules\/([^/]+)\/(.*)/.exec(path) ?? [];
      const module = modules.get(id);
      if (!module) return undefined;
      return `http://${host}/bazaar/modules/${id}-${HASH}/${encodeURIComponent(module.manifest.version || 0)}/${file}`;
    },
    close: () => server.close().closeAllConnections(),
  };
}
