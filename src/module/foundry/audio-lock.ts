// A browser plays nothing until the user has clicked or typed in the page, and a press on a deck does not count.
import { fire } from "../base/hooks";
import { t } from "../base/i18n";
import { notify } from "../base/notify";

export const AUDIO_UNLOCKED = "deckhand.audioUnlocked";

let hasTold = false;

/** Call when something plays. The first time that this page cannot hear it, it tells the user what to do. */
export function isSilenced(): boolean {
  if (!game.audio.locked) return false;
  if (!hasTold) {
    notify("info", t("audio.locked"));
    void game.audio.unlock.then(() => fire(AUDIO_UNLOCKED));
  }
  return (hasTold = true);
}
