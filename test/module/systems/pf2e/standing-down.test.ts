// The other versions and sf2e, the self-check and the trial, and when the adapter gives way.
import { describe, expect, test } from "vitest";
import { useSeat, type Seat } from "../../../support/game";
import { useModules } from "../../compat/adapters/modules";
import { click, openStatus } from "../../link/status-page";
import { equip, onPress, stat, usePf2e } from "./support";

/** Whether one of the module's scripts that the page has loaded holds the text. */
const hasLoaded = (seat: Seat, text: string) =>
  seat.run(`const scripts = performance.getEntriesByType("resource").filter(({ name }) => /modules\\/deckhand\\/.*js$/.test(name));
    return (await Promise.all(scripts.map(({ name }) => fetch(name).then((got) => got.text())))).some((code) => code.includes("${text}"))`);

describe("a dnd5e world", () => {
  const seat = useSeat();

  test("loads none of this adapter", async () => {
    await seat.select("Brann");
    await seat.put(0, 0, "token", stat("AC"));
    await seat.text(0).toMatch(/^\d+$/);
    await seat.run(`await game.deckhand.actions(token("Brann"))`);
    expect(await hasLoaded(seat, "rollSavingThrow")).toBe(true);
    expect(await hasLoaded(seat, "pf2e.")).toBe(false);
  });
});

describe("sf2e", () => {
  const { seat, run, value } = usePf2e(["--system", "sf2e"]);

  test("has its own skills, and its own scope for flags", async () => {
    await value(`list("Pike", "skills")`).toContain("Piloting +0");
    await seat.select("Brann");
    await seat.press("token", onPress("damage", { amount: 4 }));
    await value("chat()").toEqual(["Brann takes 4 damage."]);
    await seat.press("other", { function: "undo" });
    await value(
      `[actor("Brann").hitPoints.value, game.messages.contents[0].flags.sf2e.appliedDamage.isReverted]`,
    ).toEqual([47, true]);
    expect(await run("return notices()")).toEqual([]);
    expect(await hasLoaded(seat, "pf2e.")).toBe(true);
    expect(await hasLoaded(seat, "rollSavingThrow")).toBe(false);
  });
});

describe("pf2e 7 on Foundry 13", () => {
  const changer = useModules()("changer", {
    "main.js": `Hooks.once("setup", () => ({
      old: () => (game.system.version = "6.12.4"),
      part: () => delete game.pf2e.ElementalBlast,
    })[localStorage.change]?.());`,
  });
  const { seat, run, value } = usePf2e(["--foundry", "13", "--module", changer]);

  async function reload(change = "") {
    await run(`localStorage.change = "${change}"`);
    await seat.page.reload();
    await seat.page.waitForFunction("globalThis.game?.ready && game.deckhand");
    await run("await game.deckhand.actions([])");
    await equip(seat);
    await seat.select("Brann");
  }

  async function missing() {
    await openStatus(seat.page);
    await click(seat.page, "Self-check");
    const report = await seat.page.getByLabel("Self-check report").inputValue();
    return report
      .split("\nMissing: ")
      .at(-1)!
      .split("\n")[0]
      .split(", ")
      .filter((name) => !/playlist/i.test(name));
  }

  test("the self-check finds all that the adapter uses, and the trial passes", async () => {
    expect(await missing()).toEqual([]);
    await seat.page.locator("#deckhand-status").getByRole("button", { name: "Run a trial" }).dispatchEvent("click");
    await seat.page.locator("dialog [data-action=yes]").click();
    const report = await seat.page.getByLabel("Trial report").inputValue({ timeout: 60_000 });
    expect(report).toMatch(/^The trial passed/);
    expect(report.match(/^Passed: pf2e:/gm)).toHaveLength(5);
  });

  test("a part that does not fit costs only itself, with one warning, and the self-check names it", async () => {
    await reload("part");
    await value(`list("Pike", "strikes")`).toContain("Sling Draw");
    await value(`list("Ilyra", "Cantrips")`).toEqual(["Brine Dart"]);
    expect(await run("return notices()")).toEqual([
      expect.stringContaining('cannot read "Elemental blasts" in pf2e 7.10.4'),
    ]);
    expect(await missing()).toEqual(["game.pf2e.ElementalBlast()"]);
  });

  test("an older version leaves the generic actions", async () => {
    await reload("old");
    await value(`list("Brann", "weapon")`).toContain("Cutlass");
    expect(await run("return notices()")).toEqual([expect.stringContaining("does not fit pf2e 6.12.4")]);
  });

  test("so does the GM's switch, and conditions still light", async () => {
    await run(`await game.settings.set("deckhand", "builtInAdapter", false)`);
    await reload();
    await run(`await click("Brann", "prone")`);
    await value(`Promise.all([list("Brann", "strikes"), action("Brann", "prone").then(label)])`).toEqual([
      [],
      "Prone on",
    ]);
    await run(`await game.settings.set("deckhand", "builtInAdapter", true)`);
  });

  test("other modules' adapters take its place, and their strikes still lead on to damage", async () => {
    await reload();
    await seat.put(0, 0, "token", stat("Speed"));
    await seat.text(0).toBe("25");
    await seat.page.evaluate(() => {
      const api = game.deckhand;
      class Actions extends api.ActionHandler {
        buildSystemActions = () =>
          this.addActions([{ id: "only", name: "Theirs", encodedValue: "strike|0" }], { id: "all" });
      }
      class Rolls extends api.RollHandler {
        handleActionClick = () => this.actor.system.actions[0].variants[0].roll({ event: { shiftKey: true } });
      }
      class SystemManager extends api.SystemManager {
        getActionHandler = () => new Actions();
        getRollHandler = () => new Rolls();
        registerDefaults = () => ({ layout: [{ id: "all", name: "All", type: "system" }] });
      }
      const token = {
        id: "token",
        settingsConfig: () => [
          {
            id: "tokenMode.stats.mode",
            appendOptions: ["HP", "AC", "Speed"].map((value) => ({ value, label: value })),
          },
        ],
        buttonActions: () => ({ update: [{ source: "stats", run: () => ({ text: "theirs" }) }] }),
      };
      api.registerSystem({ systemId: "pf2e", moduleId: "rival", SystemManager, actions: [token] });
    });
    await seat.text(0).toBe("theirs");
    await value(`groups("Brann").then((all) => all.flatMap(({ actions }) => actions.map(label)))`).toEqual(["Theirs"]);
    const next = await run(`await press("Brann", "Theirs");
      const use = { subjects: [{ actor: actor("Brann") }], action: await action("Brann", "Theirs"), targets: [], messages: game.messages.contents };
      return game.deckhand.registrations().find(({ rules }) => rules).rules.outcome(use).followUps.map(({ name }) => name)`);
    expect(next).toEqual(["Damage", "Critical damage"]);
  });
});
