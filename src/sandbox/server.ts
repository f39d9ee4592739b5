import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { HttpError, send, sendJson } from "./http";
import { isLocal, listen, LOOPBACK } from "./loopback";
import type { Mount } from "./mount";

/** The sandbox's one HTTP port. Each request goes to the first mount that claims it. */
export class SandboxServer {
  port = 0;
  readonly #mounts: Mount[] = [];
  readonly #http = createServer((request, response) => {
    this.#request(request, response).catch((error: unknown) => fail(response, error));
  }).on("upgrade", (request, socket, head) => this.#upgrade(request, socket, head));

  get origin(): string {
    return `http://${LOOPBACK}:${this.port}`;
  }

  async listen(port: number): Promise<void> {
    this.port = await listen(this.#http, port);
  }

  mount(mount: Mount): void {
    this.#mounts.push(mount);
  }

  async close(): Promise<void> {
    this.#http.close();
    this.#http.closeAllConnections();
    await Promise.allSettled(this.#mounts.map((mount) => mount.close()));
  }

  #admit(request: IncomingMessage): URL {
    if (!isLocal(request, this.port)) throw new HttpError(403, `The sandbox answers only to ${this.origin}.`);
    if (!request.url?.startsWith("/")) throw new HttpError(400, "The path must start with a slash.");
    return new URL(this.origin + request.url);
  }

  async #request(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = this.#admit(request);
    for (const mount of this.#mounts) if (await mount.request(request, response, url)) return;
    throw new HttpError(404, `There is nothing at ${url.pathname}.`);
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on("error", () => socket.destroy());
    try {
      const url = this.#admit(request);
      if (!this.#mounts.some((mount) => mount.upgrade(request, socket, head, url))) throw new HttpError(404, "");
    } catch (error) {
      socket.end(`HTTP/1.1 ${statusOf(error)} Refused\r\nConnection: close\r\n\r\n`);
    }
  }
}

function statusOf(error: unknown): number {
  if (error instanceof HttpError) return error.status;
  console.error(error);
  return 500;
}

function fail(response: ServerResponse, error: unknown): void {
  const status = statusOf(error);
  if (response.headersSent) response.destroy();
  else sendJson(response, { error: error instanceof Error ? error.message : String(error) }, status);
}

/** A mount that only serves files. `find` gives undefined for a path that is not its own. */
export function fileMount(find: (pathname: string) => Promise<ServedFile | undefined>): Mount {
  return {
    async request(request, response, { pathname }) {
      const file = await find(pathname);
      if (!file) return false;
      if (request.method !== "GET" && request.method !== "HEAD") throw new HttpError(405, `Use GET for ${pathname}.`);
      send(response, file.name, file.content);
      return true;
    },
    upgrade: () => false,
    close: async () => {},
  };
}

interface ServedFile {
  name: string;
  content: Uint8Array;
}
