import type { Mount } from "../sandbox/mount";
import type { Portrait } from "./contract";

/** Serves the nth portrait at `/art/ANY/N`, so that a new folder is new art. A browser may keep it, but asks first. */
export function artMount(portraits: Portrait[]): Mount {
  const files = portraits.map(({ type, base64 }) => ({ type, body: Buffer.from(base64, "base64") }));
  return {
    async request(request, response, { pathname }) {
      const file = files[Number(/^\/art\/.+\/(\d+)$/.exec(pathname)?.[1])];
      if (!file) return false;
      const headers = { "Content-Type": file.type, "Cache-Control": "no-cache", ETag: `"${file.body.length}"` };
      if (request.headers["if-none-match"] === headers.ETag) response.writeHead(304, headers).end();
      else response.writeHead(200, headers).end(file.body);
      return true;
    },
    upgrade: () => false,
    close: async () => {},
  };
}
