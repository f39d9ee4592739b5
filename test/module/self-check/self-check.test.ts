import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../../src/tools/bundle";
import { click, openStatus } from "../link/status-page";
import { useSeat } from "../../support/game";

const WORLD = `JSON.stringify([game.actors, game.scenes, game.combats, game.messages, game.users, game.playlists]
  .map((all) => all.map((each) => each.toObject())))`;

/** The sandbox's table plays no sound, and so lacks these. */
const SOUND = ["ui.playlists.render()", "Scene.playlist", "PlaylistSound.sound"];
/** Ours, and names of types. */
const NOT_MEMBERS = [
  "game.deckhand",
  "game.deckhand.permissions",
  "game.deckhand.kit",
  "CONFIG.StatusEffect",
  "CONST.USER_PERMISSIONS",
];

describe.each(["13", "14"])("on Foundry %s", (generation) => {
  const seat = useSeat(["--foundry", generation]);

  async function runCheck() {
    await seat.run(`await foundry.applications.instances.get("deckhand-status")?.close()`);
    await openStatus(seat.page);
    await click(seat.page, "Self-check");
    const report = await seat.page.getByLabel("Self-check report").inputValue();
    const line = (label: string) => report.split("\n").findLast((each) => each.startsWith(`${label}: `))!;
    return { report, missing: line("Missing").slice("Missing: ".length).split(", "), unchecked: line("No example") };
  }

  test("it finds what is there, changes nothing, and copies a report without secrets", async () => {
    await seat.run(`if (!game.combat) await token("Brann").toggleCombatant()`);
    const before = await seat.page.evaluate(WORLD);
    const { report, missing, unchecked } = await runCheck();
    expect(missing).toEqual(SOUND);
    expect(unchecked).not.toMatch(/Combat|character|weapon/);
    expect(report).toContain(`Foundry: ${generation}.`);
    expect(await seat.page.evaluate(WORLD)).toBe(before);

    const { secret } = await seat.page.evaluate(`game.settings.get("deckhand", "pairing")`);
    for (const hidden of [secret, "127.0.0.1", "Brann", "Gamemaster"]) expect(report).not.toContain(hidden);

    await seat.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await click(seat.page, "Copy the report");
    await seat.value("navigator.clipboard.readText()").toBe(report);
  });

  test("it names what Foundry or the system lacks, and tells that from what the world has none of", async () => {
    await seat.run(`
      await game.combat?.delete();
      CONFIG.Combat.documentClass.prototype.previousRound = undefined;
      CONFIG.Actor.documentClass.prototype.rollSkill = 3;
      Object.defineProperty(ui, "hotbar", { get() { throw new Error("gone"); } });`);
    const { missing, unchecked } = await runCheck();
    expect(missing.filter((name) => !SOUND.includes(name))).toEqual([
      "ui.hotbar.changePage()",
      "ui.hotbar.page",
      "Combat.previousRound()",
      "CONFIG.Actor.documentClass.prototype.rollSkill()",
    ]);
    expect(unchecked).toContain("Combat.round");
  });
});

test("its list has every member that the source reaches from Foundry's globals", () => {
  const folder = path.join(ROOT, "src/module");
  const read = (file: string) => readFileSync(path.join(folder, file), "utf8");
  const listed = new Set(read("self-check/foundry-members.ts").match(/\w+/g));
  const files = readdirSync(folder, { recursive: true }).filter((file) => /^(?!self-check).*\.ts$/.test(file));
  const CHAIN = /(?<![\w."`/$-])(?:foundry\.utils|game\.\w+|game|canvas|ui\.\w+|ui|CONFIG|CONST)\??\.(\w+)/g;
  const used = files.flatMap((file) => [...read(file).matchAll(CHAIN)]);
  expect(used.length).toBeGreaterThan(200);
  const unlisted = used.filter(
    ([chain, name]) => !listed.has(name) && !NOT_MEMBERS.some((own) => chain.startsWith(own)),
  );
  expect(unlisted.map(([chain]) => chain)).toEqual([]);
});
