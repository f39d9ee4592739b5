import { isDeepStrictEqual } from "node:util";
import * as v from "valibot";
import type { PhonesSummary } from "../link/protocol";
import { key as keyInfo, type Device, type KeyInput, type ToModule, type ToPlugin } from "../link/session";
import { Clients } from "./clients";
import { Deck } from "./deck";
import { HeldKeys } from "./held-keys";
import type { Host, HostKey } from "./host";
import { InspectorLine } from "./inspector-line";
import { Listener } from "./listener";
import type { Notice } from "./notices";
import { PairingKeys } from "./pairing-keys";
import type { PhoneNetwork } from "./phone/network";
import { Phones } from "./phone/phones";
import { Store } from "./store";

/** The SDK reports a resized deck only to plugins that require version 7 of the app. It does keep the size up to date. */
const DEVICE_POLL_MS = 1000;

/** A phone may only play, so it neither shows nor answers a request to pair. */
const canPair = ({ hasScreen, info }: HostKey): boolean => hasScreen && !info.onPhone;

/** Passes what happens on the deck to the client that has it, and that client's answers back. */
export class Relay {
  readonly phones: Phones;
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
  readonly #inspector: InspectorLine;
  #devices: Device[] = [];
  #phonesSummary?: PhonesSummary;

  constructor(host: Host, globalSettings: unknown, version: string, network: PhoneNetwork) {
    this.#host = host;
    this.#store = new Store(globalSettings, host.saveGlobalSettings);
    this.#deck = new Deck(host, (context) => this.#noticeFor(context));
    this.phones = new Phones(this.#store, network, {
      keyAppeared: (key) => this.keyAppeared(key),
      keyGone: (context) => this.keyGone(context),
      input: (context, input) => this.input(context, input),
      hasGame: () => this.#clients.holder !== undefined,
      changed: () => this.#reportPhones(),
      warn: host.warn,
    });
    this.#phonesSummary = this.phones.summary;
    this.#clients = new Clients(this.#store, version, {
      promptPlace: () => (host.askToPair ? "terminal" : this.#deck.keys.some(canPair) ? "keys" : undefined),
      phones: () => this.phones.summary,
      phoneFrame: (frame) => this.phones.command(frame),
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
    this.#inspector = new InspectorLine(host, this.#deck, {
      link: () => ({
        connected: this.#clients.holder !== undefined,
        port: this.#store.port,
        portTaken: this.#listener.portTaken,
        pairings: this.#store.list(),
      }),
      toModule: (context, message) => this.#toModule({ type: "fromInspector", context, message }),
      revoke: (id) => this.#clients.revoke(id),
      setPort: (port) => this.#setPort(port),
    });
    this.#listen();
    setInterval(() => this.#reportDevices(), DEVICE_POLL_MS).unref();
  }

  keyAppeared(key: HostKey): void {
    if (!v.is(keyInfo, key.info)) return this.#host.warn("Ignored a key that the host described wrongly.");
    // A key that appears again has lost its image, which the module sends only for a new key or a new face.
    if (this.#deck.get(key.info.context)) this.keyGone(key.info.context);
    for (const { info } of this.#deck.coverRivals(key)) this.#withdraw(info.context);
    this.#deck.add(key);
    this.#showPrompt();
    this.#reportDevices();
    this.#toModule({ type: "key", key: key.info });
    this.#inspector.restart(key.info.context);
  }

  keyGone(context: string): void {
    this.#deck.remove(context);
    this.#showPrompt();
    this.#withdraw(context);
  }

  settingsChanged(context: string, settings: Record<string, unknown>): void {
    const key = this.#deck.get(context);
    if (!key) return;
    this.#deck.setSettings(key, settings);
    if (this.#deck.shows(context)) this.#toModule({ type: "key", key: key.info });
  }

  devicePlugged(device: string, plugged: boolean): void {
    this.#reportDevices();
    for (const { info } of this.#deck.setPlugged(device, plugged)) {
      this.#held.release(info.context);
      this.#toModule(plugged ? { type: "key", key: info } : { type: "keyGone", context: info.context });
    }
    this.#showState();
  }

  input(context: string, input: KeyInput): void {
    const key = this.#deck.get(context);
    if (!key) return;
    // A covered key did not show what it does, so this press only wakes it.
    const ends = input.kind === "up" || input.kind === "cancel";
    const woke = !ends && this.#wake(context);
    if (woke && key.hasScreen) return void (input.kind === "down" && this.#held.press(context, false));
    const connected = this.#clients.holder !== undefined;
    const orphan = ends && !this.#held.release(context);
    if (input.kind === "down") this.#held.press(context, connected);

    if (connected && !orphan) this.#toModule({ type: "input", context, input });
    if (connected) return;
    if (input.kind === "down" && !this.#pairingKeys.down(context)) key.alert();
    if (input.kind === "up" && this.#pairingKeys.up(context)) key.alert();
  }

  /** The user's answer to the host's `askToPair`. */
  answerPairing(accepted: boolean): void {
    if (accepted) this.#clients.acceptPairing();
    else this.#clients.declinePairing();
  }

  inspectorOpened(context: string): void {
    this.#wake(context);
    this.#inspector.opened(context);
  }

  inspectorClosed(context: string): void {
    this.#inspector.closed(context);
    this.#toModule({ type: "inspectorClosed", context });
  }

  fromInspector(context: string, payload: unknown): void {
    this.#inspector.receive(context, payload);
  }

  /** The user has reached a covered key, so that is what the deck really shows. False if it was not covered. */
  #wake(context: string): boolean {
    const keys = this.#deck.coveredWith(context);
    for (const key of keys) this.keyAppeared(key);
    return keys.length > 0;
  }

  #withdraw(context: string): void {
    this.#held.release(context);
    this.#toModule({ type: "keyGone", context });
  }

  #allDevices(): Device[] {
    return [...this.#host.devices(), ...this.phones.devices];
  }

  #reportPhones(): void {
    this.#reportDevices();
    const { summary } = this.phones;
    if (isDeepStrictEqual(summary, this.#phonesSummary)) return;
    this.#phonesSummary = summary;
    this.#clients.announce();
    this.#host.showPhones?.(summary);
  }

  #reportDevices(): void {
    const devices = this.#allDevices();
    if (isDeepStrictEqual(devices, this.#devices)) return;
    this.#devices = devices;
    this.#toModule({ type: "devices", devices });
    this.#inspector.update();
  }

  #setPort(port: number): void {
    if (port === this.#store.port) return;
    this.#store.setPort(port);
    this.#clients.closeAll();
    this.#listen();
  }

  #listen(): void {
    this.#listener.listen(this.#store.port);
    this.#showState();
  }

  #startSession(): void {
    this.#held.sessionChanged();
    this.#deck.forgetImages();
    this.phones.gameChanged();
    // Also when one client follows another, since `connected` turning true makes the inspector ask for its form.
    this.#inspector.update({ connected: false });
    this.#showState();
    const { holder } = this.#clients;
    const devices = (this.#devices = this.#allDevices());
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
      case "label":
        return key.setLabel?.(message);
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
    if (this.#deck.get(context)?.info.onPhone) return { kind: "blank" };
    const prompt = this.#pairingKeys.noticeFor(context);
    if (prompt) return prompt;
    if (this.#listener.portTaken) return { kind: "portTaken", port: this.#store.port };
    return { kind: this.#store.list().length > 0 ? "noFoundry" : "notPaired" };
  }

  #showPrompt(): void {
    const screens = this.#deck.keys.filter(canPair).map((key) => key.info);
    this.#pairingKeys.show(this.#clients.prompt, screens);
    this.#host.askToPair?.(this.#clients.prompt);
  }

  #showState(): void {
    this.#showPrompt();
    this.#deck.repaint();
    this.#inspector.update();
  }
}
