import { isId, under, type Flat, type NewKey, type OldKey, type Rule } from "../old-key";
import { orRefusal, Refusal } from "../remarks";
import { lightAndVision } from "./vision";

const DIRECTIONS = {
  ...{ UP: "up", DOWN: "down", LEFT: "left", RIGHT: "right" },
  ...{ UP_LEFT: "upLeft", UP_RIGHT: "upRight", DOWN_LEFT: "downLeft", DOWN_RIGHT: "downRight" },
};
const BUILT_IN_STATS = `HP TempHP AC Speed Init HitDice Spellcasting Currency Ability AbilityMod Save Skill SkillPassive
  Prof XP`.split(/\s+/);
/** Where dnd5e's module keeps the settings of each mode. Other modules' modes may use any. */
const MODE_PATHS: Record<string, string> = {
  inventory: "inventoryMode",
  features: "featureMode",
  spellbook: "spellbookMode",
};

const press = (mode: string, own: Flat = {}): Flat => ({ mode, ...under(mode, own) });
const same = (mode: string): Record<string, Rule<Flat>> => ({ [mode]: () => press(mode) });
/** A game system's module added it, and reads the same settings in Deckhand. */
const kept = (mode: string): Record<string, Rule<Flat>> => ({ [mode]: (key) => ({ mode, [mode]: key.value(mode) }) });

function share(key: OldKey): Flat {
  const what = key.pick("setSynced.mode", { selection: "choice", token: "token", actor: "token" });
  return press("setGlobalSync", { what });
}

/** Paths start at the gesture. */
const PRESSES: Record<string, Rule<Flat>> = {
  ...Object.assign(
    {},
    ...["doNothing", "select", "center", "target", "visibility", "combatState", "charSheet", "tokenConfig"].map(same),
  ),
  ...kept("roll"),
  condition: (key) => press("status", { id: key.required("condition.condition") }),
  centerSelect: () => press("select", { center: true }),
  move(key) {
    if (key.number("move.distance") !== 1) key.refuse("move.distance");
    return press("move", { direction: key.pick("move.direction", DIRECTIONS) });
  },
  rotate: (key) => press("rotate", { mode: key.oneOf("rotate.mode", "to", "by"), value: key.number("rotate.value") }),
  vision: (key) => press("vision", lightAndVision(key)),
  wildcard: (key) =>
    press("wildcard", {
      mode: key.oneOf("wildcard.method", "iterate", "set", "offset"),
      value: key.number("wildcard.value"),
    }),
  macro: (key) =>
    press("macro", { id: key.at("macro.selection").document("mode"), args: key.text("macro.arguments") || undefined }),
  custom: (key) => press("custom", { formula: key.required("custom.formula") }),
  setGlobalSync: share,
  setPageSync(key) {
    key.note("pageSync");
    return share(key);
  },
};

/** A key whose hold is lost still has its press. */
function hold(key: OldKey, pressed: Flat): Flat {
  if (key.value("mode") === undefined) return {};
  const held = orRefusal(() => key.follow("mode", PRESSES));
  if (held instanceof Refusal) {
    key.notes.push({ id: "notes.noHold" }, held);
    return {};
  }
  // The same step for both can only mean that it goes on while the key is down.
  const repeats = ["move", "rotate"].includes(String(held.mode)) && JSON.stringify(held) === JSON.stringify(pressed);
  return { ...held, repeat: repeats || undefined };
}

function stats(key: OldKey): unknown {
  const mode = key.text("stats.mode");
  if (mode === "" || mode === "none") return undefined;
  if (mode !== "custom" && !BUILT_IN_STATS.includes(mode)) key.note("systemModule", { name: mode });
  return key.value("stats");
}

/** What a key shows of its token and does to it. Combat tracker keys have these too. */
export function tokenMode(key: OldKey): Flat {
  const pressed = key.at("tokenMode.keyUp").follow("mode", PRESSES);
  const name = key.text("display.name");
  if (name === "actorName") key.note("tokenName");
  return {
    ...under("tokenMode.keyUp", pressed),
    ...under("tokenMode.hold", hold(key.at("tokenMode.hold"), pressed)),
    "tokenMode.stats": stats(key.at("tokenMode")),
    "tokenMode.prependTitle": key.value("tokenMode.prependTitle") || undefined,
    "display.icon": key.text("display.icon")
      ? key.oneOf("display.icon", "tokenIcon", "actorIcon", "stats", "onPress", "none")
      : undefined,
    "display.name": name !== "" && name !== "none",
    ...Object.fromEntries(
      ["stats", "keyUp", "hold"].map((part) => [`pageWide.${part}`, key.value(`pageWide.${part}`) || undefined]),
    ),
  };
}

function typed(kind: "token" | "actor"): Rule<Flat> {
  return (key) => {
    const wanted = key.text(`${kind}Name`) || key.required("tokenName");
    return isId(wanted) ? { mode: `${kind}Id`, id: wanted } : { mode: `${kind}Name`, name: wanted };
  };
}

const picked =
  (kind: "token" | "actor"): Rule<Flat> =>
  (key) => ({ mode: `${kind}Id`, id: key.required(kind) });

const SELECTIONS: Record<string, Rule<Flat>> = {
  selected: () => ({}),
  hovered: () => ({ mode: "hovered" }),
  userCharacter: () => ({ mode: "character" }),
  tokenName: typed("token"),
  actorName: typed("actor"),
  tokenList: picked("token"),
  actorList: picked("actor"),
};

/** A mode that a game system's module added keeps that module's settings. */
function systemMode(key: OldKey, mode: string): Flat {
  const known = Object.hasOwn(MODE_PATHS, mode) ? MODE_PATHS[mode] : undefined;
  key.note(known ? "itemMode" : "systemModule", { name: mode });
  const paths = known ? [known] : key.names().filter((name) => /^(?!token)\w+Mode$/.test(name));
  const copies = paths.flatMap((path) => [path, `display.${path}`]).map((path) => [path, key.value(path)]);
  return { mode, ...Object.fromEntries(copies) };
}

export function token(key: OldKey): NewKey {
  const mode = key.required("mode");
  const sync = key.text("selection.syncToken");
  const settings = {
    ...under("selection", key.at("selection").follow("mode", SELECTIONS)),
    "selection.syncToken":
      sync === "" || sync === "false"
        ? undefined
        : key.pick("selection.syncToken", { true: "page", page: "page", global: "global" }),
    ...(mode === "token" ? tokenMode(key) : systemMode(key, mode)),
  };
  return { action: "token", settings };
}
