// What Deckhand uses of Foundry. A test holds the first table against the source.
import { MODULE_ID } from "../../link/names";
import { currentScene } from "../policy/subjects";
import { globalHolders, type Holder } from "./inspect";

const GLOBALS = {
  game: "combat paused ready release.generation togglePause() version",
  "game.actors": "filter() find() get() has()",
  "game.audio": "locked unlock",
  "game.combats": "get() has()",
  "game.i18n": "format() getListFormatter() has() lang localize() translations",
  "game.journal": "filter()",
  "game.keybindings": "get() register()",
  "game.keyboard": "downKeys",
  "game.macros": "filter()",
  "game.messages": "contents has()",
  "game.modules": "get()",
  "game.packs": "filter()",
  "game.playlists": "filter() find()",
  "game.scenes": "active filter() get() has() preload()",
  "game.settings": "get() register() registerMenu() set() settings",
  "game.system": "documentTypes id title version",
  "game.tables": "filter()",
  "game.time": "advance() calendar.days components",
  "game.tooltip": "activate() deactivate() element",
  "game.user": "can() character getFlag() getHotbarMacros() id isGM isSelf name role setFlag() targets update()",
  "game.users": "filter() get() some()",
  canvas: "animatePan() controls.drawPing() grid initialized loading pan() ready scene stage",
  ui: "playlists.render()",
  "ui.controls": "activate() control controls tool",
  "ui.hotbar": "changePage() page",
  "ui.notifications": "error() info() warn()",
  "ui.sidebar": "changeTab() collapse() expand() expanded tabGroups.primary",
  Hooks: "callAll() events off() on() once()",
  Math: "clamp()",
  Roll: "create() prototype.toMessage() validate()",
  CONFIG: "Dice.rolls specialStatusEffects.DEFEATED statusEffects time.roundTime weatherEffects",
  "CONFIG.Actor": "documentClass",
  "CONFIG.Canvas": "lightAnimations visionModes",
  "CONFIG.ChatMessage.documentClass": "create() getSpeaker()",
  "CONFIG.DatabaseBackend": "getFlagScopes()",
  "CONFIG.Item": "documentClass typeLabels",
  "CONFIG.Combat.documentClass": "create()",
  "CONFIG.Macro.documentClass": "create()",
  "CONFIG.Playlist.documentClass": "create()",
  "CONFIG.PlaylistSound.documentClass": "create()",
  "CONFIG.Scene.documentClass": "create()",
  "CONFIG.Token.documentClass": "createCombatants()",
  CONST: "GRID_TYPES MOVEMENT_DIRECTIONS PLAYLIST_MODES TOKEN_DISPLAY_MODES TOKEN_DISPOSITIONS WALL_DOOR_STATES",
  foundry: "abstract.Document() canvas.placeables.Token() helpers.interaction.KeyboardManager.MODIFIER_KEYS",
  "foundry.applications":
    "handlebars.getTemplate() handlebars.renderTemplate() instances.values() ux.TextEditor.implementation.getDragEventData()",
  "foundry.applications.api": "ApplicationV2() DialogV2.confirm() DialogV2.wait() HandlebarsApplicationMixin()",
  "foundry.audio.AudioHelper": "inputToVolume() volumeToInput()",
  "foundry.documents.collections.Journal": "show() showImage()",
  "foundry.utils": `deepClone() escapeHTML() expandObject() flattenObject() fromUuid() fromUuidSync() getProperty()
    getRoute() isEmpty() isNewerVersion() mergeObject() randomID() saveDataToFile() setProperty()`,
};

const DOCUMENT = "_source documentName id isOwner testUserPermission() update() uuid";

function documentHolder(documentName: string, sample: () => unknown, members: string): Holder {
  return { name: documentName, documentName, sample, members: `${DOCUMENT} ${members}` };
}

/** The first embedded document that any of these has. */
function firstIn<T>(parents: Iterable<T>, children: (parent: T) => Iterable<unknown>): unknown {
  for (const parent of parents) for (const child of children(parent)) return child;
  return undefined;
}

const token = (): TokenDocument.Implementation | undefined => currentScene()?.tokens.find(({ isOwner }) => isOwner);

function documentHolders(): Holder[] {
  const { actors, combats, journal, macros, playlists, tables } = game;
  return [
    documentHolder(
      "Actor",
      () => actors.contents[0],
      `appliedEffects clone() effects getRollData() getTokenDocument() getTokenImages() hasPlayerOwner img items modifyTokenAttribute() name
      prototypeToken.actorLink prototypeToken.getBarAttribute() prototypeToken.randomImg prototypeToken.texture.src
      sheet statuses system toggleStatusEffect() token`,
    ),
    documentHolder("Item", () => firstIn(actors, ({ items }) => items), "img name parent sheet sort system type"),
    documentHolder("ActiveEffect", () => firstIn(actors, ({ effects }) => effects), "delete() disabled img statuses"),
    documentHolder(
      "Token",
      token,
      `actor actorId actorLink baseActor combatant displayBars displayName disposition getBarAttribute() getCenterPoint()
      elevation getSize() hidden inCombat isSecret locked move() movement.state movementHistory name revertRecordedMovement() updateVisionMode() object rotation sheet texture.src toggleCombatant()`,
    ),
    documentHolder(
      "Scene",
      currentScene,
      `activate() active dimensions.sceneWidth environment.darknessLevel environment.darknessLock grid.getShiftedPoint()
      grid.measurePath() grid.size grid.units isView navName navOrder navigation playlist thumb tokens view() visible walls weather
      ${game.release.generation >= 14 ? "availableLevels" : ""}`,
    ),
    documentHolder("Wall", () => firstIn(game.scenes, ({ walls }) => walls), "c door ds"),
    documentHolder(
      "Combat",
      () => combats.contents[0],
      `combatant combatants endCombat() nextRound() nextTurn() previousRound() previousTurn() rollInitiative() round
      startCombat() started turn turns`,
    ),
    documentHolder(
      "Combatant",
      () => firstIn(combats, ({ combatants }) => combatants),
      "actor actorId hidden img initiative isDefeated isNPC name token tokenId",
    ),
    documentHolder("ChatMessage", () => game.messages.contents[0], "blind isContentVisible rolls speaker"),
    documentHolder("Macro", () => macros.contents[0], "canExecute execute() folder img name visible"),
    documentHolder(
      "Playlist",
      () => playlists.contents[0],
      "createEmbeddedDocuments() mode playAll() playNext() playSound() playing sorting sounds stopAll() stopSound()",
    ),
    documentHolder(
      "PlaylistSound",
      () => firstIn(playlists, ({ sounds }) => sounds),
      "path pausedTime playing repeat sort sound volume",
    ),
    documentHolder("RollTable", () => tables.contents[0], "draw() img replacement results"),
    documentHolder("JournalEntry", () => journal.contents[0], "pages sheet"),
  ];
}

/** An object that has a field for each of the names, so that they can be checked as members are. */
function named(names: Iterable<string>): object {
  return Object.fromEntries([...names].map((name) => [name, true]));
}

export function foundryHolders(): Holder[] {
  const chatMode = game.release.generation >= 14 ? "messageMode" : "rollMode";
  return [
    ...globalHolders(GLOBALS),
    ...documentHolders(),
    { name: "canvas.tokens", sample: () => canvas?.tokens, members: "activate() active controlled hover placeables" },
    {
      name: "Token.object",
      sample: () => token()?.object,
      members: "actor center checkCollision() control() controlled document isTargeted isVisible setTarget()",
    },
    { name: "Module", sample: () => game.modules.get(MODULE_ID), members: "active esmodules languages styles title" },
    {
      name: "Compendium",
      sample: () => game.packs.contents[0],
      members: "apps collection getDocument() getIndex() render() title visible",
    },
    {
      name: "settings.core",
      sample: () => named([...game.settings.settings.keys()].map((key) => key.replace(/^core\./, ""))),
      members: `${chatMode} globalAmbientVolume globalInterfaceVolume globalPlaylistVolume`,
    },
    {
      name: "page",
      sample: () => named([...document.querySelectorAll("[id]")].map(({ id }) => id)),
      members: "chat-notifications hotbar scene-controls scene-navigation sidebar ui-right-column-1 ui-top",
    },
  ];
}
