import { EventEmitter } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import * as v from "valibot";
import { WebSocketServer, type WebSocket } from "ws";
import { isLocal, listen } from "../loopback";
import {
  commandSchema,
  GLOBAL_COMMANDS,
  INSPECTOR_COMMANDS,
  PLUGIN_COMMANDS,
  WITHOUT_EFFECT,
  type Call,
} from "./commands";
import type { Deck } from "./deck";
import type { Key, Settings } from "./types";

type Command = v.InferOutput<typeof commandSchema>;

const REGISTER_PLUGIN = "registerPlugin";
const REGISTER_INSPECTOR = "registerPropertyInspector";
const MAX_UNDELIVERED = 100;

const post = (socket: WebSocket | undefined, message: object): void => socket?.send(JSON.stringify(message));

/** The OpenAction socket, where the plugin and its inspectors register and send commands. */
export class Host extends EventEmitter<{ registered: []; lost: [] }> {
  readonly #http = createServer((_request, response) => response.writeHead(426).end());
  readonly #sockets: WebSocketServer;
  readonly #uuid: string;
  readonly #store: Call["store"];
  readonly #inspectors = new Map<WebSocket, Key>();
  /** By context: what OpenDeck could not deliver. It sends all of it to each inspector that registers there. */
  readonly #undelivered = new Map<string, object[]>();
  /** The key whose inspector is on the screen. */
  #selected?: Key;
  #plugin?: WebSocket;
  #port = 0;

  constructor(
    private readonly deck: Deck,
    globalSettings: Settings,
    pagePort: number,
  ) {
    super();
    this.#uuid = deck.habits.pluginUuid(deck.plugin.manifest.UUID);
    this.#store = { globalSettings, layouts: new WeakMap() };
    const verifyClient = ({ req }: { req: IncomingMessage }): boolean => isLocal(req, pagePort);
    this.#sockets = new WebSocketServer({ server: this.#http, verifyClient });
    this.#sockets.on("connection", (socket) => this.#accept(socket));
    deck.on("event", (message) => post(this.#plugin, message));
    deck.on("layout", () => {
      for (const [socket, key] of this.#inspectors) if (!deck.keys.has(key.context)) socket.close();
      if (this.#selected && !deck.keys.has(this.#selected.context)) this.select(undefined);
    });
  }

  get running(): boolean {
    return this.#plugin !== undefined;
  }

  get globalSettings(): Settings {
    return this.#store.globalSettings;
  }

  /** As when an inspector writes them. */
  changeGlobalSettings(settings: Settings): void {
    this.#store.globalSettings = settings;
    post(this.#plugin, { event: "didReceiveGlobalSettings", payload: { settings } });
  }

  async listen(): Promise<void> {
    this.#port = await listen(this.#http, 0);
  }

  close(): void {
    for (const socket of this.#sockets.clients) socket.terminate();
    this.#http.close();
  }

  pluginArguments(): string[] {
    const info = JSON.stringify(this.deck.info());
    return ["-port", String(this.#port), "-pluginUUID", this.#uuid, "-registerEvent", REGISTER_PLUGIN, "-info", info];
  }

  /** The arguments of `connectElgatoStreamDeckSocket`. */
  inspectorArguments(key: Key): string[] {
    const details = [this.deck.info(), this.deck.describe(key)].map((value) => JSON.stringify(value));
    return [String(this.#port), key.context, REGISTER_INSPECTOR, ...details];
  }

  /** Shows this key's inspector, or none. */
  select(key: Key | undefined): void {
    if (this.#selected) this.#tellOfInspector("Disappear", this.#selected);
    this.#selected = key;
    if (key) this.#tellOfInspector("Appear", key);
  }

  #accept(socket: WebSocket): void {
    socket.on("error", () => socket.terminate());
    socket.on("close", () => this.#drop(socket));
    socket.on("message", (data) => {
      try {
        const command = v.parse(commandSchema, JSON.parse(data.toString()));
        if (socket === this.#plugin || this.#inspectors.has(socket)) this.#run(socket, command);
        else this.#register(socket, command);
      } catch (error) {
        console.error(`The virtual deck ignored a message: ${(error as Error).message}`);
      }
    });
  }

  #register(socket: WebSocket, { event, uuid = "" }: Command): void {
    const key = this.deck.keys.get(uuid);
    if (event === REGISTER_PLUGIN && uuid === this.#uuid) {
      this.#plugin = socket;
      this.deck.announce();
      if (this.#selected) this.#tellOfInspector("Appear", this.#selected);
      this.emit("registered");
    } else if (event === REGISTER_INSPECTOR && key && this.deck.habits.keepsInspectors) {
      this.#inspectors.set(socket, key);
      for (const message of this.#undelivered.get(key.context) ?? []) post(socket, message);
    } else if (event === REGISTER_INSPECTOR && key) {
      // The app shows one inspector at a time.
      for (const other of this.#inspectors.keys()) {
        this.#drop(other);
        other.close();
      }
      this.#inspectors.set(socket, key);
      this.select(key);
    } else socket.close();
  }

  #drop(socket: WebSocket): void {
    const key = this.#inspectors.get(socket);
    this.#inspectors.delete(socket);
    if (key && !this.deck.habits.keepsInspectors) this.select(undefined);
    if (socket !== this.#plugin) return;
    this.#plugin = undefined;
    this.emit("lost");
  }

  #tellOfInspector(change: "Appear" | "Disappear", key: Key): void {
    post(this.#plugin, { event: `propertyInspectorDid${change}`, ...this.deck.address(key) });
  }

  #toInspectors(message: object, key?: Key): void {
    const inspectors = [...this.#inspectors].filter(([, shown]) => !key || key === shown);
    for (const [inspector] of inspectors) post(inspector, message);
    if (!key || inspectors.length > 0 || !this.deck.habits.keepsInspectors) return;
    this.#undelivered.set(
      key.context,
      [...(this.#undelivered.get(key.context) ?? []), message].slice(-MAX_UNDELIVERED),
    );
  }

  #run(socket: WebSocket, { event, context = "", id, device, payload }: Command): void {
    const inspected = this.#inspectors.get(socket);
    if (inspected && context !== inspected.context && !["openUrl", "logMessage"].includes(event)) {
      throw new Error(`an inspector's ${event} must have its uuid as the context.`);
    }
    if (this.deck.habits.unknownCommands.includes(event)) return;
    const call: Call = {
      deck: this.deck,
      store: this.#store,
      payload,
      device,
      reply: (message) => post(socket, this.deck.habits.echoesRequestIds ? { ...message, id } : message),
      forward: (message, key) => (inspected ? post(this.#plugin, message) : this.#toInspectors(message, key)),
    };

    const globalCommand = GLOBAL_COMMANDS[event];
    if (globalCommand) return globalCommand(call);
    const keyCommand = (inspected ? INSPECTOR_COMMANDS : PLUGIN_COMMANDS)[event];
    if (!keyCommand && !WITHOUT_EFFECT.includes(event)) throw new Error(`it has no command ${event}.`);
    // A command may cross with its key's removal.
    const key = this.deck.keys.get(context) ?? this.deck.shelved.get(context);
    if (key) keyCommand?.(call, key);
  }
}
