import type { PermissionCategory } from "../table/permissions";

const EVERYONE = [true, true, true, true];

/** Who has each permission until the GM says otherwise. `All` is the switch for the whole action. */
const DEFAULTS = {
  Token: { All: EVERYONE, Stats: EVERYONE, Edit: EVERYONE },
} satisfies Record<string, Record<string, boolean[]>>;

type Defaults = typeof DEFAULTS;
export type CorePermission = { [C in keyof Defaults]: `${C}.${keyof Defaults[C] & string}` }[keyof Defaults];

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
