import { KEYS } from "../contract";
import { amount, type Figure } from "../figures";
import { attachToWorker, heapOf, withProbe } from "../memory";
import { Rig, type RigOptions } from "../rig";

const UPDATES = 10_000;
const READINGS = 4;
/** The most that the last quarter of the updates may add. */
const LEVEL = 1.05;

/** Every update changes all the keys, to faces that were never drawn before. */
export function endurance(options: RigOptions): Promise<Figure[]> {
  return withProbe(options.kit.probeFile, (pluginHeap) =>
    Rig.with(options, async (rig) => {
      await rig.call("addActor", "Hero", KEYS, "hero");
      await rig.redraw("select", "Hero");
      const worker = await attachToWorker(rig);
      const meters = { tab: () => heapOf(rig), worker: () => heapOf(rig, worker), plugin: pluginHeap };
      const series = Object.entries(meters).map(([name, read]) => ({ name, read, readings: [] as number[] }));
      for (let reading = 0; reading < READINGS; reading++) {
        await rig.call("churn", "Hero", UPDATES / READINGS);
        await rig.settle();
        for (const { read, readings } of series) readings.push((await read()) / 2 ** 20);
      }
      const growth = series.map(({ name, readings }) => ({
        name: `${name}Growth`,
        value: (readings.at(-1) ?? NaN) / (readings.at(-2) ?? NaN),
        limit: LEVEL,
        detail: `${readings.map((each) => amount(each, "")).join(", ")} MiB`,
      }));
      return [...growth, { name: "enduranceImages", value: [...rig.arrivals.values()].flat().length }];
    }),
  );
}
