// Choosing among many targets, and a caster's many spells, each at the usual size and at ten times that.
import type { Assignment } from "../../sandbox/deck/types";
import { ATTACKER } from "../contract";
import { median, ratio, type Figure } from "../figures";
import { heapOf } from "../memory";
import { Rig, type RigOptions, type Sample } from "../rig";

const ORDINARY = { combatants: 30, spells: 60 };
const POOL_KEYS = 15;

type Cost = Record<"main" | "wall" | "heap", number>;

function keyAt(slot: number): Assignment {
  const settings = slot < POOL_KEYS ? { tree: { best: true }, flow: true } : { source: "modifier" };
  return { action: "hud", settings };
}

/** The first try warms the code up, and does not count. */
async function costOf(rig: Rig, runs: number, sample: () => Promise<Sample>): Promise<Cost> {
  const samples: Sample[] = [];
  while (samples.length <= runs) samples.push(await sample());
  const of = (field: keyof Sample): number => median(samples.slice(1).map((each) => each[field]));
  return { main: of("main"), wall: of("wall"), heap: (await heapOf(rig)) / 2 ** 20 };
}

async function requireShown(rig: Rig, text: RegExp): Promise<void> {
  const texts = await rig.call("keyTexts");
  if (!texts.some((each) => text.test(each))) throw new Error(`No key shows ${text}: ${texts.join(", ")}`);
}

/** From the press on a weapon to the first page of targets. */
async function targets(rig: Rig, size: number, runs: number): Promise<Cost> {
  await rig.call("addActor", ATTACKER, 1, "attacker", "icons");
  await rig.call("addExtras", ORDINARY.combatants * size);
  await rig.call("startBrawl");
  await rig.measureAny(() => rig.call("select", ATTACKER));
  return costOf(rig, runs, async () => {
    const sample = await rig.measureAny(() => rig.pressFirstKey());
    await requireShown(rig, /^Extra/);
    await rig.measureAny(() => rig.pressFirstKey());
    return sample;
  });
}

/** From selecting the caster, whose tree must be built anew, to the pool's keys. */
function spells(rig: Rig, _size: number, runs: number): Promise<Cost> {
  return costOf(rig, runs, async () => {
    await rig.call("churn", "Archmage", 1);
    const sample = await rig.measureAny(() => rig.call("select", "Archmage"));
    await requireShown(rig, /Spell/);
    await rig.measureAny(() => rig.call("deselect"));
    return sample;
  });
}

export async function fight(options: RigOptions, runs: number): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, play] of Object.entries({ targets, spells })) {
    const at = (size: number): Promise<Cost> => {
      const table = name === "spells" ? { system: "pf2e", spells: ORDINARY.spells * size } : {};
      return Rig.with({ ...options, table, keyAt }, (rig) => play(rig, size, runs));
    };
    const [small, large] = [await at(1), await at(10)];
    figures.push(
      ratio(`${name}Main`, 10, [large.main, small.main]),
      ratio(`${name}Wall`, 10, [large.wall, small.wall]),
      ratio(`${name}Memory`, 10, [large.heap, small.heap], "MiB"),
    );
  }
  return figures;
}
