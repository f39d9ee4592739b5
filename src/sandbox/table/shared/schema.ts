import { CONST } from "./constants";
import { deepClone, mergeObject, randomID, type Data } from "./objects";

export interface Schema {
  /** The field of its parent, or of `game`, that holds documents of this kind. */
  collection: string;
  embedded?: readonly string[];
  /** Every stored field, with its initial value. */
  fields: Data;
}

const FILED = { name: "", folder: null, sort: 0, ownership: { default: 0 } };
const TYPED = { type: "base", system: {} };

const PROTOTYPE_TOKEN = {
  name: "",
  actorLink: false,
  width: 1,
  height: 1,
  texture: { src: null, scaleX: 1, scaleY: 1, tint: "#ffffff" },
  rotation: 0,
  lockRotation: false,
  alpha: 1,
  disposition: CONST.TOKEN_DISPOSITIONS.HOSTILE,
  displayName: 0,
  displayBars: 0,
  bar1: {},
  bar2: {},
  sight: { enabled: false, range: 0, angle: 360, visionMode: "basic", color: null, saturation: 0 },
  light: {
    dim: 0,
    bright: 0,
    angle: 360,
    color: null,
    alpha: 0.5,
    animation: { type: null, speed: 5, intensity: 5, reverse: false },
  },
  detectionModes: [],
  ring: { enabled: false, subject: { texture: null, scale: 1 } },
  movementAction: null,
  flags: {},
};

const schemas = {
  Actor: {
    collection: "actors",
    embedded: ["Item", "ActiveEffect"],
    fields: { ...FILED, ...TYPED, img: null, prototypeToken: { ...PROTOTYPE_TOKEN, randomImg: false } },
  },
  Item: { collection: "items", embedded: ["ActiveEffect"], fields: { ...FILED, ...TYPED, img: null } },
  ActiveEffect: {
    collection: "effects",
    fields: {
      ...TYPED,
      name: "",
      img: null,
      description: "",
      changes: [],
      statuses: [],
      disabled: false,
      transfer: true,
      origin: null,
      duration: {},
      tint: "#ffffff",
      sort: 0,
    },
  },
  Scene: {
    collection: "scenes",
    embedded: ["Token", "Wall", "Level"],
    fields: {
      ...FILED,
      active: false,
      navigation: true,
      navName: "",
      navOrder: 0,
      width: 2000,
      height: 1400,
      padding: 0,
      thumb: null,
      background: { src: null },
      backgroundColor: "#999999",
      grid: { type: CONST.GRID_TYPES.SQUARE, size: 100, distance: 5, units: "ft" },
      environment: { darknessLevel: 0, darknessLock: false, globalLight: { enabled: false } },
      tokenVision: true,
      regions: [],
      weather: "",
    },
  },
  Token: {
    collection: "tokens",
    fields: {
      ...PROTOTYPE_TOKEN,
      actorId: null,
      delta: {},
      x: 0,
      y: 0,
      elevation: 0,
      sort: 0,
      hidden: false,
      locked: false,
      _movementHistory: [],
    },
  },
  Level: { collection: "levels", fields: { name: "", elevation: { bottom: 0, top: 20 }, sort: 0 } },
  Wall: { collection: "walls", fields: { c: [0, 0, 0, 0], move: 20, sight: 20, door: 0, ds: 0 } },
  User: {
    collection: "users",
    fields: { name: "", role: 1, character: null, avatar: null, color: "#cc6633", hotbar: {}, permissions: {} },
  },
  Combat: {
    collection: "combats",
    embedded: ["Combatant"],
    fields: { ...TYPED, scene: null, active: false, round: 0, turn: null, sort: 0 },
  },
  Combatant: {
    collection: "combatants",
    fields: {
      ...TYPED,
      name: "",
      img: null,
      actorId: null,
      tokenId: null,
      sceneId: null,
      initiative: null,
      hidden: false,
      defeated: false,
    },
  },
  Macro: {
    collection: "macros",
    fields: { ...FILED, type: "chat", author: null, img: "icons/svg/dice-target.svg", scope: "global", command: "" },
  },
  Playlist: {
    collection: "playlists",
    embedded: ["PlaylistSound"],
    fields: { ...FILED, description: "", mode: 0, playing: false, fade: null, channel: "music", sorting: "a" },
  },
  PlaylistSound: {
    collection: "sounds",
    fields: { name: "", path: null, playing: false, pausedTime: null, repeat: false, volume: 0.5, fade: null, sort: 0 },
  },
  RollTable: {
    collection: "tables",
    embedded: ["TableResult"],
    fields: { ...FILED, img: "icons/svg/d20-grey.svg", description: "", formula: "", replacement: true },
  },
  TableResult: {
    collection: "results",
    fields: { type: "text", name: "", description: "", img: null, weight: 1, range: [], drawn: false },
  },
  JournalEntry: { collection: "journal", embedded: ["JournalEntryPage"], fields: FILED },
  JournalEntryPage: {
    collection: "pages",
    fields: { name: "", type: "text", text: { content: "" }, src: null, sort: 0, ownership: { default: -1 } },
  },
  ChatMessage: {
    collection: "messages",
    fields: {
      ...TYPED,
      author: null,
      style: 0,
      timestamp: 0,
      flavor: "",
      content: "",
      speaker: {},
      whisper: [],
      blind: false,
      rolls: [],
      sound: null,
    },
  },
  Folder: { collection: "folders", fields: { name: "", type: "", folder: null, sort: 0, color: null } },
  Setting: { collection: "settings", fields: { key: "", value: null, user: null } },
} satisfies Record<string, Schema>;

export type DocumentName = keyof typeof schemas;
export const SCHEMAS: Record<DocumentName, Schema> = schemas;

export function isDocumentName(name: unknown): name is DocumentName {
  return typeof name === "string" && Object.hasOwn(SCHEMAS, name);
}

/** The kinds of document that `name` holds, each with the field that holds them. */
export function embeddedIn(name: DocumentName): [DocumentName, string][] {
  return (SCHEMAS[name].embedded ?? []).filter(isDocumentName).map((child) => [child, SCHEMAS[child].collection]);
}

/** A copy of `data` with an id and every missing field filled in, down through its embedded documents. */
export function completeSource(name: DocumentName, data: Data): Data {
  const source = mergeObject(deepClone({ ...SCHEMAS[name].fields, flags: {}, _stats: {} }), data);
  source._id ??= randomID();
  for (const [child, field] of embeddedIn(name)) {
    source[field] = (source[field] ?? []).map((inner: Data) => completeSource(child, inner));
  }
  if (name === "Actor") {
    source.img ||= CONST.DEFAULT_TOKEN;
    source.prototypeToken.name ||= source.name;
    source.prototypeToken.texture.src ||= source.img;
  }
  if (name === "Item") source.img ||= "icons/svg/item-bag.svg";
  if (name === "Token") source.texture.src ||= CONST.DEFAULT_TOKEN;
  return source;
}

/** The source of a new token for an actor. Bars that its prototype leaves unset follow the system's manifest. */
export function tokenSource(actor: Data, system: Data, overrides: Data = {}): Data {
  const { randomImg, ...token } = deepClone(actor.prototypeToken);
  const bars = { bar1: system.primaryTokenAttribute, bar2: system.secondaryTokenAttribute };
  for (const [bar, attribute = null] of Object.entries(bars)) token[bar] = { attribute, ...token[bar] };
  return completeSource("Token", mergeObject({ ...token, actorId: actor._id }, overrides));
}
