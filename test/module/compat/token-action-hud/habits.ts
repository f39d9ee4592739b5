import path from "node:path";
import { beforeAll } from "vitest";
import { useSeat } from "../../../support/game";
import { addHelpers } from "../../tree/harness";

export const HABITS = path.join(import.meta.dirname, "habits-module");

/** A seat at a table where the GM has ticked the module, which comes from a folder such as The Forge's. */
export function useHabits() {
  const seat = useSeat(["--cdn", "--system", "homebrew", "--inactive-module", HABITS]);
  beforeAll(async () => {
    await seat.run(`await game.settings.set("deckhand", "adapters", { version: 1, modules: ["habits-hud"] })`);
    await seat.page.waitForFunction(() => game.deckhand.trees.source().moduleId === "habits-hud");
    await addHelpers(seat.page);
  });
  return seat;
}
