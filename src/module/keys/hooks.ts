/** Fires after keys have appeared, vanished or been given other settings. */
export const KEYS_CHANGED = "deckhand.keysChanged";

/** Fires with a key whose image has just been sent. */
export const KEY_DRAWN = "deckhand.keyDrawn";
