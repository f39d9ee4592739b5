import { isPf2e } from "../system-manifest";
import { demoActors } from "./actors";
import { icons } from "./icons";
import { maps } from "./maps";
import { pf2eActors } from "./pf2e-actors";
import { portraits } from "./portraits";
import { demoId, source, type Source } from "./source";

export { demoId, type Source };

/** A token on the first scene: the named actor's prototype token with `overrides`, at `x`, `y` in pixels. */
export interface DemoToken {
  actor: string;
  x: number;
  y: number;
  overrides: Record<string, unknown>;
}

export interface DemoWorld {
  actors: Source[];
  tokens: DemoToken[];
  macros: Source[];
  playlists: Source[];
  tables: Source[];
  journal: Source[];
  scenes: Source[];
}

/** SVG text by the path that documents refer to, without a leading slash. */
export const demoArt: Record<string, string> = { ...portraits, ...maps, ...icons };

const SQUARE = 100;
const EVERYONE_SEES = { ownership: { default: 2 } };
const FLOTSAM = ["A brass spyglass", "A sealed bottle", "Eleven wet gold pieces", "An angry crab"];

const token = (actor: string, column: number, row: number, overrides = {}): DemoToken => ({
  actor,
  x: column * SQUARE,
  y: row * SQUARE,
  overrides,
});

const scene = (name: string, map: string, active: boolean, darknessLevel: number): Source =>
  source(name, {
    active,
    navigation: true,
    width: 12 * SQUARE,
    height: 8 * SQUARE,
    padding: 0,
    background: { src: `demo/maps/${map}.svg` },
    thumb: `demo/maps/${map}.svg`,
    grid: { type: 1, size: SQUARE, distance: 5, units: "ft" },
    environment: { darknessLevel },
    tokens: [],
  });

const macro = (name: string, type: string, icon: string, command: string): Source =>
  source(name, { type, scope: "global", img: `demo/items/${icon}.svg`, command, ...EVERYONE_SEES });

const sound = (name: string): Source =>
  source(name, { path: `demo/audio/${demoId(name)}.ogg`, playing: false, repeat: true, volume: 0.5 });

/** A small encounter: three heroes find a dragon and its wreckers in a cove. */
export function demoWorld(systemId: string): DemoWorld {
  return structuredClone({
    actors: isPf2e(systemId) ? pf2eActors() : demoActors(),
    tokens: [
      token("Brann", 4, 3),
      token("Ilyra", 2, 4),
      token("Pike", 3, 2),
      token("Goblin Wrecker", 6, 2),
      token("Goblin Wrecker", 6, 4),
      token("Drowned Sailor", 7, 6, { hidden: true }),
      token("Cindermaw", 8, 2),
    ],
    macros: [
      macro("Battle Cry", "chat", "horn", "For the ship and all who sail in her!"),
      macro("Roll a d20", "script", "die", 'await new Roll("1d20").toMessage({ speaker, flavor: "Luck" });'),
    ],
    playlists: [source("Battle", { mode: 0, playing: false, sounds: ["War Drums", "Storm Tide"].map(sound) })],
    tables: [
      source("Flotsam", {
        img: "demo/items/die.svg",
        formula: `1d${FLOTSAM.length}`,
        replacement: true,
        results: FLOTSAM.map((name, i) => source(name, { type: "text", weight: 1, range: [i + 1, i + 1] })),
        ...EVERYONE_SEES,
      }),
    ],
    journal: [
      source("Captain's Log", {
        pages: [
          source("The False Light", {
            type: "text",
            text: { format: 1, content: "<p>We steered for a beacon on the point. It was no beacon. It blinked.</p>" },
          }),
        ],
        ...EVERYONE_SEES,
      }),
    ],
    scenes: [scene("Wreckers' Cove", "cove", true, 0), scene("The Gannet's Deck", "ship", false, 0.4)],
  });
}
