import { EventEmitter } from "node:events";
import { HttpError } from "../http";
import type { Habits } from "./habits";
import { MODELS, RESIZABLE, type ModelId } from "./models";
import type { PluginPackage } from "./plugin-package";
import type { Assignment, Device, Key, Settings, Slot } from "./types";

const deviceInfo = ({ name, type, columns, rows }: Device): object => ({ name, type, size: { columns, rows } });

const sameSlot = (a: Slot, b: Slot): boolean =>
  a.device === b.device && a.controller === b.controller && a.column === b.column && a.row === b.row;

interface DeckEvents {
  /** An OpenAction event for the plugin. */
  event: [message: object];
  /** Devices or keys came or went. */
  layout: [];
  key: [key: Key];
}

/** The devices and keys that the Stream Deck app would hold, and the events that changing them causes. */
export class Deck extends EventEmitter<DeckEvents> {
  readonly devices = new Map<string, Device>();
  /** The keys of the profiles that are shown, by context. */
  readonly keys = new Map<string, Key>();
  /** Those of the other profiles. */
  readonly shelved = new Map<string, Key>();
  readonly #heldDials = new WeakSet<Key>();
  #plugged = 0;

  constructor(
    readonly plugin: PluginPackage,
    readonly habits: Habits,
  ) {
    super();
  }

  get listedDevices(): Device[] {
    return [...this.devices.values()].filter((device) => device.plugged || this.habits.keepsUnpluggedDecks);
  }

  /** The `-info` argument of a plugin or an inspector. */
  info(): object {
    const { UUID: uuid, Version: version } = this.plugin.manifest;
    const platform = process.platform === "darwin" ? "mac" : "windows";
    return {
      application: { font: "sans-serif", language: "en", platform, platformVersion: "10", version: "7.1.0" },
      colors: { highlightColor: "#0078FFFF" },
      devicePixelRatio: this.habits.devicePixelRatio,
      devices: this.listedDevices.map((device) => ({ id: device.id, ...deviceInfo(device) })),
      plugin: { uuid, version },
    };
  }

  /** Tells a plugin that has just registered what is there. */
  announce(): void {
    const { announcesDevices, announcesAllProfiles } = this.habits;
    for (const device of this.devices.values()) if (announcesDevices && device.plugged) this.#connect(device);
    // OpenDeck's order is that of a hash map. This is its worst case, in which the hidden profiles come last.
    const keys = [...this.keys.values(), ...(announcesAllProfiles ? this.shelved.values() : [])];
    for (const key of keys) if (this.device(key.device).plugged) this.tell("willAppear", key);
  }

  /** With no id, the first that is plugged in. */
  device(id?: string | null): Device {
    const [first] = this.devices.values();
    const device = id ? this.devices.get(id) : first;
    if (device) return device;
    throw new HttpError(
      404,
      `No such deck is plugged in. There are: ${[...this.devices.keys()].join(", ") || "none"}.`,
    );
  }

  plugIn(model: ModelId): Device {
    const device = { id: `${model}-${++this.#plugged}`, model, ...MODELS[model], profile: "Default", plugged: true };
    this.devices.set(device.id, device);
    this.#connect(device);
    this.emit("layout");
    return device;
  }

  unplug(device: Device): void {
    this.clear(device);
    for (const key of this.shelved.values()) if (key.device === device.id) this.shelved.delete(key.context);
    this.devices.delete(device.id);
    this.emit("event", { event: "deviceDidDisconnect", device: device.id });
    this.emit("layout");
  }

  /** Pulls the cable, or puts it back. The deck keeps its keys. */
  setPlugged(device: Device, plugged: boolean): void {
    device.plugged = plugged;
    if (plugged) this.#connect(device);
    if (plugged || !this.habits.keepsUnpluggedDecks) {
      for (const key of this.keysOf(device)) this.tell(plugged ? "willAppear" : "willDisappear", key);
    }
    if (!plugged) this.emit("event", { event: "deviceDidDisconnect", device: device.id });
    this.emit("layout");
  }

  resize(device: Device, size: Pick<Device, "columns" | "rows">): void {
    if (!RESIZABLE.includes(device.model) || !this.habits.reportsResizing) {
      throw new HttpError(400, `Only these can be resized, and only with --host elgato: ${RESIZABLE.join(", ")}.`);
    }
    for (const key of this.keysOf(device)) if (key.column >= size.columns || key.row >= size.rows) this.remove(key);
    Object.assign(device, size);
    this.emit("event", { event: "deviceDidChange", device: device.id, deviceInfo: deviceInfo(device) });
    this.emit("layout");
  }

  /** A profile that is new starts empty. */
  switchProfile(device: Device, profile: string): void {
    for (const key of this.keysOf(device)) {
      this.remove(key);
      this.shelved.set(key.context, key);
    }
    device.profile = profile;
    for (const key of this.shelved.values()) {
      if (key.device !== device.id || key.profile !== profile) continue;
      this.shelved.delete(key.context);
      this.#show(key);
    }
  }

  keysOf(device: Device): Key[] {
    return [...this.keys.values()]
      .filter((key) => key.device === device.id)
      .sort((a, b) => b.controller.localeCompare(a.controller) || a.row - b.row || a.column - b.column);
  }

  at(slot: Slot): Key | undefined {
    return [...this.keys.values()].find((key) => sameSlot(key, slot));
  }

  put(slot: Slot, { action, settings }: Assignment): Key {
    if (!this.plugin.action(action).Controllers.includes(slot.controller)) {
      throw new HttpError(400, `The action "${action}" does not support the controller ${slot.controller}.`);
    }
    this.remove(slot);
    const blank = { image: null, title: "", updates: 0, alerts: 0, oks: 0 };
    const device = this.device(slot.device);
    const context = this.habits.context(device, slot, device.profile, 0);
    return this.#show({ ...slot, action, settings, context, profile: device.profile, ...blank });
  }

  remove(slot: Slot): void {
    const key = this.at(slot);
    if (!key) return;
    this.keys.delete(key.context);
    this.tell("willDisappear", key);
    this.emit("layout");
  }

  clear(device: Device): void {
    for (const key of this.keysOf(device)) this.remove(key);
  }

  update(key: Key, change: Partial<Key>): void {
    this.emit("key", Object.assign(key, change));
  }

  /** Leaves the page and comes back to it. */
  turnPage(device: Device): void {
    for (const event of ["willDisappear", "willAppear"]) for (const key of this.keysOf(device)) this.tell(event, key);
  }

  press(key: Key, down: boolean): void {
    if (key.controller === "Keypad") return this.tell(down ? "keyDown" : "keyUp", key);
    if (down) this.#heldDials.add(key);
    else this.#heldDials.delete(key);
    this.tell(down ? "dialDown" : "dialUp", key);
  }

  rotate(dial: Key, ticks: number): void {
    this.tell("dialRotate", dial, { ticks, pressed: this.habits.reportsPushedTurns && this.#heldDials.has(dial) });
  }

  /** Runs an action once as a step of a multi-action, where it has no coordinates. */
  runInMultiAction(device: Device, { action, settings }: Assignment): void {
    const { UUID, SupportedInMultiActions } = this.plugin.action(action);
    if (!SupportedInMultiActions) throw new HttpError(400, `The action "${action}" cannot be part of a multi-action.`);
    const payload = { controller: "Keypad", isInMultiAction: true, settings, resources: {} };
    const slot = { device: device.id, controller: "Keypad", column: 0, row: 0 } as const;
    const step = {
      action: UUID,
      context: this.habits.context(device, slot, device.profile, 1),
      device: device.id,
      payload,
    };
    for (const event of ["willAppear", "keyDown", "keyUp", "willDisappear"]) this.emit("event", { event, ...step });
  }

  /** The fields that every message about a key has. */
  address({ action, context, device }: Key): { action: string; context: string; device: string } {
    return { action: this.plugin.action(action).UUID, context, device };
  }

  describe(key: Key, extra: Settings = {}): object {
    const { controller, column, row, settings } = key;
    const payload = { controller, coordinates: { column, row }, isInMultiAction: false, settings, resources: {} };
    return { ...this.address(key), payload: { ...payload, ...extra } };
  }

  tell(event: string, key: Key, extra?: Settings): void {
    this.emit("event", { event, ...this.describe(key, extra) });
  }

  #show(key: Key): Key {
    this.keys.set(key.context, key);
    this.tell("willAppear", key);
    this.emit("layout");
    return key;
  }

  #connect(device: Device): void {
    this.emit("event", { event: "deviceDidConnect", device: device.id, deviceInfo: deviceInfo(device) });
  }
}
