import { isRecord } from "../../form";
import { attempt } from "../base/attempt";
import { entriesFormat } from "../storage/formats";
import { SettingStore } from "../storage/setting-store";
import type { SyncParts } from "./sync";

type SyncStore = SyncParts["store"];
type Values = Parameters<SyncStore["set"]>[1];

/** Device-wide sync values live in the browser, since a device belongs to one computer. */
export function createSyncStore(): SyncStore {
  const groups: Record<string, Values> = {};
  const store = new SettingStore("deviceSync", "client", entriesFormat({ version: 1, groups }, "groups", isRecord));
  store.register();
  // Keys read a value as soon as it is set, which is before its turn to be stored.
  const unsaved = new Map<string, Values>();

  async function save(group: string, values: Values): Promise<void> {
    unsaved.set(group, values);
    await store.update((stored) => ({ ...stored, groups: { ...stored.groups, [group]: values } }));
    if (unsaved.get(group) === values) unsaved.delete(group);
  }

  return {
    get: (group) => unsaved.get(group) ?? store.value.groups[group],
    set: (group, values) => attempt(() => save(group, values), "sync"),
  };
}
