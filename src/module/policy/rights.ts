// The GM's permissions. Forms and faces ask `allows`; whatever changes the game calls `requireAllowed` itself, so that
// it does not matter which key, formula, step or click led there.
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import type { PermissionCategory } from "./permissions";

const EVERYONE = [true, true, true, true];
const TRUSTED = [false, true, true, true];
const GMS = [false, false, true, true];

/** Who has each permission until the GM says otherwise. `All` is the switch for the whole action. */
const DEFAULTS = {
  Token: { All: EVERYONE, Stats: EVERYONE, Edit: EVERYONE, Move: EVERYONE, Vision: TRUSTED, Formula: EVERYONE },
  Custom: { All: EVERYONE, Webhook: EVERYONE },
  Hud: { All: EVERYONE },
  Combat: { All: EVERYONE, Control: GMS, EndTurn: EVERYONE, Initiative: EVERYONE, Tokens: EVERYONE },
  Macro: { All: EVERYONE },
  Audio: { All: EVERYONE, Playlists: EVERYONE, Soundboard: GMS, Volume: EVERYONE },
  Scene: {
    All: EVERYONE,
    DisplayVisible: EVERYONE,
    ViewAll: GMS,
    OpenAny: EVERYONE,
    Activate: GMS,
    Darkness: GMS,
    Camera: EVERYONE,
    Weather: GMS,
    Doors: GMS,
  },
  Other: {
    All: EVERYONE,
    Pause: GMS,
    Undo: EVERYONE,
    Dice: EVERYONE,
    Tables: EVERYONE,
    Journal: EVERYONE,
    Chat: EVERYONE,
    Interface: EVERYONE,
    Show: GMS,
    Time: GMS,
  },
} satisfies Record<string, Record<string, boolean[]>>;

type Defaults = typeof DEFAULTS;
export type CorePermission = { [C in keyof Defaults]: `${C}.${keyof Defaults[C] & string}` }[keyof Defaults];

export function allows(permission: CorePermission): boolean {
  return game.deckhand.permissions.getPermission(permission);
}

export function requireAllowed(permission: CorePermission): void {
  if (!allows(permission)) throw new UserError(t("common.denied"));
}

/** Labels are translation keys, since these are defined before Foundry has loaded its languages. */
export function corePermissions(): PermissionCategory[] {
  return Object.entries(DEFAULTS).map(([category, permissions]) => ({
    id: category,
    label: `DECKHAND.permissions.${category}.label`,
    permissions: Object.entries(permissions).map(([id, roles]) => ({
      id,
      label: `DECKHAND.permissions.${category}.${id}`,
      default: roles,
    })),
  }));
}
