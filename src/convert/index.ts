// Turns a Material Deck 2 profile into a Deckhand profile. The window in Foundry and the command both run this.
import { isRecord } from "../form";
import { PLUGIN_UUID } from "../link/names";
import { LIMITS, readArchive, writeArchive, type Json } from "./archive";
import { convertKeys, isMaterialDeck, MATERIAL_DECK, type Outcome } from "./keys";
import { hasImage, pagesOf, statesOf, titleOf, type Page } from "./pages";
import { Refusal, type Translate } from "./remarks";
import type { KeyReport } from "./report";

export { requireFileSize } from "./archive";
export { Refusal, type Translate } from "./remarks";
export { describeReport, reportText, type KeyReport, type Report } from "./report";

export const EXTENSION = ".streamDeckProfile";
const SUFFIX = " (Deckhand)";
/** The profile's own manifest. Format 3.0 has it one folder down. */
const ROOT = /^((?:Profiles\/)?)([^/]+)\.sdProfile\/manifest\.json$/i;

export interface Conversion {
  profile: Uint8Array<ArrayBuffer>;
  /** One for each of Material Deck's keys. */
  keys: KeyReport[];
}

export function convertedName(fileName: string): string {
  return fileName.replace(/\.(streamDeckProfile|zip)$/i, "") + SUFFIX + EXTENSION;
}

function rewrite(action: Json, { action: id, settings }: Outcome, t: Translate): void {
  if (!id) return;
  Object.assign(action, {
    UUID: `${PLUGIN_UUID}.${id}`,
    Name: t(`plugin.actions.${id}.name`),
    Settings: settings,
    State: 0,
  });
  if (isRecord(action.Plugin)) action.Plugin = { Name: "Deckhand", UUID: PLUGIN_UUID };
  // Deckhand draws the title itself, unless the user's image covers that. Such an image would hide what a pool shows.
  action.States = id !== "hud" && hasImage(action) ? statesOf(action).slice(0, 1) : [{ ShowTitle: false }];
}

function convertPage({ trail, spots }: Page, t: Translate): KeyReport[] {
  const theirs = spots.filter(({ action }) => isMaterialDeck(action.UUID));
  const placed = theirs.map(({ action, kind }) => ({
    uuid: String(action.UUID),
    settings: action.Settings,
    title: titleOf(action),
    hasImage: hasImage(action),
    kind,
  }));
  const outcomes = convertKeys(placed);
  return theirs.map(({ action, ...place }, index) => {
    const outcome = outcomes[index] ?? { remarks: [] };
    const name = titleOf(action) || String(action.Name ?? "");
    rewrite(action, outcome, t);
    return { trail, ...place, name, ...outcome };
  });
}

/** Another UUID, so that the app cannot take the new profile for the original. */
function otherUuid(uuid: string): string {
  return uuid.replace(/^[\da-f]{8}/i, (start) =>
    ((parseInt(start, 16) + 0xdec) >>> 0).toString(16).padStart(8, "0").toUpperCase(),
  );
}

/** Format 3.0 lists the plugins that a profile needs. */
function listPlugins(listing: Json | undefined, keys: KeyReport[]): void {
  if (!Array.isArray(listing?.RequiredPlugins)) return;
  const isStillUsed = keys.some(({ action }) => !action);
  const others = listing.RequiredPlugins.filter((uuid) => isStillUsed || uuid !== MATERIAL_DECK);
  listing.RequiredPlugins = [...new Set([...others, PLUGIN_UUID])];
}

/** Throws a `Refusal` for a file that it cannot convert. `t` takes keys from the top of `lang/en`. */
export function convertProfile(zip: Uint8Array, t: Translate): Conversion {
  const archive = readArchive(zip);
  const [found, ...more] = [...archive.manifests].filter(([path]) => ROOT.test(path));
  if (!found) throw new Refusal("errors.notProfile");
  if (more.length > 0) throw new Refusal("errors.several");
  const [rootPath, root] = found;

  const pages = pagesOf(root, archive.manifests);
  if (pages.flatMap(({ spots }) => spots).length > LIMITS.keys)
    throw new Refusal("errors.keys", { limit: LIMITS.keys });
  const keys = pages.flatMap((page) => convertPage(page, t));
  if (keys.length === 0) throw new Refusal("errors.noKeys");
  if (keys.every(({ remarks }) => remarks[0]?.id === "lost.version1")) throw new Refusal("errors.version1");

  root.Name = `${String(root.Name ?? "")}${SUFFIX}`.trim();
  // These make it Material Deck's own, to go when that plugin does.
  for (const field of ["InstalledByPluginUUID", "PreconfiguredName", "ReadOnly"]) Reflect.deleteProperty(root, field);
  listPlugins(archive.manifests.get("package.json"), keys);
  const [, parent = "", uuid = ""] = ROOT.exec(rootPath) ?? [];
  const rename = (path: string): string =>
    path.startsWith(parent + uuid) ? parent + otherUuid(uuid) + path.slice((parent + uuid).length) : path;
  return { profile: writeArchive(archive, rename), keys };
}
