import type { PermissionCategory, Permissions } from "../table/permissions";

const EVERYONE = [true, true, true, true];
const TRUSTED = [false, true, true, true];

/** Who has each permission until the GM says otherwise. `All` is the switch for the whole action. */
const DEFAULTS = {
  Token: { All: EVERYONE, Stats: EVERYONE, Edit: EVERYONE, Move: EVERYONE, Vision: TRUSTED, Formula: EVERYONE },
  Hud: { All: EVERYONE },
  Macro: { All: EVERYONE },
} satisfies Record<string, Record<string, boolean[]>>;

type Defaults = typeof DEFAULTS;
export type CorePermission = { [C in keyof Defaults]: `${C}.${keyof Defaults[C] & string}` }[keyof Defaults];

/** Whether this user has the permission. Asking for none gives true. */
export type Allows = (permission?: CorePermission) => boolean;

export function allowsOf(permissions: Pick<Permissions, "getPermission">): Allows {
  return (permission) => !permission || permissions.getPermission(permission);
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
