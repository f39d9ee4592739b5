import type { Press } from "../../api/press";
import { notify } from "../../base/notify";
import { createPress, UNSEEN } from "../../keys/press";
import type { Subject } from "../../policy/subjects";
import { tabHistory } from "../../undo/history";

/** A click as a key's press, so that what it changes is one step of the undo history. */
export function screenPress(subjects: Subject[]): Press {
  const { signal } = new AbortController();
  const warn = (message: string): void => notify("warn", message);
  return createPress({ subjects, undo: tabHistory().open(), signal, sight: UNSEEN, warn });
}
