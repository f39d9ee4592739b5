/** Names that saved profiles and other programs depend on. They never change. */
export const MODULE_ID = "deckhand";
export const PLUGIN_UUID = "org.deckhand.foundry";
export const DEFAULT_LINK_PORT = 17431;
export const ACTION_IDS = ["token", "hud", "combattracker", "macro", "audio", "scene", "other", "custom"] as const;

export type ActionId = (typeof ACTION_IDS)[number];
