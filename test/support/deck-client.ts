import { expect } from "vitest";
import type { ModelId } from "../../src/sandbox/deck/models";
import type { Device, Key, Settings } from "../../src/sandbox/deck/types";

/** The virtual deck's JSON API. Each method rejects with the deck's message if the request is refused. */
export class DeckClient {
  constructor(
    private readonly url: string,
    private readonly device?: string,
  ) {}

  async request<T = object>(method: string, route: string, body?: unknown): Promise<T> {
    const address = new URL(`deck/${route}${this.device ? `?device=${this.device}` : ""}`, this.url);
    const response = await fetch(address, { method, body: JSON.stringify(body) });
    const result = await response.json();
    if (!response.ok) throw new Error(`${method} ${address.pathname} gave ${response.status}: ${result.error}`);
    return result;
  }

  keys = () => this.request<Key[]>("GET", "keys");
  clear = () => this.request("DELETE", "keys");

  key = (column: number, row: number) => this.request<Key>("GET", `keys/${column}/${row}`);
  put = (column: number, row: number, action: string, settings: Settings = {}) =>
    this.request<Key>("PUT", `keys/${column}/${row}`, { action, settings });
  remove = (column: number, row: number) => this.request("DELETE", `keys/${column}/${row}`);
  down = (column: number, row: number) => this.request("POST", `keys/${column}/${row}/down`);
  up = (column: number, row: number) => this.request("POST", `keys/${column}/${row}/up`);
  press = (column: number, row: number) => this.down(column, row).then(() => this.up(column, row));

  /** The words that the plugin itself has put on a key, with no spaces between the lines. */
  notice = async (column = 0, row = 0) =>
    atob((await this.key(column, row)).image?.split(",")[1] ?? "").replace(/<[^>]*>|\n/g, "");
  /** Accepts a pairing request as a user does: waits until the first key asks for it, and holds that key. */
  async holdToPair() {
    await expect.poll(() => this.notice()).toContain("Hold to pair");
    await this.down(0, 0);
    await expect.poll(() => this.notice()).not.toMatch(/Hold to pair|Keep holding/);
    await this.up(0, 0);
  }

  dial = (dial: number) => this.request<Key>("GET", `dials/${dial}`);
  putDial = (dial: number, action: string, settings: Settings = {}) =>
    this.request<Key>("PUT", `dials/${dial}`, { action, settings });
  removeDial = (dial: number) => this.request("DELETE", `dials/${dial}`);
  dialDown = (dial: number) => this.request("POST", `dials/${dial}/down`);
  dialUp = (dial: number) => this.request("POST", `dials/${dial}/up`);
  pressDial = (dial: number) => this.dialDown(dial).then(() => this.dialUp(dial));
  rotate = (dial: number, ticks: number) => this.request("POST", `dials/${dial}/rotate`, { ticks });
  tap = (dial: number, hold = false, x?: number) => this.request("POST", `dials/${dial}/tap`, { hold, x });

  link = () => this.request<{ port: number }>("GET", "link");
  plugin = () => this.request<{ running: boolean; pid?: number }>("GET", "plugin");
  /** Kills the plugin, and resolves once the next one is registered and listening. */
  restartPlugin = () => this.request("POST", "plugin/restart");
  turnPage = () => this.request("POST", "page");
  multiAction = (action: string, settings: Settings = {}) => this.request("POST", "multi-action", { action, settings });

  devices = () => this.request<Device[]>("GET", "devices");
  plugIn = (device: ModelId) => this.request<Device>("POST", "devices", { device });
  unplug = (id: string) => this.request("DELETE", `devices/${id}`);
  resize = (columns: number, rows: number) => this.request("PUT", "size", { columns, rows });
  cable = (plugged: boolean) => this.request("PUT", "cable", { plugged });
  switchProfile = (name: string) => this.request("PUT", "profile", { name });
  /** The same API for another deck. */
  on = (id: string) => new DeckClient(this.url, id);

  /** Open this in a browser page to get the key's real inspector, connected. */
  inspectorUrl = (column: number, row: number) =>
    new URL(`deck/keys/${column}/${row}/inspector?device=${this.device ?? ""}`, this.url).href;
}
