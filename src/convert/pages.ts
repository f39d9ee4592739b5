// Where things are in a profile. Elgato does not document the format: this follows exported files.
import { getPath, isRecord } from "../form";
import { pageFolder } from "../profiles/page-folder";
import { LIMITS, type Json } from "./archive";
import { Refusal } from "./remarks";

const OPEN_FOLDER = "com.elgato.streamdeck.profile.openchild";

/** One action, as its page's manifest holds it. */
export interface Spot {
  action: Json;
  kind: "key" | "dial" | "step";
  /** From 1. A step has those of its multi-action. */
  column: number;
  row: number;
}

export interface Page {
  /** The number of a top page, and then the titles of the folders that lead here. Empty if nothing does. */
  trail: (string | number)[];
  spots: Spot[];
}

const listed = (value: unknown): Json[] => (Array.isArray(value) ? value.filter(isRecord) : []);

export const statesOf = (action: Json): Json[] => listed(action.States);

export const hasImage = (action: Json): boolean => Boolean(statesOf(action)[0]?.Image);

export function titleOf(action: Json): string {
  const [{ Title, ShowTitle } = {}] = statesOf(action);
  return typeof Title === "string" && ShowTitle !== false ? Title.trim() : "";
}

/** A multi-action holds a list of steps for each of its states. */
function stepsOf(action: Json): Json[] {
  return listed(action.Actions).flatMap((inner) => [inner, ...stepsOf(inner)]);
}

function spotsOf(manifest: Json): Spot[] {
  // Format 1.0 has no controllers, and its keys stand at the top.
  const spots = [manifest, ...listed(manifest.Controllers)].flatMap(({ Actions, Type }) =>
    Object.entries(isRecord(Actions) ? Actions : {}).flatMap(([position, action]): Spot[] => {
      if (!isRecord(action)) return [];
      const [column = 0, row = 0] = position.split(",").map((index) => Number(index) + 1);
      const steps = stepsOf(action).map((step): Spot => ({ action: step, kind: "step", column, row }));
      return [{ action, kind: Type === "Encoder" ? "dial" : "key", column, row }, ...steps];
    }),
  );
  return spots.sort((a, b) => a.row - b.row || a.column - b.column);
}

/** The names that a page's folder may have, by the version of the format. */
function folderNames(uuid: unknown): string[] {
  if (typeof uuid !== "string" || !/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(uuid)) return [];
  return [pageFolder(uuid), uuid.toUpperCase(), `${uuid.toUpperCase()}.SDPROFILE`];
}

/** In the order in which a user comes to them. */
export function pagesOf(root: Json, manifests: Map<string, Json>): Page[] {
  const unseen = new Map([...manifests].map(([path, manifest]) => [manifest, path]));
  const byFolder = new Map([...manifests].map(([path, manifest]) => [path.split("/").at(-2)?.toUpperCase(), manifest]));
  const find = (uuid: unknown): Json | undefined =>
    folderNames(uuid)
      .map((name) => byFolder.get(name))
      .find(Boolean);

  function visit(manifest: Json | undefined, trail: Page["trail"]): Page[] {
    if (!manifest || !unseen.delete(manifest)) return [];
    if (trail.length > LIMITS.depth) throw new Refusal("errors.folders", { limit: LIMITS.depth });
    const spots = spotsOf(manifest);
    const folders = spots.filter(({ action }) => action.UUID === OPEN_FOLDER);
    const inside = folders.flatMap(({ action, column, row }) =>
      visit(find(getPath(action, "Settings.ProfileUUID")), [...trail, titleOf(action) || `${column}, ${row}`]),
    );
    return [{ trail, spots }, ...inside];
  }

  const top = getPath(root, "Pages.Pages");
  const reached = [
    visit(root, [1]),
    ...(Array.isArray(top) ? top : []).map((uuid, index) => visit(find(uuid), [index + 1])),
  ];
  return [...reached, ...[...unseen.keys()].map((manifest) => visit(manifest, []))].flat();
}
