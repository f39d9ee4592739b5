// The HUD and the pools on a table of ordinary size, and on one ten times as large.
import type { Assignment } from "../../sandbox/deck/types";
import { median, ratio, type Figure } from "../figures";
import { heapOf } from "../memory";
import { cardKey, Rig, type RigOptions, type Sample } from "../rig";

const ORDINARY = { items: 60, tokens: 50, decks: 1 };
const VITALS_AND_QUICK = 4 + 6;
const MIB = 2 ** 20;

interface Cost {
  main: number;
  wall: number;
  heap: number;
}

/** Half of each deck is a pool of the actor's items. */
function keyAt(slot: number): Assignment {
  return slot % 2 ? cardKey(slot) : { action: "hud", settings: { source: "group", group: { name: "items" } } };
}

/** Each run selects an actor whose tree must be built, and whose keys have never been drawn. */
async function costOf(rig: Rig, size: number, runs: number, isOpen: boolean): Promise<Cost> {
  const names = ["Hero", "Other"];
  for (const name of names) await rig.call("addActor", name, ORDINARY.items * size, name, "icons");
  await rig.call("addExtras", ORDINARY.tokens * size);
  await rig.redraw("select", "Hero");
  if (isOpen) await rig.call("toggleHud");
  await rig.redraw("select", "Other");

  const samples: Sample[] = [];
  while (samples.length < runs) {
    const name = names[samples.length % names.length] ?? "";
    await rig.call("churn", name, 1);
    samples.push(await rig.measure("select", name));
  }
  const shown = await rig.call("countInHud", ".dh-action");
  if (shown !== (isOpen ? ORDINARY.items * size : 0)) throw new Error(`The HUD shows ${shown} actions.`);
  const inBar = await rig.call("countInHud", ":is(.dh-hp, .dh-stat, .dh-condition, .dh-quick .dh-choice)");
  if (inBar !== VITALS_AND_QUICK) throw new Error(`The HUD shows ${inBar} vitals and quick actions.`);
  const of = (field: keyof Sample): number => median(samples.map((sample) => sample[field]));
  return { main: of("main"), wall: of("wall"), heap: (await heapOf(rig)) / MIB };
}

export async function scale(options: RigOptions, runs: number): Promise<Figure[]> {
  const cost = (size: number, decks: number, isOpen = true): Promise<Cost> =>
    Rig.with({ ...options, hasHud: true, decks, keyAt }, (rig) => costOf(rig, size, runs, isOpen));
  const [closed, open] = [await cost(1, 0, false), await cost(1, 0)];
  const [small, large] = [await cost(1, ORDINARY.decks), await cost(10, 10 * ORDINARY.decks)];
  return [
    { name: "hudMainMs", value: closed.main, limit: 16, detail: "60 items, the adapter's own work included" },
    { name: "hudOpenMainMs", value: open.main, limit: 16, detail: "the same, with all 60 in an open panel" },
    ratio("tenfoldMain", 10, [large.main, small.main]),
    ratio("tenfoldWall", 10, [large.wall, small.wall]),
    ratio("tenfoldMemory", 10, [large.heap, small.heap], "MiB"),
  ];
}
