import { createServer, type IncomingMessage, type Server } from "node:http";
import { WebSocketServer, type WebSocket } from "ws";
import { MAX_FRAME_BYTES } from "../link/framing";
import { RELAY_PATH, relayOrigin } from "../link/relay-window";
import { serveRelayPage } from "./relay-page";

const RETRY_MS = 2000;
const MAX_ORIGIN_LENGTH = 300;
const MAX_BROWSER_LENGTH = 200;

export interface Caller {
  origin: string;
  /** The user agent without its version numbers: all that is left of a browser once its storage is cleared. */
  browser: string;
}

interface ListenerEvents {
  connected(socket: WebSocket, caller: Caller): void;
  /** `portTaken` changed. */
  changed(): void;
}

function isWebOrigin(origin: string): boolean {
  if (origin.length > MAX_ORIGIN_LENGTH || !/^https?:/.test(origin)) return false;
  return URL.canParse(origin) && new URL(origin).origin === origin;
}

/** The site behind a socket. Only the relay window may name another than its own: the one that opened it. */
function siteOf({ headers: { origin = "" }, url = "" }: IncomingMessage, port: number): string | undefined {
  const [path, query] = url.split("?");
  const isRelayed = `${path}/`.startsWith(`${RELAY_PATH}/`);
  if (isRelayed !== (origin === relayOrigin(port))) return undefined;
  const site = isRelayed ? (new URLSearchParams(query).get("origin") ?? "") : origin;
  return isWebOrigin(site) ? site : undefined;
}

/** Accepts sockets from web pages on this computer, and serves the relay window. While the port is taken, it keeps trying. */
export class Listener {
  portTaken = false;
  #server?: Server;
  #retry?: NodeJS.Timeout;
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES, clientTracking: false });
  readonly #events: ListenerEvents;

  constructor(events: ListenerEvents) {
    this.#events = events;
  }

  listen(port: number): void {
    clearTimeout(this.#retry);
    this.#server?.removeAllListeners("upgrade").close().closeAllConnections();
    const server = createServer((request, response) => {
      serveRelayPage(request, response, port).catch(() => response.writeHead(500).end());
    });
    this.#server = server;
    server.on("connection", (socket) => socket.unref());
    server.on("upgrade", (request, socket, head) => {
      const origin = siteOf(request, port);
      if (!origin) return void socket.destroy();
      const browser = (request.headers["user-agent"] ?? "").replace(/[\d._]+/g, "").slice(0, MAX_BROWSER_LENGTH);
      this.#sockets.handleUpgrade(request, socket, head, (client) =>
        this.#events.connected(client, { origin, browser }),
      );
    });
    server.on("error", () => {
      if (server.listening || server !== this.#server) return;
      this.#retry = setTimeout(() => this.listen(port), RETRY_MS).unref();
      this.#setTaken(true);
    });
    server.listen(port, "127.0.0.1", () => this.#setTaken(false)).unref();
  }

  #setTaken(taken: boolean): void {
    if (taken === this.portTaken) return;
    this.portTaken = taken;
    this.#events.changed();
  }
}
