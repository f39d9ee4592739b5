// `game.deckhand.deckKit()`: what the deck's half of an adapter is made of. docs/adapter-kit.md explains it.
import type { Form, SelectOption, Setting, SettingValue, Visibility } from "../../form/setting";
import type {
  ButtonActions,
  ButtonData,
  Display,
  DisplayOptions,
  InputEntry,
  KeySettings,
  PressData,
  UpdateEntry,
} from "./deck-action";
import type { Modifiers } from "./tree";

interface IconSource<Own> {
  iconOf(data: ButtonData, own: Own): string | undefined | Promise<string | undefined>;
}

/** Something that a press or a hold does to a token. `own` holds the values of its own settings. */
export interface TokenPress<Own = KeySettings> {
  /** The full id of the permission that it needs, such as `Token.Edit`. */
  permission?: string;
  /** Shown under the list while this is chosen. Ids, in `showOn` too, are relative to the press. */
  settings?(): Form;
  /** Shown with `display.icon: "onPress"`. */
  icon: string | IconSource<Own>["iconOf"];
  /** For a key that shows nothing but that icon. */
  caption?(own: Own): string;
  /** For a press that switches something: whether that is on. */
  isOn?(data: ButtonData, own: Own): boolean;
  /** Hooks after which `isOn` or `icon` may differ although the subject has not changed. */
  on?: string[];
  per: NonNullable<InputEntry["per"]>;
  run(data: PressData, own: Own): unknown;
}

/** By the value that a key stores. */
export type TokenPresses = Record<string, TokenPress>;

/** Something that a token key shows. `own` holds the settings under `tokenMode.stats`. */
export interface TokenStat<Own = KeySettings> {
  /** Shown with `display.icon: "stats"`, which `wantsIcon` tells. */
  icon: string | { of(own: Own): string }["of"];
  /** Nothing where the actor lacks it. */
  read(actor: Actor.Implementation, own: Own, wantsIcon: boolean): string | number | Display | undefined;
  /** Tells apart the stats that share an icon. */
  caption?(own: Own): string | undefined;
}

/** What other modules add to one action. */
export interface Rivals {
  /** One of them is a whole adapter for the game system, since it brings the stats `HP` and `AC`. */
  readonly replaceUs: boolean;
  /** Whether one of them adds this option to that list. */
  offers(listId: string | undefined, value: SettingValue | undefined): boolean;
  /** These settings, less what the others bring. */
  yieldIn(form: Form): Form;
}

/** Each `text` is a translation key, as `kit.t` takes it. */
export interface SettingsKit {
  field(id: string, type: Setting["type"], text: string, more?: Setting): Setting;
  /** A drop-down list labelled `<text>.label`, whose options are labelled `<text>.<value>`. */
  select(id: string, text: string, values: readonly string[], more?: Setting): Setting;
  /** Spread into a setting, it shows that setting only while `id` has one of these values. */
  when(id: string, ...values: unknown[]): { visibility: Visibility };
  /** Adds options to a list that exists, and their settings under it. */
  extendList(id: string, options: SelectOption[], settings: Form): Form;
  /** The number in a setting, or nothing if it is blank. Other text throws a `UserError` that names the setting. */
  optionalNumber(value: unknown, text: string): number | undefined;
  /** As `optionalNumber`, and a blank throws too. */
  requiredNumber(value: unknown, text: string): number;
  /** For an adapter that gives way to others. `moduleId` is its own. */
  rivalsOf(moduleId: string, actionId: string): Rivals;
}

export interface PressKit {
  /** Offers the presses under On Press and On Hold of a token or combat key, each labelled `<text>.<name>`. */
  pressSettings(presses: TokenPresses, text: string): Form;
  /** Shows and runs those that the key has chosen. One named like a built-in press takes its place. */
  pressActions(presses: TokenPresses, settings: KeySettings): ButtonActions;
  /** The built-in press `status`, to build on. */
  readonly statusPress: TokenPress<{ id: string; overlay?: boolean }>;
  /** The deck's modifier keys for one press, which uses up the tapped ones. */
  takeModifiers(): Modifiers;
  /** Whether this user has the permission. Asking for none gives true. */
  allows(permission?: string): boolean;
}

export interface DisplayKit {
  /** The ring, in the key's own colours, that shows whether its function is on. */
  stateRing(settings: KeySettings, isOn: boolean): DisplayOptions;
  /** Whether a token key shows neither a name nor a title, so that a caption is of use. */
  isUntitled(settings: KeySettings): boolean;
  /** Shows the stat that the key has chosen, if it is one of these. */
  statEntries(stats: Record<string, TokenStat>, settings: KeySettings): UpdateEntry[];
  /** Such as "7/12", in the style `nr`, `heart`, `bar` or `box`. */
  gauge(count: { value: number; max?: number }, style?: string): Display;
  /** What a key shows for a stat that its subject lacks. */
  readonly NO_VALUE: string;
}

/** No member needs `this`, so they can be destructured. */
export interface DeckKit extends SettingsKit, PressKit, DisplayKit {}
