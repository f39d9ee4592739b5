import { t } from "../base/i18n";
import { UserError } from "../base/notify";

interface Writable {
  readonly uuid: string | null;
  readonly name?: string | null;
  readonly isOwner: boolean;
}

/** Called as a write joins the queue. What it returns is run in the write's place. */
export type WriteWatcher = <T>(uuids: (string | null)[], write: () => Promise<T>) => () => Promise<T>;

let watcher: WriteWatcher | undefined;

/** The deck's undo history sets itself here, so that a user with no deck pays nothing for it. */
export function watchWrites(next: WriteWatcher): void {
  watcher = next;
}

const lastWrites = new Map<string | null, Promise<unknown>>();

/**
 * Runs `write` once every earlier write to these documents has settled. An update is a round trip to the server, so
 * without this, two quick presses would read the same value and one would be lost.
 */
export function queueWrite<T>(documents: readonly Pick<Writable, "uuid">[], write: () => Promise<T>): Promise<T> {
  const uuids = documents.map(({ uuid }) => uuid);
  const result = Promise.all(uuids.map((uuid) => lastWrites.get(uuid))).then(watcher?.(uuids, write) ?? write);
  const settled: Promise<unknown> = Promise.allSettled([result]).then(() => {
    for (const uuid of uuids) if (lastWrites.get(uuid) === settled) lastWrites.delete(uuid);
  });
  for (const uuid of uuids) lastWrites.set(uuid, settled);
  return result;
}

export function requireOwner(document: Writable): void {
  if (!document.isOwner) throw new UserError(t("table.notOwner"));
}

export function requireGM(): void {
  if (!game.user.isGM) throw new UserError(t("table.onlyGM"));
}

/** One of the permissions in Foundry's own user settings, which some of its controls check but its API does not. */
export function requireCorePermission(permission: keyof typeof CONST.USER_PERMISSIONS): void {
  if (!game.user.can(permission)) throw new UserError(t("table.corePermission", { permission }));
}

/** Queues a write to one document, which the user must still own when its turn comes. */
export function writeOwned<T>(document: Writable, write: () => Promise<T>): Promise<T> {
  return queueWrite([document], () => {
    requireOwner(document);
    return write();
  });
}
