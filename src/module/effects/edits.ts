import { queueWrite, type Writer } from "../foundry/writes";
import { requireChange } from "../policy/changes";
import type { Subject } from "../policy/subjects";

/** A subject with the press that acts on it, as a key's entry gets them. A click on the HUD has no press. */
export interface Acting extends Subject {
  press?: Writer;
}

type Editable = Parameters<typeof requireChange>[0] & { readonly uuid: string | null };

/** Queues a write to these fields of one document, which the user must still be allowed when its turn comes. */
export function edit<T>(
  document: Editable,
  paths: readonly string[],
  write: () => Promise<T>,
  press?: Writer,
): Promise<T> {
  const ifAllowed = (): Promise<T> => {
    requireChange(document, paths);
    return write();
  };
  return queueWrite([document], ifAllowed, press);
}
