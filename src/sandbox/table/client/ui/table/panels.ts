import { el } from "../dom";
import { documentRow } from "../sheets";
import { changesTo, may, redrawOn, world, type Collection, type Doc } from "../world";
import { drawChat } from "./chat";
import { drawCombat } from "./combat";
import { drawSettings } from "./settings";

const directory =
  (documentName: string, collection: () => Collection<Doc>, hint: string) =>
  (panel: HTMLElement): void =>
    redrawOn(changesTo(documentName), () => {
      const rows = collection().contents.filter((doc) => may(doc, "LIMITED"));
      panel.replaceChildren(el("ul", { class: "rows" }, ...rows.map(documentRow)), el("p", { class: "hint" }, hint));
    });

/** The sidebar's tabs. Each id is also the tab's name in `ui`. */
export const PANELS = [
  { id: "chat", label: "Chat", icon: "comments", draw: drawChat },
  { id: "combat", label: "Combat", icon: "shield-halved", draw: drawCombat },
  {
    id: "actors",
    label: "Actors",
    icon: "user",
    draw: directory("Actor", () => world.game.actors, "Drop an actor exported from Foundry on the table to add it."),
  },
  {
    id: "journal",
    label: "Journal",
    icon: "book-open",
    draw: directory("JournalEntry", () => world.game.journal, "Click an entry to read it."),
  },
  {
    id: "macros",
    label: "Macros",
    icon: "code",
    draw: directory("Macro", () => world.game.macros, "Macros can be dragged from here."),
  },
  { id: "settings", label: "Settings", icon: "gears", draw: drawSettings },
];
