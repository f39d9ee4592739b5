// Pictures of Foundry's screen, by the name of their file.
import { CONVERT_PICTURE } from "./convert";
import type { Picture } from "./stage";

/** The keys show the code for a while before they offer to pair. */
const UNTIL_HOLD_MS = 3000;

export const SCREEN_PICTURES: Record<string, Picture> = {
  setup: {
    flags: ["--blank", "--unpaired", "--device", "mini"],
    async take(stage) {
      await stage.lay([[["token"], ["token"]]]);
      const window = await stage.openWindow("status", 476);
      await window.getByRole("button", { name: "Pair", exact: true }).click();
      await stage.page.waitForTimeout(UNTIL_HOLD_MS);
      return stage.snap(window, stage.device);
    },
  },

  policy: {
    flags: ["--blank"],
    take: async (stage) => stage.snap(await stage.openWindow("permissions", 414)),
  },

  hud: {
    flags: ["--blank"],
    async take(stage) {
      await stage.showTable();
      await stage.startCombat("Goblin Wrecker", "Brann");
      await stage.select("Goblin Wrecker");
      await stage.type("Shift+1", "Shift+4", "Shift+1");
      return stage.snap(stage.table.locator(".dh-bar"), stage.table.locator(".dh-strip"));
    },
  },

  ring: {
    flags: ["--blank"],
    async take(stage) {
      await stage.showTable();
      await stage.startCombat("Goblin Wrecker", "Brann");
      await stage.select("Goblin Wrecker");
      await stage.page.mouse.move(560, 400);
      const shots: Buffer[] = [];
      for (const keys of [["v"], ["1"], ["3", "1"]]) {
        await stage.type(...keys);
        shots.push(await stage.snap(stage.table.locator("#deckhand-ring"), stage.table.locator(".dh-below")));
      }
      return stage.row(shots);
    },
  },

  compatibility: CONVERT_PICTURE,
};
