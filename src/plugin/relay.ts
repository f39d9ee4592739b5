import * as v from "valibot";
import { key as keyInfo, type KeyInput, type ToModule, type ToPlugin } from "../link/session";
import { port } from "../link/stored";
import { Clients } from "./clients";
import { Deck } from "./deck";
import { HeldKeys } from "./held-keys";
import type { Host, HostKey } from "./host";
import { Listener } from "./listener";
import type { Notice } from "./notices";
import { PairingKeys } from "./pairing-keys";
import { Store } from "./store";

const inspectorRequest = v.variant("type", [
  v.object({ type: v.literal("hello") }),
  v.object({ type: v.literal("toModule"), message: v.looseObject({}) }),
  v.object({ type: v.literal("revoke"), id: v.string() }),
  v.object({ type: v.literal("setPort"), port }),
]);

/** Passes what happens on the deck to the client that has it, and that client's answers back. */
export class Relay {
  readonly #held = new HeldKeys(() => this.#clients.holder?.send({ type: "ping" }));
  readonly #pairingKeys = new PairingKeys({
    accepted: () => this.#clients.acceptPairing(),
    declined: () => this.#clients.declinePairing(),
    changed: (context) => this.#deck.repaint(context),
  });
  readonly #host: Host;
  readonly #store: Store;
  readonly #deck: Deck;
  readonly #clients: Clients;
  readonly #listener: Listener;

  constructor(host: Host, globalSettings: unknown, version: string) {
    this.#host = host;
    this.#store = new Store(globalSettings, host.saveGlobalSettings);
    this.#deck = new Deck(host, (context) => this.#noticeFor(context));
    this.#clients = new Clients(this.#store, version, {
      canShowPrompt: () => this.#deck.keys.some((key) => key.hasScreen),
      holderChanged: () => this.#startSession(),
      changed: () => this.#showState(),
      message: (message) => this.#fromModule(message),
      image: (context, jpeg) => this.#deck.showImage(context, jpeg),
      warn: host.warn,
    });
    this.#listener = new Listener({
      connected: (socket, caller) => this.#clients.admit(socket, caller),
      changed: () => this.#showState(),
    });
    this.#listen();
  }

  keyAppeared(key: HostKey): void {
    if (!v.is(keyInfo, key.info)) return this.#host.warn("Ignored a key that the host described wrongly.");
    // A key that appears again has lost its image, which the module sends only for a new key or a new face.
    if (this.#deck.get(key.info.context)) this.keyGone(key.info.context);
    this.#deck.add(key);
    this.#showPrompt();
    this.#toModule({ type: "key", key: key.info });
  }

  keyGone(context: string): void {
    this.#deck.remove(context);
    this.#showPrompt();
    this.#held.release(context);
    this.#toModule({ type: "keyGone", context });
  }

  settingsChanged(context: string, settings: Record<string, unknown>): void {
    const key = this.#deck.get(context);
    if (!key) return;
    this.#deck.setSettings(key, settings);
    this.#toModule({ type: "key", key: key.info });
  }

  devicePlugged(device: string, plugged: boolean): void {
    this.#toModule({ type: "devices", devices: this.#host.devices() });
    for (const { info } of this.#deck.setPlugged(device, plugged)) {
      this.#held.release(info.context);
      this.#toModule(plugged ? { type: "key", key: info } : { type: "keyGone", context: info.context });
    }
    this.#showPrompt();
  }

  input(context: string, input: KeyInput): void {
    const key = this.#deck.get(context);
    if (!key) return;
    const connected = this.#clients.holder !== undefined;
    const orphan = input.kind === "up" && !this.#held.release(context);
    if (input.kind === "down") this.#held.press(context, connected);

    if (connected && !orphan) this.#toModule({ type: "input", context, input });
    if (connected) return;
    if (input.kind === "down" && !this.#pairingKeys.down(context)) key.alert();
    if (input.kind === "up" && this.#pairingKeys.up(context)) key.alert();
  }

  inspectorOpened(context: string): void {
    this.#tellInspectorOfLink();
    const image = this.#deck.imageOf(context);
    if (image) this.#host.tellInspector({ type: "image", image }, context);
  }

  inspectorClosed(context: string): void {
    this.#toModule({ type: "inspectorClosed", context });
  }

  fromInspector(context: string, payload: unknown): void {
    if (!v.is(inspectorRequest, payload)) return this.#host.warn("Ignored a bad request from the inspector.");
    switch (payload.type) {
      case "hello":
        return this.inspectorOpened(context);
      case "toModule":
        return this.#toModule({ type: "fromInspector", context, message: payload.message });
      case "revoke":
        return this.#clients.revoke(payload.id);
      case "setPort":
        if (payload.port === this.#store.port) return;
        this.#store.setPort(payload.port);
        this.#clients.closeAll();
        return this.#listen();
    }
  }

  #listen(): void {
    this.#listener.listen(this.#store.port);
    this.#showState();
  }

  #startSession(): void {
    this.#held.sessionChanged();
    this.#deck.forgetImages();
    // Also when one client follows another, since `connected` turning true makes the inspector ask for its form.
    this.#tellInspectorOfLink(false);
    this.#showState();
    const { holder } = this.#clients;
    const devices = this.#host.devices();
    const keys = this.#deck.keys.map((key) => key.info);
    if (!holder || holder.send({ type: "session", message: { type: "deck", devices, keys } })) return;
    // Too much for one frame. Sent singly, a key with huge settings costs no other.
    this.#toModule({ type: "deck", devices, keys: [] });
    for (const key of keys) this.#toModule({ type: "key", key });
  }

  #toModule(message: ToModule): void {
    const sent = this.#clients.holder?.send({ type: "session", message, time: Date.now() });
    if (sent === false) this.#host.warn(`A "${message.type}" message was too large to send to Foundry.`);
  }

  #fromModule(message: ToPlugin): void {
    const key = this.#deck.get(message.context);
    if (!key) return;
    switch (message.type) {
      case "alert":
        return key.alert();
      case "triggers":
        return key.setTriggers(message.triggers);
      case "toInspector":
        return this.#host.tellInspector({ type: "fromModule", message: message.message }, message.context);
      case "saveSettings":
        this.#deck.setSettings(key, message.settings);
        return key.setSettings(message.settings);
    }
  }

  #noticeFor(context: string): Notice | undefined {
    if (this.#clients.holder) return undefined;
    const prompt = this.#pairingKeys.noticeFor(context);
    if (prompt) return prompt;
    if (this.#listener.portTaken) return { kind: "portTaken", port: this.#store.port };
    return { kind: this.#store.list().length > 0 ? "noFoundry" : "notPaired" };
  }

  #showPrompt(): void {
    const screens = this.#deck.keys.filter((key) => key.hasScreen).map((key) => key.info);
    this.#pairingKeys.show(this.#clients.prompt, screens);
  }

  #showState(): void {
    this.#showPrompt();
    this.#deck.repaint();
    this.#tellInspectorOfLink();
  }

  #tellInspectorOfLink(connected = this.#clients.holder !== undefined): void {
    this.#host.tellInspector({
      type: "link",
      connected,
      port: this.#store.port,
      portTaken: this.#listener.portTaken,
      pairings: this.#store.list(),
    });
  }
}
