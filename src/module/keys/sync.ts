import { getPath, syncGroups, type Form, type SettingValue } from "../../form";
import type { Button, KeySettings, SyncRequest } from "../api/deck-action";
import type { Clock } from "../base/clock";
import { fire } from "../base/hooks";

/** Fires with the action's id after a sync group's values have changed. */
export const SYNC_CHANGED = "deckhand.syncChanged";

/** On a page change, the old page's keys may vanish only after the new ones appear. They must not be copied. */
const PAGE_SETTLE_MS = 250;

type Values = Record<string, SettingValue>;
type Scope = "page" | "device";

interface Group {
  device: string;
  action: string;
  switchId: string;
  scope: Scope;
}

export interface SyncParts {
  clock: Clock;
  form(action: string): Form;
  /** Oldest first. */
  keys(): Button[];
  /** Device-wide values, kept for the keys on pages that are not showing. */
  store: { get(group: string): Values | undefined; set(group: string, values: Values): void };
}

const SCOPES = new Map<unknown, Scope>([
  [true, "page"],
  ["page", "page"],
  ["global", "device"],
]);

function scopeOf(settings: KeySettings, switchId: string): Scope | undefined {
  return SCOPES.get(getPath(settings, switchId));
}

function storeKey({ device, action, switchId }: Group): string {
  return [device, action, switchId].join(" ");
}

/** Keys of one action that have the same switch on share the settings that name it. */
export class Sync {
  readonly #parts: SyncParts;

  constructor(parts: SyncParts) {
    this.#parts = parts;
  }

  appeared(key: Button): void {
    for (const group of this.#groupsOf(key)) {
      // The oldest member has nobody to copy: the others are about to copy it.
      const isOldest = (): boolean => group.scope === "page" && this.#members(group)[0] === key;
      const join = (): void => (isOldest() ? fire(SYNC_CHANGED, group.action) : this.#join(key, group));
      if (group.scope === "page" && key.position) this.#parts.clock.after(PAGE_SETTLE_MS, join);
      else join();
    }
  }

  /** After an edit in the inspector: a key that joins adopts the group's values, and a member passes its own on. */
  edited(key: Button, before: KeySettings): void {
    for (const group of this.#groupsOf(key)) {
      const values = this.#valuesOf(key.settings, group);
      if (scopeOf(before, group.switchId) !== group.scope) this.#join(key, group);
      else if (JSON.stringify(values) !== JSON.stringify(this.#valuesOf(before, group)))
        this.#write(key, group, values);
    }
  }

  send(sender: Button, { type, payload }: SyncRequest): void {
    const scope = type === "setGlobalSync" ? "device" : "page";
    const values = Object.fromEntries(payload.settings.map(({ key, value }) => [key, value]));
    this.#write(sender, { device: sender.device.id, action: payload.action, switchId: payload.sync, scope }, values);
  }

  shared(device: string, action: string, switchId: string): Values | undefined {
    const read = (scope: Scope): Values | undefined => this.#read({ device, action, switchId, scope });
    return read("page") ?? read("device");
  }

  #groupsOf({ action, device, settings }: Button): Group[] {
    return [...syncGroups(this.#parts.form(action)).keys()].flatMap((switchId) => {
      const scope = scopeOf(settings, switchId);
      return scope ? { device: device.id, action, switchId, scope } : [];
    });
  }

  #members({ device, action, switchId, scope }: Group): Button[] {
    return this.#parts
      .keys()
      .filter((key) => key.device.id === device && key.action === action && scopeOf(key.settings, switchId) === scope);
  }

  #valuesOf(settings: KeySettings, { action, switchId }: Group): Values {
    const ids = syncGroups(this.#parts.form(action)).get(switchId) ?? [];
    return Object.fromEntries(ids.map((id) => [id, getPath(settings, id) as SettingValue]));
  }

  #read(group: Group, except?: Button): Values | undefined {
    if (group.scope === "device") return this.#parts.store.get(storeKey(group));
    const member = this.#members(group).find((key) => key !== except);
    return member && this.#valuesOf(member.settings, group);
  }

  #join(key: Button, group: Group): void {
    if (!this.#members(group).includes(key)) return;
    const values = this.#read(group, key);
    if (values) key.save(values);
    else this.#write(key, group, this.#valuesOf(key.settings, group));
  }

  #write(sender: Button, group: Group, values: Values): void {
    if (group.scope === "device") this.#parts.store.set(storeKey(group), { ...this.#read(group), ...values });
    for (const key of this.#members(group)) if (key !== sender) key.save(values);
    fire(SYNC_CHANGED, group.action);
  }
}
