/** Fires after keys have appeared, vanished or been given other settings. */
export const KEYS_CHANGED = "deckhand.keysChanged";

/** Fire this when what some action's form or entries are built from has changed. Every key then starts afresh. */
export const ACTIONS_CHANGED = "deckhand.actionsChanged";

/** Fires with a key whose image has just been sent. */
export const KEY_DRAWN = "deckhand.keyDrawn";

/** Fires with a key that has an error, or has just got over one. */
export const KEY_ERROR_CHANGED = "deckhand.keyErrorChanged";

/** A file that some key has shown was replaced. */
export const ART_CHANGED = "deckhand.artChanged";
