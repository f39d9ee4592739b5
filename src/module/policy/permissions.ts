import { fire } from "../base/hooks";
import { t } from "../base/i18n";
import { notify } from "../base/notify";
import { entriesFormat } from "../storage/formats";
import { SettingStore } from "../storage/setting-store";

export const PERMISSIONS_CHANGED = "deckhand.permissionsChanged";

const WARNING_INTERVAL_MS = 5000;
const GAME_MASTERS = [false, false, true, true];

export interface Permission {
  /** Its full id is `<category id>.<id>`. */
  id: string;
  label?: string;
  hint?: string;
  /** Hides it from the GM's window and grants it to all. */
  disable?: boolean;
  /** For Player, Trusted Player, Assistant and Game Master. Without it, the last two. */
  default?: boolean[];
}

export interface PermissionCategory {
  id: string;
  label?: string;
  disable?: boolean;
  permissions?: Permission[];
}

interface StoredPermissions {
  version: number;
  /** By full id. Holds only what the GM has changed, and keeps the ids of modules that are off for now. */
  roles: Record<string, boolean[]>;
}

const FORMAT = entriesFormat<StoredPermissions>({ version: 1, roles: {} }, "roles", Array.isArray);

function mergeById<T extends { id: string }>(known: T[], added: T[], merge: (old: T, patch: T) => T): T[] {
  const byId = new Map(known.map((item) => [item.id, item]));
  for (const item of added) {
    const old = byId.get(item.id);
    byId.set(item.id, old ? merge(old, item) : item);
  }
  return [...byId.values()];
}

/** What each role may do from a deck. It only narrows what Foundry allows, and never widens it. */
export class Permissions {
  readonly #store = new SettingStore("permissions", "world", FORMAT);
  #categories: PermissionCategory[] = [];
  #lastWarning = -Infinity;

  registerSetting(): void {
    this.#store.register(() => fire(PERMISSIONS_CHANGED));
  }

  get permissions(): readonly PermissionCategory[] {
    return this.#categories;
  }

  /** Adds categories and permissions, or patches those with the same ids. */
  define(categories: PermissionCategory[]): void {
    this.#categories = mergeById(this.#categories, categories, (old, patch) => ({
      ...old,
      ...patch,
      permissions: mergeById(old.permissions ?? [], patch.permissions ?? [], (a, b) => ({ ...a, ...b })),
    }));
  }

  #find(id: string): { category?: PermissionCategory; permission?: Permission } {
    const category = this.#categories.find((each) => id.startsWith(`${each.id}.`));
    return { category, permission: category?.permissions?.find((each) => id === `${category.id}.${each.id}`) };
  }

  defaultRolesFor(id: string): boolean[] {
    return this.#find(id).permission?.default ?? GAME_MASTERS;
  }

  /** Whether Player, Trusted Player, Assistant and Game Master have it. */
  rolesFor(id: string): boolean[] {
    const { category, permission } = this.#find(id);
    if (category?.disable || permission?.disable) return [true, true, true, true];
    const stored = this.#store.value.roles[id];
    return Array.isArray(stored) ? stored : this.defaultRolesFor(id);
  }

  save(roles: Record<string, boolean[]>): Promise<void> {
    return this.#store.update((stored) => {
      const changed = Object.entries({ ...stored.roles, ...roles }).filter(
        ([id, allowed]) => !(id in roles) || String(allowed) !== String(this.defaultRolesFor(id)),
      );
      return { ...stored, roles: Object.fromEntries(changed) };
    });
  }

  /** The second argument may be the user's id, as in older Material Deck modules. */
  getPermission(id: string, notifyIfDenied: boolean | string = false, userId?: string): boolean {
    const who = typeof notifyIfDenied === "string" ? notifyIfDenied : userId;
    const role = (who ? game.users.get(who) : game.user)?.role ?? 0;
    const isAllowed = this.rolesFor(id)[role - 1] === true;
    if (!isAllowed && notifyIfDenied === true) this.warnDenied();
    return isAllowed;
  }

  getPermissions(ids: string[], mode: "or" | "and" = "or", userId?: string): boolean {
    return ids[mode === "and" ? "every" : "some"]((id) => this.getPermission(id, false, userId));
  }

  /** At most one warning every few seconds, since a held key asks again and again. */
  warnDenied(): void {
    if (performance.now() - this.#lastWarning < WARNING_INTERVAL_MS) return;
    this.#lastWarning = performance.now();
    notify("warn", t("keys.denied"));
  }
}
