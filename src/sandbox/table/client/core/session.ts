import { randomID, type Data, type Loose } from "../../shared/objects";
import { mayPerform } from "../../shared/permissions";
import {
  SOCKET_PATH,
  type ClientMessage,
  type Operation,
  type ServerMessage,
  type Welcome,
  type World,
} from "../../shared/protocol";
import type { Document } from "../documents/document";

type Listener = (...args: Loose[]) => void;

export interface SessionHandlers {
  /** Applies a broadcast operation, and gives the documents that it touched. */
  operation(operation: Operation, userId: string): Document[];
  pause(paused: boolean, userId: string): void;
  presence(userId: string, active: boolean): void;
  closed(): void;
}

const DISCONNECTED = "The connection to the sandbox was lost. Start it again and reload this page.";

/** This client's connection to the server, and its copy of the world's sources. */
class Session {
  world: World = {};
  activeUsers = new Set<string>();
  #connection?: WebSocket;
  #handlers?: SessionHandlers;
  readonly #early: ServerMessage[] = [];
  readonly #pending = new Map<string, { resolve(documents: Document[]): void; reject(error: Error): void }>();
  readonly #listeners = new Map<string, Set<Listener>>();

  /** `game.socket`: events go to every other client, never back to the sender. */
  readonly socket = {
    on: (event: string, listener: Listener): void => {
      this.#listeners.set(event, new Set(this.#listeners.get(event)).add(listener));
    },
    off: (event: string, listener: Listener): void => void this.#listeners.get(event)?.delete(listener),
    emit: (event: string, ...args: unknown[]): void => this.send({ type: "emit", event, args }),
  };

  join(): Promise<Welcome> {
    const connection = new WebSocket(`${location.origin.replace(/^http/, "ws")}${SOCKET_PATH}${location.search}`);
    this.#connection = connection;
    return new Promise((resolve, reject) => {
      connection.onmessage = ({ data }) => {
        const message: ServerMessage = JSON.parse(data);
        if (message.type !== "welcome") return this.#receive(message);
        this.world = message.world;
        this.activeUsers = new Set(message.activeUsers);
        resolve(message);
      };
      connection.onclose = () => {
        reject(new Error(DISCONNECTED));
        for (const request of this.#pending.values()) request.reject(new Error(DISCONNECTED));
        this.#handlers?.closed();
      };
    });
  }

  /** Call once documents exist. What arrived while the page was loading is delivered now. */
  listen(handlers: SessionHandlers): void {
    this.#handlers = handlers;
    for (const message of this.#early.splice(0)) this.#receive(message);
  }

  send(message: ClientMessage): void {
    this.#connection?.send(JSON.stringify(message));
  }

  request(operation: Operation): Promise<Document[]> {
    if (this.#connection?.readyState !== WebSocket.OPEN) return Promise.reject(new Error(DISCONNECTED));
    const requestId = randomID();
    return new Promise<Document[]>((resolve, reject) => {
      this.#pending.set(requestId, { resolve, reject });
      this.send({ type: "operation", requestId, operation });
    }).finally(() => this.#pending.delete(requestId));
  }

  /** Whether the server would let `user` do this. */
  permits(user: Data, action: Operation["action"], document: Document, data: Data): boolean {
    const { documentName, parent, id } = document;
    const operation = { action, documentName, parentUuid: parent?.uuid ?? null, data: [], options: {} };
    return mayPerform(this.world, user, operation, { ...data, _id: id });
  }

  #receive(message: ServerMessage): void {
    const handlers = this.#handlers;
    if (!handlers) return void this.#early.push(message);
    switch (message.type) {
      case "operation": {
        const documents = handlers.operation(message.operation, message.userId);
        return this.#pending.get(message.requestId)?.resolve(documents);
      }
      case "refused":
        return this.#pending.get(message.requestId)?.reject(new Error(message.reason));
      case "pause":
        return handlers.pause(message.paused, message.userId);
      case "presence":
        return handlers.presence(message.userId, message.active);
      case "emit":
        return this.#listeners.get(message.event)?.forEach((listener) => listener(...message.args));
    }
  }
}

export const session = new Session();
