import { queueWrite } from "../foundry/writes";
import { requireChange } from "../policy/changes";

type Editable = Parameters<typeof requireChange>[0] & { readonly uuid: string | null };

/** Queues a write to these fields of one document, which the user must still be allowed when its turn comes. */
export function edit<T>(document: Editable, paths: readonly string[], write: () => Promise<T>): Promise<T> {
  return queueWrite([document], () => {
    requireChange(document, paths);
    return write();
  });
}
