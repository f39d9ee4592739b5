// What one Material Deck key becomes: its action and settings, then Deckhand's, both by dotted id.
type Flat = Record<string, unknown>;
type Case = [action: string, theirs: Flat, ours: Flat, newAction?: string];

const ID = "a1B2c3D4e5F6g7H8";
const under = (path: string, flat: Flat) =>
  Object.fromEntries(Object.entries(flat).map(([id, value]) => [`${path}.${id}`, value]));
const doing = (name: string, own: Flat = {}, path = name) => ({ function: name, ...under(path, own) });

export const TOKEN = { mode: "token", "selection.mode": "selected", "tokenMode.keyUp.mode": "doNothing" };
const PLAIN = { "tokenMode.keyUp.mode": "doNothing", "display.name": false };
const token = (theirs: Flat, ours: Flat): Case => ["token", { ...TOKEN, ...theirs }, { ...PLAIN, ...ours }];
const press = (theirs: Flat, ours = theirs) => token(under("tokenMode.keyUp", theirs), under("tokenMode.keyUp", ours));
const control = (mode: string, ours: Flat): Case => [
  "combattracker",
  { combatTrackerMode: "control", "control.mode": mode, "control.rollInitiative": "npcs" },
  ours,
];
const audio = (mode: string, theirs: Flat, ours: Flat, action?: string): Case => [
  "audio",
  { mode, ...under(mode, theirs) },
  ours,
  action,
];

const TOKENS: Case[] = [
  token({ "selection.mode": "userCharacter" }, { "selection.mode": "character" }),
  token(
    { "selection.mode": "tokenName", "selection.tokenName": "Pike", "selection.syncToken": "global" },
    { "selection.mode": "tokenName", "selection.name": "Pike", "selection.syncToken": "global" },
  ),
  token({ "selection.mode": "actorList", "selection.actor": ID }, { "selection.mode": "actorId", "selection.id": ID }),
  token(
    { "tokenMode.stats.mode": "HP", "tokenMode.stats.hp.mode": "box", "display.name": "tokenName" },
    { "tokenMode.stats.mode": "HP", "tokenMode.stats.hp.mode": "box", "display.name": true },
  ),
  token(
    { iconOverride: "fas fa-fire", "colors.on": "#FF6400", "display.icon": "onPress", "pageWide.keyUp": true },
    { iconOverride: "fas fa-fire", "colors.on": "#ff6400", "display.icon": "onPress", "pageWide.keyUp": true },
  ),
  token(
    {
      ...under("tokenMode.keyUp", { mode: "move", "move.direction": "UP_LEFT", "move.distance": "1" }),
      ...under("tokenMode.hold", { mode: "move", "move.direction": "UP_LEFT", "move.distance": "1" }),
    },
    {
      ...under("tokenMode.keyUp", { mode: "move", "move.direction": "upLeft" }),
      ...under("tokenMode.hold", { mode: "move", "move.direction": "upLeft", repeat: true }),
    },
  ),
  ...["select", "center", "target", "visibility", "combatState", "charSheet", "tokenConfig"].map((mode) =>
    press({ mode }),
  ),
  press({ mode: "centerSelect" }, { mode: "select", "select.center": true }),
  press({ mode: "rotate", "rotate.mode": "by", "rotate.value": -22.5 }),
  press({ mode: "condition", "condition.condition": "prone" }, { mode: "status", "status.id": "prone" }),
  press({ mode: "roll", "roll.mode": "save", "roll.ability": "wis", "roll.type": "advantage" }),
  press({ mode: "custom", "custom.formula": "[@token.elevation] = 5" }),
  press(
    { mode: "wildcard", "wildcard.method": "set", "wildcard.value": "2" },
    { mode: "wildcard", "wildcard.mode": "set", "wildcard.value": 2 },
  ),
  press({ mode: "setGlobalSync", "setSynced.mode": "token" }, { mode: "setGlobalSync", "setGlobalSync.what": "token" }),
  press(
    { mode: "macro", "macro.selection.mode": "name", "macro.selection.name": "Battle Cry", "macro.arguments": "{}" },
    { mode: "macro", "macro.id": "Battle Cry", "macro.args": "{}" },
  ),
  press(
    {
      ...{ mode: "vision", "vision.enabled": "noChange", "vision.range": "" },
      ...under("light", { dimRadius: "40", color: "#6c580f", colorEnable: true, animationType: "none" }),
      ...under("light", { colorIntensity: "1", colorIntensityEnable: false }),
    },
    {
      mode: "vision",
      ...under("vision.light", { dim: "40", "color.value": "#6c580f", "color.change": true, "animation.type": "none" }),
    },
  ),
  [
    "token",
    {
      ...TOKEN,
      mode: "inventory",
      ...under("inventoryMode", { mode: "weapon", "selection.mode": "nr", "selection.nr": "2" }),
    },
    { mode: "inventory", ...under("inventoryMode", { mode: "weapon", "selection.mode": "nr", "selection.nr": "2" }) },
  ],
];

const COMBAT: Case[] = [
  control("prevTurn", doing("previousTurn")),
  control("nextTurn", doing("nextTurn")),
  control("prevRound", doing("previousRound")),
  control("turnDisplay", doing("round")),
  control("startStop", doing("start")),
  control("rollInitiative", doing("initiative", { who: "npcs" })),
  [
    "combattracker",
    { combatTrackerMode: "combatants", combatantNr: "3", "tokenMode.keyUp.mode": "doNothing" },
    { combatTrackerMode: "combatants", "combatants.nr": 3, ...PLAIN },
  ],
  [
    "combattracker",
    { combatTrackerMode: "currentCombatant", combatantOffset: "1", "tokenMode.keyUp.mode": "doNothing" },
    { combatTrackerMode: "currentCombatant", "currentCombatant.offset": 1, ...PLAIN },
  ],
];

const MACROS: Case[] = [
  ["macro", under("selection", { mode: "hotbar", hotbar: "all", nr: "20" }), doing("hotbar", { slot: 10, page: "2" })],
  [
    "macro",
    under("selection", { mode: "hotbar", hotbar: "visible", nr: "4" }),
    doing("hotbar", { slot: 4, page: "current" }),
  ],
  ["macro", { "selection.mode": ID, arguments: '{"n": 1}' }, { ...doing("named", { name: ID }), args: '{"n": 1}' }],
  ["macro", under("selection", { mode: "nr", nr: "1" }), { source: "macros" }, "hud"],
  ["macro", under("selection", { mode: "folder", folder: ID, nr: "1" }), { source: "folder", "folder.id": ID }, "hud"],
];

const AUDIO: Case[] = [
  audio(
    "playlist",
    { function: "playlist", selection: "name", name: "Battle", playMode: "playPause" },
    doing("playlist", { id: "Battle", mode: "pause" }),
  ),
  audio(
    "playlist",
    { function: "playlist", selection: "currentlyPlaying", playMode: "previous" },
    doing("skip", { direction: "previous" }),
  ),
  audio(
    "playlist",
    { function: "sound", selection: ID, [`sound.sounds.${ID}`]: "Z9y8X7w6V5u4T3s2", "sound.mode": "play" },
    doing("track", { id: "Z9y8X7w6V5u4T3s2", mode: "play" }),
  ),
  audio(
    "playlist",
    { function: "sound", selection: "name", name: "Battle", "sound.mode": "playStop", "sound.nr": "1" },
    { source: "tracks", "tracks.playlist": "Battle" },
    "hud",
  ),
  audio(
    "playlist",
    { function: "setPageWide", selection: "nr", nr: "1" },
    { source: "playlists", "playlists.open": true },
    "hud",
  ),
  audio("playlist", { function: "stopAll" }, doing("stopAll")),
  audio("soundboard", { function: "playSound", nr: "1" }, { source: "sounds" }, "hud"),
  audio("soundboard", { function: "stopAll" }, doing("stopAll", { what: "sounds" })),
  audio(
    "volume",
    { type: "environment", mode: "incDec", incValue: "-5" },
    doing("volume", { channel: "environment", mode: "by", value: -5 }),
  ),
  audio(
    "playAnySound",
    { selection: "url", soundSrc: "fx/gong.ogg", volume: "75" },
    doing("sound", { path: "fx/gong.ogg", volume: 75 }),
  ),
];

const SCENES: Case[] = [
  ["scene", doing("sceneControl", { selectionMode: ID, onPress: "activateViewed" }), doing("viewActivate", { id: ID })],
  [
    "scene",
    doing("sceneControl", { selectionMode: "visible", nr: "1", onPress: "view", onHold: "preload" }),
    {
      source: "scenes",
      ...under("scenes", { press: "view", preload: true }),
      ...under("filter.rule1", { kind: "exclude", conditions: "navigation: false" }),
    },
    "hud",
  ],
  [
    "scene",
    doing("darkness", { mode: "incDec", increase: "-0.05", animation: "100" }),
    doing("darkness", { mode: "by", value: -5, seconds: 0.1 }),
  ],
  [
    "scene",
    doing("darkness", { mode: "transitionNight", animation: "2500" }),
    doing("darkness", { mode: "to", value: 100, seconds: 2.5 }),
  ],
  [
    "scene",
    doing("moveCanvas", { direction: "downLeft", distance: "2" }),
    doing("pan", { direction: "downLeft", squares: 2 }),
  ],
  ["scene", doing("moveCanvas", { direction: "zoomOut", distance: "1" }), doing("zoom", { mode: "by", value: -25 })],
];

const OTHERS: Case[] = [
  [
    "other",
    { ...doing("pause", { mode: "resume" }), "display.icon": false },
    { ...doing("pause", { mode: "resume" }), "display.icon": false },
  ],
  [
    "other",
    doing("controlButtons", { control: "token", "tools.token": "target" }, "controls"),
    doing("control", { tool: "tokens.target" }),
  ],
  ["other", doing("controlButtons", { control: "dispTools", nr: "1" }, "controls"), { source: "tools" }, "hud"],
  ["other", doing("sidebar", { tab: "toggleState" }), doing("sidebar", { tab: "toggle" })],
  ["other", doing("diceRoll", { formula: "2d6", mode: "blindroll" }), doing("dice", { formula: "2d6", mode: "blind" })],
  [
    "other",
    doing("dicePool", { mode: "add", dice: "d8", nr: "-1" }),
    doing("dicePool", { does: "add", die: "d8", count: -1 }),
  ],
  [
    "other",
    doing("dicePool", { mode: "roll", rollMode: "default", clear: false }),
    doing("dicePool", { does: "roll", mode: "current", keep: true }),
  ],
  [
    "other",
    doing("rollTable", { selection: "name", name: "Flotsam", mode: "gmroll" }),
    doing("table", { id: "Flotsam", mode: "gm" }),
  ],
  ["other", doing("compendium", { selection: "dnd5e.spells" }), doing("compendium", { id: "dnd5e.spells" })],
  ["other", doing("journal", { mode: "open", selection: ID }), doing("journal", { id: ID })],
  ["other", doing("chat", { message: "Hush", speaker: "user" }), doing("chat", { text: "Hush", as: "user" })],
  ["other", doing("rollMode", { mode: "selfroll" }), doing("chatMode", { mode: "self" })],
  ["other", doing("cycleTokens", { mode: "all" }), doing("cycle")],
];

export const CASES = [...TOKENS, ...COMBAT, ...MACROS, ...AUDIO, ...SCENES, ...OTHERS];
