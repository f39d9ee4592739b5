import { doing, type Flat, type NewKey, type OldKey, type Rule, type Slot } from "../old-key";

/** By their names in Foundry 13 and 14. */
const CHAT_MODES = {
  ...{ publicroll: "public", gmroll: "gm", blindroll: "blind", selfroll: "self" },
  ...{ public: "public", gm: "gm", blind: "blind", self: "self" },
};
const AUDIENCES = { ...CHAT_MODES, default: "current" };
const TABS =
  "chat combat scenes placeables actors items journal tables cards macros playlists compendium settings".split(" ");
const DICE = ["d2", "d4", "d6", "d8", "d10", "d12", "d20", "d100"];
/** Foundry 13 renamed these scene controls. */
const RENAMED: Record<string, string> = { token: "tokens", measure: "templates" };

const numbered =
  (source: string): Rule =>
  (key) => ({ list: source, pool: { source }, nr: key.number("nr") });

const CONTROL_LISTS: Record<string, Rule> = {
  dispControls: numbered("controls"),
  dispTools: numbered("tools"),
  controlsOffset: () => ({ list: "controls" }),
  toolsOffset: () => ({ list: "tools" }),
};

function control(key: OldKey): NewKey | Slot {
  const name = key.required("control");
  if (Object.hasOwn(CONTROL_LISTS, name)) return key.follow("control", CONTROL_LISTS);
  const [id, tool] = [Object.hasOwn(RENAMED, name) ? RENAMED[name] : name, key.required(`tools.${name}`)];
  return doing("other", "control", { tool: tool === "open" ? id : `${id}.${tool}` });
}

function sidebar(key: OldKey): NewKey {
  if (key.value("popOut") === true) key.drop("popOut");
  return doing("other", "sidebar", { tab: key.text("tab") === "toggleState" ? "toggle" : key.oneOf("tab", ...TABS) });
}

const adding =
  (sign: number): Rule<Flat> =>
  (key) => ({ does: "add", die: key.oneOf("dice", ...DICE), count: sign * (key.text("nr") ? key.number("nr") : 1) });

const DICE_POOL: Record<string, Rule<Flat>> = {
  add: adding(1),
  remove: adding(-1),
  roll: (key) => ({ does: "roll", mode: key.pick("rollMode", AUDIENCES), keep: key.value("clear") === false }),
  clear: () => ({ does: "clear" }),
};

function chat(key: OldKey): NewKey {
  const text = key.required("message");
  if (/^\/|<\w|\[\[|@\w+\[/.test(text)) key.note("plainText");
  return doing("other", "chat", { text, as: key.oneOf("speaker", "user", "token") });
}

function compendium(key: OldKey): NewKey {
  // A pack's id is its package's and its own, with a dot between.
  return doing("other", "compendium", {
    id: key.text("selection").includes(".") ? key.text("selection") : key.document("selection"),
  });
}

/** The settings of a function, which stand at `path`. */
const from =
  (path: string, rule: Rule): Rule =>
  (key) =>
    rule(key.at(path));

/** A game system's module added it, and reads the same settings in Deckhand. */
const kept: Rule = (key) => {
  const name = key.text("function");
  key.note("systemModule", { name });
  return { action: "other", settings: { function: name, [name]: key.value(name) } };
};

const FUNCTIONS: Record<string, Rule> = {
  pause: from("pause", (key) => doing("other", "pause", { mode: key.oneOf("mode", "toggle", "pause", "resume") })),
  controlButtons: from("controls", control),
  sidebar: from("sidebar", sidebar),
  diceRoll: from("diceRoll", (key) =>
    doing("other", "dice", { formula: key.required("formula"), mode: key.pick("mode", AUDIENCES) }),
  ),
  dicePool: from("dicePool", (key) => doing("other", "dicePool", key.follow("mode", DICE_POOL))),
  rollTable: from("rollTable", (key) =>
    doing("other", "table", { id: key.document("selection"), mode: key.pick("mode", AUDIENCES) }),
  ),
  compendium: from("compendium", compendium),
  journal: from("journal", (key) => {
    key.oneOf("mode", "open");
    return doing("other", "journal", { id: key.document("selection") });
  }),
  chat: from("chat", chat),
  rollMode: from("rollMode", (key) => doing("other", "chatMode", { mode: key.pick("mode", CHAT_MODES) })),
  cycleTokens: from("cycleTokens", (key) => {
    key.oneOf("mode", "all", "owned");
    return doing("other", "cycle");
  }),
  rollModifier: kept,
  rollType: kept,
  attackMode: kept,
};

export const other: Rule = (key) => key.follow("function", FUNCTIONS);
