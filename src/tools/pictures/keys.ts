// Pictures of a deck, by the name of their file.
import type { Settings } from "../../form";
import { ART_MS, type KeySpec, type Picture } from "./stage";

const blank = (device: string): string[] => ["--blank", "--device", device];
const token = (settings: Settings): KeySpec => ["token", settings];
const named = (name: string): Settings => ({ "selection.mode": "tokenName", "selection.name": name });
const formula = (text: string): Settings => ({
  "tokenMode.stats.mode": "custom",
  "tokenMode.stats.custom.formula": text,
});
const art = (title: string, icon: string): KeySpec =>
  token({ "display.icon": "none", "look.title": title, iconOverride: icon });

const BAR = { "tokenMode.stats.mode": "bar1" };
const PRESS = "tokenMode.keyUp.mode";

export const KEY_PICTURES: Record<string, Picture> = {
  keys: {
    flags: blank("mini"),
    async take(stage) {
      await stage.lay([
        [
          token({ ...BAR, [PRESS]: "bar1", "tokenMode.keyUp.bar1.change": -1 }),
          token({ "display.icon": "onPress", [PRESS]: "status", "tokenMode.keyUp.status.id": "prone" }),
          token({ "display.icon": "onPress", [PRESS]: "visibility" }),
        ],
        ["Ilyra", "Pike", "Cindermaw"].map((name) => token({ ...named(name), ...BAR, "display.name": true })),
      ]);
      await stage.select("Brann");
      return stage.snapInspector("tokenMode.keyUp.bar1.change");
    },
  },

  formulas: {
    flags: blank("mini"),
    async take(stage) {
      await stage.lay([
        [
          token(formula("AC [@attributes.ac.value]")),
          token(formula("{{ signed(@abilities.dex.mod) }}")),
          token(formula("[@token.sight.range] ft")),
        ],
      ]);
      await stage.select("Goblin Wrecker");
      return stage.snapInspector("tokenMode.stats.custom.formula");
    },
  },

  "custom-keys": {
    flags: blank("mini"),
    async take(stage) {
      const step = (number: number, action: string, settings: string): Settings => ({
        [`press.step${number}.kind`]: "action",
        [`press.step${number}.action`]: action,
        [`press.step${number}.settings`]: settings,
      });
      const ambush = {
        ...step(1, "audio", "function: playlist\nplaylist.id: Battle"),
        ...step(2, "combattracker", "function: start"),
        "look.title": "Ambush",
        iconOverride: "fas fa-dragon",
      };
      await stage.lay([[["custom", ambush]]]);
      return stage.snapInspector("press.step2.settings");
    },
  },

  "game-keys": {
    flags: blank("plus"),
    async take(stage) {
      await stage.lay(
        [
          [["scene", { function: "darkness" }], ["audio"], ["other"], ["other", { function: "dice" }]],
          [
            ["combattracker", { combatTrackerMode: "currentCombatant" }],
            ["combattracker"],
            ["macro", { function: "named", "named.name": "Battle Cry" }],
            ["scene"],
          ],
        ],
        [["combattracker"], ["audio"], ["scene"], ["other", { function: "time" }]],
      );
      await stage.startCombat("Cindermaw", "Brann", "Ilyra");
      return stage.snapInspector("colors.on");
    },
  },

  art: {
    flags: blank("mini"),
    async take(stage) {
      await stage.lay([
        [art("Dragon", "fa-solid fa-dragon"), art("Skull", "icons/svg/skull.svg"), art("Cove", "demo/maps/cove.svg")],
        [token({ ...named("Pike"), "display.name": true }), art("", "tokens/lost.webp")],
      ]);
      await stage.select("Brann");
      return stage.snapInspector("look.textColor", "Custom look");
    },
  },

  pools: {
    flags: blank("standard"),
    async take(stage) {
      const row = (key: KeySpec): KeySpec[] => Array<KeySpec>(5).fill(key);
      await stage.lay([row(["hud"]), row(["hud"]), row(["hud", { source: "party" }])]);
      await stage.select("Ilyra");
      return stage.snapInspector("outsideCombat");
    },
  },

  profiles: {
    flags: ["--device", "xl"],
    async take(stage) {
      await stage.startCombat("Ilyra", "Goblin Wrecker", "Brann", "Cindermaw", "Pike");
      await stage.select("Ilyra");
      return stage.snapDeck();
    },
  },

  "touch-strip": {
    flags: ["--device", "plus"],
    async take(stage) {
      await stage.startCombat("Ilyra", "Goblin Wrecker", "Brann", "Cindermaw", "Pike");
      await stage.select("Ilyra");
      return stage.snapDeck(130);
    },
  },

  phone: {
    flags: ["--blank"],
    async take(stage) {
      await stage.startCombat("Brann", "Goblin Wrecker", "Ilyra", "Cindermaw", "Pike");
      await stage.select("Brann");
      const { url } = await stage.deck<{ url: string }>("POST", "phone");
      const phone = await stage.page
        .context()
        .browser()
        ?.newPage({ viewport: { width: 800, height: 360 } });
      if (!phone) throw new Error("The browser has closed.");
      await phone.goto(url);
      await phone.getByRole("button", { name: "Next turn" }).waitFor();
      await phone.waitForTimeout(2 * ART_MS);
      return phone.screenshot().finally(() => phone.close());
    },
  },

  pf2e: {
    flags: ["--system", "pf2e", "--device", "standard"],
    async take(stage) {
      await stage.startCombat("Brann", "Goblin Wrecker", "Ilyra", "Cindermaw");
      await stage.select("Brann");
      return stage.snapDeck();
    },
  },

  dnd5e: {
    flags: ["--device", "standard"],
    async take(stage) {
      await stage.startCombat("Ilyra", "Goblin Wrecker", "Brann", "Cindermaw");
      await stage.select("Ilyra");
      await stage.press(/Magic Missile/);
      return stage.snapDeck();
    },
  },
};
