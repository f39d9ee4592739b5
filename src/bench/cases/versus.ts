// Deckhand against the baseline. The two take turns, so that a change in the machine's mood hits both.
import { setTimeout as sleep } from "node:timers/promises";
import { KEYS } from "../contract";
import { amount, median, ratio, type Figure } from "../figures";
import type { Rig, Sample } from "../rig";

type Round = Record<"cold" | "revisit" | "warm", Sample>;

/** Long enough for whatever a side does in the background after drawing. */
const REST_MS = 1500;
const THINKING_MS = 5000;
/** Each side's best try counts, so that neither is judged by a pause for garbage collection. */
const WARM_TRIES = 3;

async function play(rig: Rig, name: string, sendsDrafts: boolean): Promise<Round> {
  await rig.call("addActor", name, KEYS, name);
  const cold = await rig.measure("select", name);
  const finished = rig.images();
  await sleep(REST_MS);
  await rig.redraw("select", "Other");
  const revisit = await rig.measure("select", name);
  // The baseline sends a key only its final image.
  if (sendsDrafts && rig.images() !== finished)
    throw new Error("The keys were not final when the cold timing stopped.");
  const tries: Sample[] = [];
  while (tries.length < WARM_TRIES) tries.push(await rig.measure("changeNumbers", name));
  return { cold, revisit, warm: tries.reduce((best, each) => (each.wall < best.wall ? each : best)) };
}

/** Each turn goes to a combatant whose art has never been loaded, after the table has thought for a moment. */
async function playTurns(rig: Rig, first: string, runs: number): Promise<Sample[]> {
  await rig.call("addCombatant", first);
  const samples: Sample[] = [];
  while (samples.length < runs) {
    const name = `Next${samples.length}`;
    await rig.call("addActor", name, KEYS, name);
    const idle = await rig.measureIdle(() => rig.call("addCombatant", name), THINKING_MS);
    samples.push({ ...(await rig.measure("nextTurn", name)), longestTask: idle.longestTask });
  }
  return samples;
}

async function playReloads(rig: Rig, name: string, runs: number): Promise<Sample[]> {
  const finished = rig.images();
  const samples: Sample[] = [];
  while (samples.length < runs) {
    await rig.reload();
    samples.push(await rig.measure("select", name));
    if (rig.images() !== finished) throw new Error("The keys after a reload differ from those before it.");
  }
  return samples;
}

export async function versus(deckhand: Rig, baseline: Rig, runs: number): Promise<Record<string, Figure[]>> {
  for (const rig of [deckhand, baseline]) {
    await rig.call("addActor", "Other", KEYS, "other");
    await rig.redraw("select", "Other");
  }
  const [ours, theirs]: [Round[], Round[]] = [[], []];
  for (let run = 1; run <= runs; run++) {
    theirs.push(await play(baseline, `Hero${run}`, false));
    ours.push(await play(deckhand, `Hero${run}`, true));
  }
  const reloads = await playReloads(deckhand, `Hero${runs}`, runs);
  const turns = await playTurns(deckhand, `Hero${runs}`, runs);

  const of = (rounds: Round[], step: keyof Round, field: keyof Sample): number =>
    median(rounds.map((round) => round[step][field]));
  const both = (step: keyof Round, field: keyof Sample, scale = 1): [number, number] => [
    of(ours, step, field) / scale,
    of(theirs, step, field) / scale,
  ];
  const worst = Math.max(...ours.map(({ cold }) => cold.longestTask));
  return {
    ratios: [
      ratio("coldMain", 0.025, both("cold", "main")),
      ratio("coldWall", 0.8, both("cold", "wall")),
      ratio("reloadWall", 0.12, [median(reloads.map(({ wall }) => wall)), of(theirs, "cold", "wall")]),
      ratio("warmWall", 0.6, both("warm", "wall")),
      ratio("warmMain", 0.1, both("warm", "main")),
      ratio("warmBytes", 0.25, both("warm", "bytes", 1024), "KiB"),
      ratio("revisitWall", 0.25, [of(ours, "revisit", "wall"), of(theirs, "warm", "wall")]),
      ratio("aheadWall", 0.1, [median(turns.map(({ wall }) => wall)), of(theirs, "cold", "wall")]),
    ],
    ahead: [
      {
        name: "aheadLongestTaskMs",
        value: Math.max(...turns.map(({ longestTask }) => longestTask)),
        limit: 16,
        detail: "the longest while preparing, in any run",
      },
    ],
    warm: [{ name: "baselineBestWarmMs", value: Math.min(...theirs.map(({ warm }) => warm.wall)) }],
    cold: [
      { name: "coldLongestTaskMs", value: worst, limit: 16, detail: "the longest in any run" },
      {
        name: "coldTextMs",
        value: of(ours, "cold", "first"),
        detail: `baseline ${amount(of(theirs, "cold", "first"), "ms")}`,
      },
    ],
  };
}
