// Elgato's profile format 2.0, which has no specification: this follows files that the Stream Deck app has exported.
import { createHash } from "node:crypto";
import path from "node:path";
import { strToU8, zipSync, type Zippable } from "fflate";
import strings from "../../lang/en/plugin.json";
import { PLUGIN_UUID } from "../link/names";
import { profilePath, type Profile } from "../profiles/bundled";
import { pageFolder } from "../profiles/page-folder";
import { starterFor, type Placement } from "../profiles/starter";

/** Local time, as a zip stores it, so that the bytes are the same in every time zone. */
const FIXED_TIME = new Date(2025, 0, 1, 12);
/** The MS-DOS attribute of a folder. */
const DIRECTORY = 0x10;

/** Shaped like a random UUID, and the same in every build. */
function uuidOf(...names: (string | number)[]): string {
  const hex = createHash("sha256")
    .update([PLUGIN_UUID, ...names].join(" "))
    .digest("hex");
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
}

function pageOf(profile: Profile, placements: Placement[]): object {
  const entry = ({ action, settings, controller, column, row }: Placement): [string, object] => [
    `${column},${row}`,
    {
      ActionID: uuidOf(profile.label, controller, column, row),
      LinkedTitle: true,
      Name: strings.actions[action].name,
      Settings: settings,
      State: 0,
      States: [{ ShowTitle: false }],
      UUID: `${PLUGIN_UUID}.${action}`,
    },
  ];
  const controllers = ["Keypad", ...(profile.dials ? ["Encoder"] : []), ...(profile.otherControllers ?? [])].map(
    (type) => ({
      Actions: Object.fromEntries(placements.filter(({ controller }) => controller === type).map(entry)),
      Type: type,
    }),
  );
  return { Controllers: controllers, Icon: "", Name: "" };
}

/** A zip's entries by path. A folder has an entry of its own, which is stored and marked as one. */
function entriesOf(paths: Record<string, object | null>): Zippable {
  return Object.fromEntries(
    Object.entries(paths).map(([name, json]) => [
      name,
      json ? strToU8(JSON.stringify(json)) : [new Uint8Array(), { level: 0, attrs: DIRECTORY }],
    ]),
  );
}

/** The content of a `.streamDeckProfile` file. */
export function buildProfile(profile: Profile): Uint8Array {
  const root = `${uuidOf(profile.label).toUpperCase()}.sdProfile/`;
  const [page, blankPage] = [uuidOf(profile.label, "page"), uuidOf(profile.label, "default")];
  const pagePaths = (uuid: string, placements: Placement[]): Record<string, object | null> => {
    const folder = `${root}Profiles/${pageFolder(uuid)}/`;
    return { [folder]: null, [`${folder}Images/`]: null, [`${folder}manifest.json`]: pageOf(profile, placements) };
  };
  const entries = entriesOf({
    [root]: null,
    [`${root}manifest.json`]: {
      Device: { Model: profile.product, UUID: "" },
      Name: path.posix.basename(profilePath(profile)),
      // An exported profile always has an empty page as its `Default`, which is not among its `Pages`.
      Pages: { Current: page, Default: blankPage, Pages: [page] },
      Version: "2.0",
    },
    [`${root}Profiles/`]: null,
    ...pagePaths(page, starterFor(profile)),
    ...pagePaths(blankPage, []),
  });
  return zipSync(entries, { mtime: FIXED_TIME });
}
