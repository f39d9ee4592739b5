// The only listener that faces the network. It and its cryptography load when the first phone is invited.
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { MAX_PHONE_FRAME_BYTES, PHONE_SOCKET_PATH } from "../../link/phone/messages";
import { Connection, type ConnectionEvents } from "./connection";
import { isPrivate } from "./network";
import { servePhonePage } from "./phone-page";
import { Strangers } from "./strangers";

const RETRY_MS = 2000;

export interface DoorParts extends ConnectionEvents {
  address: string;
  port: number;
  /** Whether a free port will do if that one is taken. */
  mayMove(): boolean;
  /** `state` changed. */
  changed(): void;
}

export interface DoorState {
  name: "opening" | "open" | "portTaken";
  port: number;
}

/** Under a name, such as one that a site points at this computer, the page would be that site's. */
function ownHost({ headers: { host = "" }, socket }: IncomingMessage): string | undefined {
  const [address = "", port = "80"] = host.split(":");
  return /^[\d.]+(:\d+)?$/.test(host) && isPrivate(address) && Number(port) === socket.localPort ? host : undefined;
}

/** Serves the phone's page and accepts its socket. While the port is taken, it keeps trying. */
export class Door {
  state: DoorState;
  #retry?: NodeJS.Timeout;
  readonly #strangers = new Strangers();
  readonly #server = createServer((request, response) => {
    servePhonePage(request, response, ownHost(request)).catch(() => response.writeHead(500).end());
  });
  readonly #sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_PHONE_FRAME_BYTES,
    clientTracking: false,
    autoPong: false,
  });
  readonly #parts: DoorParts;

  constructor(parts: DoorParts) {
    this.#parts = parts;
    this.state = { name: "opening", port: parts.port };
    this.#server.on("connection", (socket) => this.#admit(socket));
    this.#server.on("upgrade", (request, socket, head) => this.#upgrade(request, socket, head));
    this.#server.on("listening", () => this.#setState("open", (this.#server.address() as AddressInfo).port));
    this.#server.on("error", () => this.#failed());
    this.#listen(parts.port);
  }

  close(): void {
    clearTimeout(this.#retry);
    this.#server.removeAllListeners("listening").removeAllListeners("error");
    this.#server.on("error", () => undefined).on("listening", () => this.#server.close());
    this.#server.close();
    this.#strangers.dropAll();
  }

  #listen(port: number): void {
    this.state = { ...this.state, port };
    this.#server.listen(port, this.#parts.address).unref();
  }

  #failed(): void {
    if (this.#server.listening) return;
    if (this.state.port !== 0 && this.#parts.mayMove()) return this.#listen(0);
    this.#retry = setTimeout(() => this.#listen(this.#parts.port), RETRY_MS).unref();
    this.#setState("portTaken", this.#parts.port);
  }

  #setState(name: DoorState["name"], port: number): void {
    const isNews = name !== this.state.name;
    this.state = { name, port };
    if (isNews) this.#parts.changed();
  }

  #admit(socket: Socket): void {
    const { remoteAddress = "" } = socket.unref();
    if (isPrivate(remoteAddress)) this.#strangers.admit(socket, remoteAddress);
    else socket.destroy();
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { origin, "user-agent": userAgent = "" } = request.headers;
    const host = ownHost(request);
    const isOwnPage = host && origin === `http://${host}` && `${request.url}/`.startsWith(`${PHONE_SOCKET_PATH}/`);
    if (!isOwnPage || !this.#strangers.mayShakeHands(request.socket.remoteAddress ?? "")) return void socket.destroy();
    const hello: ConnectionEvents["hello"] = (...args) => {
      const isWelcome = this.#parts.hello(...args);
      if (isWelcome) this.#strangers.release(socket);
      return isWelcome;
    };
    this.#sockets.handleUpgrade(
      request,
      socket,
      head,
      (client) => new Connection(client, userAgent, { ...this.#parts, hello }),
    );
  }
}
