import { t } from "../base/i18n";
import { UserError } from "../base/notify";

interface Writable {
  readonly uuid: string | null;
  readonly name?: string | null;
  readonly isOwner: boolean;
}

/** A write that takes longer has lost its answer, or waits for a person. */
export const OVERDUE_MS = 10_000;

type Uuids = readonly (string | null)[];

export interface WriteRecorder {
  /** Runs `write`, and notes what it changes in these documents until it ends or `until` aborts. */
  record<T>(uuids: Uuids, write: () => Promise<T>, until: AbortSignal): Promise<T>;
}

/** What a write needs of the press that it is made for. */
export interface Writer {
  readonly undo?: WriteRecorder;
  /** Is told of a write that has had no answer for too long. */
  overdue(write: Promise<unknown>): void;
}

/** By uuid, the end of the last write in the queue: whether it came in time. */
const lastTurns = new Map<string | null, Promise<boolean>>();

/**
 * Runs `write` once every earlier write to these documents has settled. An update is a round trip to the server, so
 * without this, two quick presses would read the same value and one would be lost. For the same reason the writes
 * behind an overdue one are refused, and only later ones go ahead. What it changes is recorded for undoing `press`.
 */
export function queueWrite<T>(
  documents: readonly Pick<Writable, "uuid">[],
  write: () => Promise<T>,
  press?: Writer,
): Promise<T> {
  const uuids = documents.map(({ uuid }) => uuid);
  const earlier = Promise.all(uuids.map((uuid) => lastTurns.get(uuid)));
  const over = new AbortController();
  const turn = new Promise<boolean>((resolve) => (over.signal.onabort = () => resolve(over.signal.reason)));
  for (const uuid of uuids) lastTurns.set(uuid, turn);

  function endTurn(isInTime: boolean): void {
    for (const uuid of uuids) if (lastTurns.get(uuid) === turn) lastTurns.delete(uuid);
    over.abort(isInTime);
  }

  const result: Promise<T> = earlier.then(async (wereInTime) => {
    if (wereInTime.includes(false)) {
      endTurn(false);
      throw new UserError(t("keys.behindOverdue"));
    }
    const timer = setTimeout(() => {
      endTurn(false);
      press?.overdue(result);
    }, OVERDUE_MS);
    try {
      return await (press?.undo ? press.undo.record(uuids, write, over.signal) : write());
    } finally {
      clearTimeout(timer);
      endTurn(true);
    }
  });
  return result;
}

export function requireOwner(document: Writable): void {
  if (!document.isOwner) throw new UserError(t("common.notOwner"));
}

export function requireGM(): void {
  if (!game.user.isGM) throw new UserError(t("common.onlyGM"));
}

/** One of the permissions in Foundry's own user settings, which some of its controls check but its API does not. */
export function requireCorePermission(permission: keyof typeof CONST.USER_PERMISSIONS): void {
  if (!game.user.can(permission)) throw new UserError(t("common.corePermission", { permission }));
}

/** Queues a write to one document, which the user must still own when its turn comes. */
export function writeOwned<T>(document: Writable, write: () => Promise<T>, press?: Writer): Promise<T> {
  const ifOwned = (): Promise<T> => {
    requireOwner(document);
    return write();
  };
  return queueWrite([document], ifOwned, press);
}
