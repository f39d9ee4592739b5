// `npm run bench`. docs/performance.md has the method.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { artIn } from "./art";
import { endurance } from "./cases/endurance";
import { fight } from "./cases/fight";
import { hidden } from "./cases/hidden";
import { scale } from "./cases/scale";
import { versus } from "./cases/versus";
import { describe, type Figure } from "./figures";
import { buildKit } from "./kit";
import { Rig, type RigOptions } from "./rig";

function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

const { values: flags } = parseArgs({
  options: {
    json: { type: "boolean" },
    art: { type: "string" },
    runs: { type: "string", default: "9" },
    case: { type: "string", multiple: true, default: ["versus"] },
  },
});
const runs = Number(flags.runs);
const art = flags.art === undefined ? undefined : await artIn(flags.art).catch(({ message }: Error) => refuse(message));
const options: RigOptions = { kit: await buildKit(), art };

/** Each gives its figures by the name of their group in the JSON. */
const CASES: Record<string, () => Promise<Record<string, Figure[]>>> = {
  versus: () =>
    Rig.with(options, (ours) => Rig.with({ ...options, isBaseline: true }, (theirs) => versus(ours, theirs, runs))),
  hidden: async () => ({ hidden: await Rig.with(options, (rig) => hidden(rig, runs)) }),
  scale: async () => ({ scale: await scale(options, runs) }),
  fight: async () => ({ fight: await fight(options, runs) }),
  endurance: async () => ({ endurance: await endurance(options) }),
};

const names = flags.case.includes("all") ? Object.keys(CASES) : flags.case;
if (!Number.isInteger(runs) || runs < 1 || names.some((name) => !Object.hasOwn(CASES, name))) {
  refuse(`Usage: npm run bench -- [--json] [--runs N] [--art FOLDER] [--case all|${Object.keys(CASES).join("|")}]...`);
}

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}, medians of ${runs}`);
const results: Record<string, Record<string, number>> = {};
for (const name of names) {
  for (const [group, figures] of Object.entries((await CASES[name]?.()) ?? {})) {
    console.log(figures.map(describe).join("\n"));
    results[group] = Object.fromEntries(figures.map((figure) => [figure.name, Number(figure.value.toPrecision(3))]));
  }
}
if (flags.json) console.log(JSON.stringify(results));
