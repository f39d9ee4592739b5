// All that the built-in adapters use of Deckhand, taken from the public API. They are loaded on `ready`, when it exists.
export const MODULE_ID = "deckhand";

export const { t, signed, compareNames, isSameName, notify, UserError } = game.deckhand.kit;
export const { requireActor, oncePerActor, readEach, openSheet } = game.deckhand.kit;
export const { requireOwner, writeOwned, queueWrite, switchAll } = game.deckhand.kit;
export const { requireAllowed, knownItem, knownStatuses } = game.deckhand.kit;
export const { statuses, findStatus, toggleStatus, clearStatuses, BAR_IDS, readBar, changeBar } = game.deckhand.kit;
export const { listen, fire, documentHooks, waitBriefly } = game.deckhand.kit;
export const { askInTurn, say } = game.deckhand.kit;
