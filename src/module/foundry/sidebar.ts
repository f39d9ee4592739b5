const ICONS = {
  chat: "comments",
  combat: "hand-fist",
  scenes: "map",
  placeables: "puzzle-piece",
  actors: "user",
  items: "suitcase",
  journal: "book-open",
  tables: "table-list",
  cards: "clone",
  macros: "code",
  playlists: "music",
  compendium: "book-atlas",
  settings: "gears",
};
/** In place of a tab: the sidebar itself, whichever tab it shows. */
const WHOLE = "toggle";
const FOR_GMS = ["scenes", "placeables"];

/** The icon of each tab that this user has, by its id. Foundry 14 has one more than 13. */
export function sidebarTabs(): Record<string, string> {
  const tabs = Object.entries(ICONS).filter(([id]) => id in ui && (game.user.isGM || !FOR_GMS.includes(id)));
  return Object.fromEntries([...tabs, [WHOLE, "table-columns"]].map(([id, icon]) => [id, `fas fa-${icon}`]));
}

export function isTabOpen(id: string): boolean {
  return Boolean(ui.sidebar?.expanded) && (id === WHOLE || ui.sidebar?.tabGroups.primary === id);
}

export function toggleTab(id: string): void {
  if (isTabOpen(id)) return ui.sidebar?.collapse();
  if (id !== WHOLE) ui.sidebar?.changeTab(id, "primary");
  ui.sidebar?.expand();
}
