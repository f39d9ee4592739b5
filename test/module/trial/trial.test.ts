import { describe, expect, test } from "vitest";
import { useSeat, type Seat } from "../../support/game";
import { doing, hp } from "../actions/support";
import { openStatus } from "../link/status-page";

const WORLD = `JSON.stringify([...game.collections].map((all) => all.map((each) => each.toObject())))`;
const VIEW = `JSON.stringify([canvas.scene.name, canvas.stage, canvas.tokens.controlled.map(({ name }) => name),
  [...game.user.targets].map(({ name }) => name)])`;

async function start({ page }: Seat, answer = "yes") {
  await openStatus(page);
  // The trial's own window may lie over the button.
  await page.locator("#deckhand-status").getByRole("button", { name: "Run a trial" }).dispatchEvent("click");
  await page.locator(`dialog [data-action=${answer}]`).click();
  if (answer === "yes") await page.locator(".deckhand-trial[data-state=running]").waitFor();
}

async function finish({ page }: Seat) {
  const report = await page.getByLabel("Trial report").inputValue({ timeout: 60_000 });
  const lines = (word: string) => report.split("\n").filter((line) => line.startsWith(`${word}: `));
  return { report, passed: lines("Passed"), failed: lines("Failed"), skipped: lines("Skipped") };
}

const run = (seat: Seat) => start(seat).then(() => finish(seat));

describe.each(["13", "14"])("on Foundry %s", (version) => {
  // Foundry 13 runs it with no deck.
  const seat = useSeat(["--foundry", version, ...(version === "13" ? ["--unpaired"] : [])]);
  const hasDeck = version === "14";

  test("it passes, shows players nothing, and leaves the world, the view and the undo key as they were", async () => {
    await seat.select("Brann");
    await seat.run(`token("Pike").object.setTarget(); canvas.pan({ x: 10, y: 20, scale: 2 })`);
    const health = await seat.run(`return ${hp("Brann")}`);
    if (hasDeck) await seat.press("token", { "tokenMode.keyUp.mode": "bar1" });
    if (hasDeck) await seat.value(hp("Brann")).toBe(health - 1);
    const player = await seat.sandbox.openTable({ role: "player" });
    await player.evaluate(() => {
      const seen = (globalThis.seen = new Set());
      const kinds = ["ChatMessage", "Scene", "Actor", "Playlist", "Macro", "Combatant"];
      for (const hook of kinds.flatMap((kind) => [`create${kind}`, `update${kind}`])) {
        Hooks.on(hook, (document) => document.visible && seen.add(hook));
      }
      Hooks.on("updateCombat", () => game.combat && seen.add("combat"));
    });
    // As another module might, before the first check.
    await seat.run(`Hooks.once("createToken", ({ name }) => ChatMessage.create({ content: name + " arrives" }))`);
    const before = await seat.page.evaluate(`[${WORLD}, ${VIEW}]`);
    const isLoaded = `performance.getEntriesByType("resource").some(({ name }) => /trial/i.test(name))`;
    expect(await seat.page.evaluate(isLoaded)).toBe(false);

    const { report, passed, failed, skipped } = await run(seat);
    expect([...failed, ...skipped]).toEqual([]);
    expect(passed.length).toBeGreaterThan(25);
    expect(report).toMatch(/^The trial passed[^]*Passed: dnd5e:/);
    expect(await seat.page.evaluate(isLoaded)).toBe(true);
    expect(await seat.page.evaluate(`[${WORLD}, ${VIEW}]`)).toEqual(before);
    expect(await player.evaluate("[...seen]")).toEqual([]);
    await openStatus(player);
    await player.getByRole("button", { name: "Self-check" }).waitFor();
    expect(await player.getByRole("button", { name: "Run a trial" }).count()).toBe(0);
    await player.context().close();

    if (hasDeck) await seat.press("other", doing("undo"));
    await seat.value(hp("Brann")).toBe(health);
  }, 90_000);

  if (hasDeck)
    test("it names what is broken, runs an adapter's checks, and spares the user's fight", async () => {
      await seat.run(`
      await Combat.create({ active: true, round: 3 });
      CONFIG.Token.documentClass.prototype.move = async () => false;
      CONFIG.Token.documentClass.prototype.updateVisionMode = async () => undefined;
      Macro.prototype.execute = function () { throw new Error("No macros today"); };
      const lift = { label: "Lift", read: ({ token }) => token.elevation, want: () => 70 };
      game.deckhand.registerSystem({ systemId: "dnd5e", moduleId: "mine", trial: () => ({ checks: [
        { ...lift, hook: "updateToken", act: ({ token }) => token.update({ elevation: 70 }) },
        { ...lift, label: "Idle" },
      ] }) });
      game.deckhand.registerSystem({ systemId: "dnd5e", moduleId: "other", trial() { throw new Error("Oops"); } });`);
      const before = await seat.page.evaluate(WORLD);
      const { report, passed, failed, skipped } = await run(seat);
      expect(report).toMatch(/^The trial found faults/);
      expect(failed).toEqual(
        [
          /vision mode: Expected .*-1.*found .*0/,
          /moves a token.*Blocked/,
          /Undo.*Blocked/,
          /chat macro.*No macros today/,
          /macro key.*No macros today/,
        ]
          .concat(/Idle: .*proves nothing/, /other: Oops/)
          .map((line) => expect.stringMatching(line)),
      );
      expect(passed).toContain("Passed: Lift");
      expect(skipped).toEqual(Array(3).fill(expect.stringMatching(/Another encounter is in view/)));
      expect(await seat.page.evaluate(WORLD)).toBe(before);
    }, 90_000);

  if (!hasDeck)
    test("it leaves nothing after a no, a refusal, a stop or a reload", async () => {
      const before = await seat.page.evaluate(WORLD);
      await start(seat, "no");
      expect(await seat.page.evaluate(WORLD)).toBe(before);

      await seat.run(`Hooks.once("preCreateMacro", () => false)`);
      expect((await run(seat)).report).toContain("refused to create");
      expect(await seat.page.evaluate(WORLD)).toBe(before);

      await seat.run(`Hooks.once("updateActor", () => foundry.applications.instances.get("deckhand-trial").close())`);
      await start(seat);
      await seat.page.locator("#deckhand-trial").waitFor({ state: "detached" });
      await seat.value(WORLD).toBe(before);

      await seat.run(`Hooks.once("updateActor", () => location.reload())`);
      await Promise.all([seat.page.waitForEvent("load"), start(seat)]);
      await seat.page.waitForFunction("globalThis.game?.ready");
      await seat.value(WORLD).toBe(before);
    }, 90_000);
});
