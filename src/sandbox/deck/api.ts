import type { IncomingMessage } from "node:http";
import * as v from "valibot";
import { HttpError, readBody } from "../http";
import { settingsSchema } from "./commands";
import type { Deck } from "./deck";
import { MODEL_IDS } from "./models";
import type { Assignment, Device, Key, Slot } from "./types";

export interface PluginControl {
  linkPort(): number;
  status(): { running: boolean; pid?: number };
  restart(): Promise<void>;
  /** Gives the address of a new invitation. */
  invitePhone(): Promise<string>;
  /** Shows this key's inspector, or none. */
  select(key: Key | undefined): void;
}

/** By HTTP method. The result is sent as JSON. */
type Resource = Record<string, () => unknown>;

const SLOT_PATH = /^\/deck\/(?:keys\/([^/]+)\/([^/]+)|dials\/([^/]+))(?:\/([a-z]+))?$/;

const assignmentBody = v.object({ action: v.string(), settings: v.optional(settingsSchema, () => ({})) });
const rotateBody = v.object({ ticks: v.pipe(v.number(), v.safeInteger()) });
const tapBody = v.object({
  hold: v.optional(v.boolean(), false),
  x: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(199)), 100),
});
const deviceBody = v.object({ device: v.picklist(MODEL_IDS) });
const side = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(8));
const sizeBody = v.object({ columns: side, rows: side });
const cableBody = v.object({ plugged: v.boolean() });
const profileBody = v.object({ name: v.pipe(v.string(), v.regex(/^[^.]+$/)) });

const readAssignment = (request: IncomingMessage): Promise<Assignment> =>
  readBody(request, assignmentBody, '{"action": "token", "settings": {}}');

function index(device: Device, what: "columns" | "rows" | "dials", text = ""): number {
  if (/^\d+$/.test(text) && Number(text) < device[what]) return Number(text);
  const range = device[what] ? `${what} 0 to ${device[what] - 1}` : `no ${what}; try --device plus`;
  throw new HttpError(400, `"${text}" is out of range: the ${device.name} has ${range}.`);
}

/** The key or dial that a URL names, and what follows it in the path. */
export function parseSlot(deck: Deck, url: URL): { slot: Slot; verb: string } | undefined {
  const match = SLOT_PATH.exec(url.pathname);
  if (!match) return undefined;
  const [, column, row, dial, verb = ""] = match;
  const device = deck.device(url.searchParams.get("device"));
  const place = dial
    ? ({ controller: "Encoder", column: index(device, "dials", dial), row: 0 } as const)
    : ({ controller: "Keypad", column: index(device, "columns", column), row: index(device, "rows", row) } as const);
  return { slot: { device: device.id, ...place }, verb };
}

export function keyAt(deck: Deck, slot: Slot): Key {
  const key = deck.at(slot);
  if (key) return key;
  const name = slot.controller === "Encoder" ? `Dial ${slot.column}` : `Key ${slot.column}/${slot.row}`;
  throw new HttpError(404, `${name} is empty. PUT an action there first.`);
}

/** The virtual deck's JSON API. */
export class DeckApi {
  constructor(
    private readonly deck: Deck,
    private readonly plugin: PluginControl,
  ) {}

  async answer(request: IncomingMessage, url: URL): Promise<unknown> {
    const target = parseSlot(this.deck, url);
    const resource = target
      ? this.#slotResources(request, target.slot).get(target.verb)
      : this.#deckResources(request, url).get(url.pathname);
    if (!resource) throw new HttpError(404, `The deck has no route ${url.pathname}. See docs/sandbox.md.`);
    const handler = resource[request.method ?? ""];
    if (!handler) throw new HttpError(405, `Use ${Object.keys(resource).join(" or ")} for ${url.pathname}.`);
    return (await handler()) ?? {};
  }

  #deckResources(request: IncomingMessage, url: URL): Map<string, Resource> {
    const { deck, plugin } = this;
    const device = (): Device => deck.device(url.searchParams.get("device"));
    const plugIn = async (): Promise<Device> =>
      deck.plugIn((await readBody(request, deviceBody, '{"device": "mini"}')).device);
    const multiAction = async (): Promise<void> => {
      const assignment = await readAssignment(request);
      this.#needPlugin();
      deck.runInMultiAction(device(), assignment);
    };
    const resize = async (): Promise<void> =>
      deck.resize(device(), await readBody(request, sizeBody, '{"columns": 8, "rows": 4}'));
    const cable = async (): Promise<void> =>
      deck.setPlugged(device(), (await readBody(request, cableBody, '{"plugged": false}')).plugged);
    const profile = async (): Promise<void> =>
      deck.switchProfile(device(), (await readBody(request, profileBody, '{"name": "Default"}')).name);
    const invitePhone = async (): Promise<object> => {
      this.#needPlugin();
      return { url: await plugin.invitePhone() };
    };

    const resources = new Map<string, Resource>([
      ["/deck/keys", { GET: () => deck.keysOf(device()), DELETE: () => deck.clear(device()) }],
      ["/deck/link", { GET: () => ({ port: plugin.linkPort() }) }],
      ["/deck/phone", { POST: invitePhone }],
      ["/deck/page", { POST: () => deck.turnPage(device()) }],
      ["/deck/size", { PUT: resize }],
      ["/deck/cable", { PUT: cable }],
      ["/deck/profile", { PUT: profile }],
      ["/deck/selection", { DELETE: () => plugin.select(undefined) }],
      ["/deck/multi-action", { POST: multiAction }],
      ["/deck/devices", { GET: () => [...deck.devices.values()], POST: plugIn }],
      ["/deck/plugin", { GET: () => plugin.status() }],
      ["/deck/plugin/restart", { POST: () => plugin.restart() }],
    ]);
    for (const plugged of deck.devices.values()) {
      resources.set(`/deck/devices/${plugged.id}`, { DELETE: () => deck.unplug(plugged) });
    }
    return resources;
  }

  #slotResources(request: IncomingMessage, slot: Slot): Map<string, Resource> {
    const { deck } = this;
    const live = (): Key => {
      this.#needPlugin();
      return keyAt(deck, slot);
    };
    const put = async (): Promise<Key> => deck.put(slot, await readAssignment(request));
    const rotate = async (): Promise<void> => {
      const { ticks } = await readBody(request, rotateBody, '{"ticks": -2}');
      deck.rotate(live(), ticks);
    };
    const tap = async (): Promise<void> => {
      const { hold, x } = await readBody(request, tapBody, '{"hold": true, "x": 150}');
      deck.tell("touchTap", live(), { hold, tapPos: [x, 50] });
    };

    const resources = new Map<string, Resource>([
      ["", { GET: () => keyAt(deck, slot), PUT: put, DELETE: () => deck.remove(slot) }],
      ["select", { POST: () => this.plugin.select(keyAt(deck, slot)) }],
      ["down", { POST: () => deck.press(live(), true) }],
      ["up", { POST: () => deck.press(live(), false) }],
    ]);
    if (slot.controller === "Encoder") resources.set("rotate", { POST: rotate }).set("tap", { POST: tap });
    return resources;
  }

  #needPlugin(): void {
    if (!this.plugin.status().running) throw new HttpError(503, "The plugin is starting again. Retry in a moment.");
  }
}
