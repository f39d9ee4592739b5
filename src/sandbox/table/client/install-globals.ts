import { CONST } from "../shared/constants";
import { mergeObject, type Data } from "../shared/objects";
import { Canvas, canvas } from "./canvas/canvas";
import { Token } from "./canvas/token";
import { TokenLayer } from "./canvas/token-layer";
import { Collection } from "./core/collection";
import { CONFIG } from "./core/config";
import { DatabaseBackend } from "./core/database-backend";
import { Game, game } from "./core/game";
import { Hooks } from "./core/hooks";
import { ClientKeybindings, KeyboardManager } from "./core/keyboard";
import { foundry } from "./core/namespace";
import { extendPrimitives } from "./core/primitives";
import { ClientSettings } from "./core/settings";
import { utils } from "./core/utils";
import { fromUuid, fromUuidSync } from "./core/uuid";
import { Roll } from "./dice/roll";
import { ActiveEffect } from "./documents/active-effect";
import { Actor } from "./documents/actor";
import { ChatMessage } from "./documents/chat-message";
import { Combat, Combatant } from "./documents/combat";
import { Document } from "./documents/document";
import { Item } from "./documents/item";
import { Macro } from "./documents/macro";
import { applyMode, modeConfig, modeOption } from "./documents/message-modes";
import { Folder, JournalEntry, JournalEntryPage, Level, Setting, WallDocument } from "./documents/plain-documents";
import { AudioHelper, Playlist, PlaylistSound } from "./documents/playlist";
import { FORCED_DELETION } from "./documents/requests";
import { RollTable, TableResult } from "./documents/roll-table";
import { Scene } from "./documents/scene";
import { TokenDocument } from "./documents/token-document";
import { User } from "./documents/user";

const DOCUMENTS = {
  ...{ ActiveEffect, Actor, ChatMessage, Combat, Combatant, Folder, Item, JournalEntry, JournalEntryPage, Macro },
  ...{ Level, Playlist, PlaylistSound, RollTable, Scene, Setting, TableResult, TokenDocument, User, WallDocument },
};

/** Puts Foundry's names on `window`, as the game's generation has them. */
export function installGlobals(): void {
  extendPrimitives();
  for (const documentClass of Object.values(DOCUMENTS)) {
    Object.assign((CONFIG[documentClass.documentName] ??= {}), { documentClass });
  }
  CONFIG.DatabaseBackend = new DatabaseBackend();
  CONFIG.Token.objectClass = Token;
  CONFIG.Dice.rolls.push(Roll);
  const getDocumentClass = (name: string): unknown => CONFIG[name]?.documentClass;

  Object.assign(foundry, {
    CONST,
    Game,
    abstract: { Document },
    audio: { AudioHelper },
    canvas: { Canvas, layers: { TokenLayer }, placeables: { Token } },
    dice: { Roll },
    documents: { ...DOCUMENTS },
    helpers: { Hooks, ClientSettings, interaction: { ClientKeybindings, KeyboardManager } },
    utils: Object.assign(utils, { getDocumentClass }),
  });
  Object.assign(game, { canvas });
  Object.assign(globalThis, DOCUMENTS, { foundry, game, canvas, CONFIG, CONST, Hooks, Roll, Token });
  Object.assign(globalThis, { Collection, KeyboardManager, fromUuid, fromUuidSync, getDocumentClass });

  if (game.release.generation < 14) installV13();
  else installV14();
  registerCoreSettings();
}

function installV13(): void {
  const { deepClone, duplicate, expandObject, flattenObject, getProperty, hasProperty, setProperty, randomID } = utils;
  Object.assign(globalThis, { deepClone, duplicate, expandObject, flattenObject, mergeObject, randomID });
  Object.assign(globalThis, { getProperty, hasProperty, setProperty });
  CONFIG.Dice.rollModes = modeConfig();
  Object.assign(ChatMessage, { applyRollMode: applyMode });
}

function installV14(): void {
  Object.assign(globalThis, { _del: FORCED_DELETION });
  CONFIG.ChatMessage.modes = modeConfig();
  Object.assign(ChatMessage, { applyMode });
}

/** v14 looks statuses up by id, and still answers as an array. Call when systems and modules have set theirs. */
export function keyStatusEffects(): void {
  if (game.release.generation < 14 || !Array.isArray(CONFIG.statusEffects)) return;
  CONFIG.statusEffects = new Proxy(CONFIG.statusEffects, {
    get: (statuses, key) => Reflect.get(statuses, key) ?? statuses.find(({ id }) => id === key),
  });
}

function registerCoreSettings(): void {
  const settings: Record<string, Data> = {
    noCanvas: { name: "Disable Game Canvas", type: Boolean, default: false, config: true, requiresReload: true },
    language: { type: String, default: "en" },
    keybindings: { type: Object, default: {} },
    uiConfig: { type: Object, default: { uiScale: 1, colorScheme: { applications: "dark", interface: "dark" } } },
    globalPlaylistVolume: { type: Number, default: 0.5 },
    globalAmbientVolume: { type: Number, default: 0.5 },
    globalInterfaceVolume: { type: Number, default: 0.5 },
    tokenAutoRotate: { scope: "world", type: Boolean, default: true },
    // On v14 the old key stays registered, and reads null.
    rollMode: { type: String, default: null },
    [modeOption()]: { type: String, default: Object.keys(modeConfig())[0] },
  };
  for (const [key, config] of Object.entries(settings)) game.settings.register("core", key, config);
  game.time.register();
}
