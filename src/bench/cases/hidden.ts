import { setTimeout as sleep } from "node:timers/promises";
import { KEYS } from "../contract";
import { median, ratio, type Figure } from "../figures";
import type { Rig } from "../rig";

/** A browser slows a hidden tab's timers only after some seconds. */
const THROTTLED_AFTER_MS = 12_000;

export async function hidden(rig: Rig, runs: number): Promise<Figure[]> {
  async function timeUpdates(isHidden: boolean): Promise<number> {
    if ((await rig.call("isHidden")) !== isHidden) throw new Error("The browser did not hide or show the tab.");
    const walls: number[] = [];
    while (walls.length < runs) walls.push((await rig.measure("changeNumbers", "Hero")).wall);
    return median(walls);
  }

  await rig.call("addActor", "Hero", KEYS, "hero");
  await rig.redraw("select", "Hero");
  const before = await timeUpdates(false);
  const cover = await rig.tab.Target.createTarget({ url: "about:blank" });
  await sleep(THROTTLED_AFTER_MS);
  const covered = await timeUpdates(true);
  await rig.tab.Target.closeTarget(cover);
  await rig.tab.Page.bringToFront();
  await rig.settle();
  // Visible runs on both sides, since the code gets faster as it warms up. The limit allows for noise.
  return [ratio("hiddenWall", 1.25, [covered, (before + (await timeUpdates(false))) / 2])];
}
