// Only for files that a registration's `loadActions` imports, since this kit arrives with the first deck.
const kit = game.deckhand.deckKit();

export const { field, select, when, extendList, optionalNumber, requiredNumber, rivalsOf } = kit;
export const { pressSettings, pressActions, statusPress, takeModifiers, allows } = kit;
export const { stateRing, isUntitled, statEntries, gauge, NO_VALUE } = kit;
