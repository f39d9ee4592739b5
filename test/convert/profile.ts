// Builds profiles in the shape that the Stream Deck app exports.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { pageFolder } from "../../src/profiles/page-folder";
import { nest } from "../support/game";

export const ROOT = "0A1B2C3D-0000-4000-8000-000000000000.sdProfile";
export const uuid = (page: number) => `00000000-0000-4000-8000-${String(page).padStart(12, "0")}`;
export const pagePath = (page: number) => `Profiles/${pageFolder(uuid(page))}/manifest.json`;

/** One of Material Deck's keys, with settings by dotted id. */
export const old = (action: string, settings = {}, state = {}) => ({
  Name: action,
  Settings: nest(settings),
  State: 0,
  States: [{ ShowTitle: true, ...state }],
  UUID: `com.material-foundry.material-deck.${action}`,
});

export const folderKey = (page: number, Title = "") => ({
  Settings: { ProfileUUID: uuid(page) },
  States: [{ Title }],
  UUID: "com.elgato.streamdeck.profile.openchild",
});

export const PAUSE = old("other", { function: "pause", "pause.mode": "toggle" });

/** Eight keys to a row. */
export const pageOf = (keys: object[], Type = "Keypad") => ({
  Controllers: [{ Type, Actions: Object.fromEntries(keys.map((key, at) => [`${at % 8},${Math.floor(at / 8)}`, key])) }],
});

export function zipOf(files: Record<string, object | string>) {
  const bytes = (file) =>
    file instanceof Uint8Array ? file : strToU8(typeof file === "string" ? file : JSON.stringify(file));
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, file]) => [path, bytes(file)])), { level: 1 });
}

/** A page is a list of keys, or a whole manifest. Only the first is a top page. */
export function filesOf(...pages: (object | string)[]) {
  const root = { Name: "Mine", Device: { Model: "20GAT9901" }, Pages: { Pages: [uuid(0)] }, Version: "2.0" };
  const manifests = pages.map((page, at) => [`${ROOT}/${pagePath(at)}`, Array.isArray(page) ? pageOf(page) : page]);
  return { [`${ROOT}/manifest.json`]: root, ...Object.fromEntries(manifests) };
}

export const profileOf = (...pages: (object | string)[]) => zipOf(filesOf(...pages));

export function jsonIn(zip: Uint8Array, end: string) {
  const [, bytes] = Object.entries(unzipSync(zip)).find(([path]) => path.endsWith(end));
  return JSON.parse(strFromU8(bytes));
}

export const keysIn = (zip: Uint8Array, page = 0) => Object.values(jsonIn(zip, pagePath(page)).Controllers[0].Actions);
