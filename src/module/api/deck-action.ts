// The contract between the key runtime and an action, built in or third-party. docs/adapters.md explains it.
import type { Form, SettingValue } from "../../form";
import type { Badge } from "../render/face";
import type { Subject } from "../policy/subjects";
import type { Press, Thing } from "./press";

export type { Press, Thing };
export type { OwnUndo, Recorder } from "../undo/history";

/** A key's nested settings with every default filled in. Their shape is whatever the action's form declares. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- third parties' forms decide the shape
export type KeySettings = Record<string, any>;

export interface DeckAction {
  id: string;
  /** Settings to add to the action's form, or to patch by id. */
  settingsConfig?(): Form;
  /** Called when a key appears or is edited, and again as each press or turn begins. */
  buttonActions?(settings: KeySettings, button: Button): ButtonActions | undefined;
  /** Who a key acts on; it shows the first. The last registration to give an answer decides. */
  subjects?(settings: KeySettings, button: Button): Subject[] | undefined;
}

export interface ButtonActions {
  update?: UpdateEntry[];
  keyDown?: InputEntry[];
  keyUp?: InputEntry[];
  hold?: HoldEntry[];
  /** Runs in place of two quick presses. A key that has it waits a moment before it runs a single press. */
  doubleTap?: InputEntry[];
  /** Runs in place of `keyUp` when a press is cut short, by a page change, a lost connection or another subject. */
  cancel?: InputEntry[];
  /** Turns of a dial. Those made while a run is under way add up, and arrive as one. */
  dial?: InputEntry[];
  /** A press on a dial. If any registration gives one of the two, they take the place of the key lists. */
  dialDown?: InputEntry[];
  dialUp?: InputEntry[];
  /** A tap on a dial's part of the touch strip. */
  touch?: InputEntry[];
  /** Asked in turn before each press, turn or tap, which goes ahead only if all give true. */
  guard?: GuardEntry[];
}

export type ListName = keyof ButtonActions;

interface Entry {
  /** Replaces an earlier registration's entry with the same source in the same list. */
  source?: string;
  /** `false` blocks the entry, and the key says so. */
  permission?: boolean;
}

export interface UpdateEntry extends Entry {
  run(data: ButtonData): UpdateResult | Promise<UpdateResult>;
  /** Hooks that run it again. It also runs whenever the key's subject changes, or is changed. */
  on?: string[];
  /** Results combine from low to high, then in order of registration. The default is 0. */
  priority?: number;
}

export interface InputEntry extends Entry {
  run(data: PressData): unknown;
  /** On `keyUp`: skipped if a hold ran. */
  stopOnHold?: boolean;
  /** How often it runs with several subjects. The default is `actor` for the source `onPress`, else `key`. */
  per?: "key" | "actor" | "token";
}

export interface HoldEntry extends InputEntry {
  /** Milliseconds until the first run. */
  delay?: number;
  /** Milliseconds between further runs; without it there is one. */
  period?: number;
  /** The most runs in one hold. */
  limit?: number;
}

/** With `permission: false` the whole key is denied, and shows nothing else. */
export interface GuardEntry extends Entry {
  run(data: PressData): boolean | Promise<boolean>;
}

export interface ButtonData extends Subject {
  actionType: ListName;
  settings: KeySettings;
  button: Button;
  /** The hook that caused this update, with its arguments. */
  hook?: string;
  args?: unknown[];
  /** Of a turn: positive is clockwise, and `pressed` tells whether the dial was held down. */
  ticks?: number;
  pressed?: boolean;
  /** Of a tap on the touch strip: whether it was a long one. */
  hold?: boolean;
  /** Of a tap on a wide face: the `id` of the panel under the finger. */
  panel?: string;
  /** In every list but `update`. */
  press?: Press;
}

export interface PressData extends ButtonData {
  press: Press;
}

/** `"doNothing"` keeps what this entry showed last; nothing shows nothing. A list combines like several entries. */
export type UpdateResult = Display | Display[] | "doNothing" | undefined;

export interface Display {
  /** The texts of a key's entries stand on lines of their own. */
  text?: string | number | null;
  /** Stands before the next text, on its line. */
  prefix?: string;
  /** A path, a URL, Font Awesome classes, or layers of them. An empty one yields to another entry's. */
  icon?: string | null | (string | DisplayLayer)[];
  options?: DisplayOptions;
  overlay?: { color?: string; alpha?: number };
  /** What a dial does, in a few words each, for the Stream Deck app to show. An empty text takes one away. */
  triggers?: { rotate?: string; push?: string; touch?: string; longTouch?: string };
  /** What the key stands for while it shows this. The last entry that gives one decides. */
  thing?: Thing;
  /** Drops the text of the entries before it (`text`), or all that they show (`all`). */
  replace?: "text" | "all";
  /** On a dial, this is shown in place of all else. The last entry that gives one decides. A key ignores it. */
  wide?: WideFace;
}

/** One picture across the parts of the touch strip that neighbouring dials have. */
export interface WideFace {
  /** Neighbours that give the same id share the face of the leftmost. */
  id: string;
  /** From left to right. A function is told how many fit; any more are left out. */
  panels: Panel[] | ((most: number) => Panel[]);
}

export interface Panel {
  /** What a `touch` entry gets as `panel`. */
  id?: string;
  /** Its share of the width that is left when each has the least. The default is 1. */
  grow?: number;
  /** A narrow panel is laid out as a key, and a wide one as a dial. */
  display: Display | Display[];
}

export interface DisplayLayer {
  icon: string;
  /** 1 fills the key. */
  size?: number;
  /** Pixels from the centre of a 144 px key; y points up. */
  spacing?: { x?: number; y?: number };
  color?: string;
}

export interface DisplayOptions {
  background?: string;
  textColor?: string;
  border?: boolean;
  borderColor?: string;
  dim?: boolean;
  uses?: Uses;
  badges?: Badge[];
  /** Small icons in a row, such as conditions. */
  markers?: string[];
  /** For an `icon` that is a list of strings: each one's size and spacing. */
  iconSize?: number | number[];
  iconSpacing?: DisplayLayer["spacing"] | DisplayLayer["spacing"][];
}

export interface Uses {
  available?: number | string | null;
  maximum?: number | string | null;
  /** Replaces the numbers in the box. */
  text?: string | number;
  box?: boolean;
  /** `true`, or a colour. */
  bar?: boolean | string;
  heart?: boolean | string;
}

export interface SyncRequest {
  type: "setPageSync" | "setGlobalSync";
  payload: { action: string; sync: string; settings: { key: string; value: SettingValue }[] };
}

/** A visible key or dial. */
export interface Button {
  readonly context: string;
  readonly action: string;
  readonly device: { readonly id: string };
  readonly controller: "Keypad" | "Encoder";
  /** Null inside a multi-action. */
  readonly position: { readonly column: number; readonly row: number } | null;
  readonly settings: KeySettings;
  /** Aborts when the deck disconnects. Slow work must not go on acting after that. */
  readonly signal: AbortSignal;
  /** Who it acts on now. */
  subjects(): Subject[];
  /** Runs all its update entries again. */
  update(reason?: string): void;
  /** These three hold until the key's next update. */
  setTitle(text: string | number): void;
  setIcon(icon: Display["icon"], options?: DisplayOptions): void;
  set(text: string | number, icon: Display["icon"], options?: DisplayOptions): void;
  /** Writes settings to the other keys of a sync group. */
  sendData(request: SyncRequest): void;
  /** What the keys of that sync group share now, by dotted id; nothing if the device shows none of them. */
  shared(action: string, switchId: string): Record<string, SettingValue> | undefined;
  /** Stores values, by dotted id, in the Stream Deck's own settings for this key. */
  save(values: Record<string, SettingValue>): void;
}
