// The flow on the starter's keys, with adapters other than the built-in ones.
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { hpOf, loadDice, startCombat } from "../../support/fight";
import { useSeat } from "../../support/game";
import { Player, target } from "../../support/player";

const folder = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const HOMEBREW = ["--system", "homebrew", "--module"];

describe("the example adapter", () => {
  const seat = useSeat([...HOMEBREW, folder("../../../docs/example-adapter")]);

  test("carries a turn to the target's first bar in five presses", async () => {
    const player = await Player.sitDown(seat, "standard");
    await loadDice(seat, 0.75);
    await startCombat(seat, "Brann", "Goblin Wrecker");
    await player.nextTurn("Dagger");
    await player.take("Dagger", target("Brann"), "Damage", "Apply Brann");
    await player.sees("Brann Hit 19");
    await player.sees("Brann −7");
    await seat.value(hpOf("Brann")).toEqual([31]);
    expect(player.reader.presses).toBe(5);
  });

  test("rules that throw cost only their verdict, and the total still shows", async () => {
    const player = await Player.sitDown(seat, "standard");
    await seat.run(
      `for (const { rules } of game.deckhand.registrations()) if (rules) rules.outcome = () => null.total`,
    );
    await player.take("Again");
    await player.sees("Brann 19");
  });
});

describe("a Token Action HUD module", () => {
  const seat = useSeat([...HOMEBREW, folder("../../fixtures/token-action-hud-fixture")]);

  test("its weapons offer targets, a roll that it did not wait for shows, and next turn the weapon leads", async () => {
    const player = await Player.sitDown(seat, "standard");
    await loadDice(seat, 0.75);
    const turn = (...labels) => player.nextTurn(labels[0]).then(() => player.take(...labels));
    await seat.run(`tahFixture.dialog = () => {
      globalThis.aimedAt = [...game.user.targets].map(({ name }) => name);
      globalThis.confirmDialog = () => new Roll("1d20 + 2").toMessage({ speaker: ChatMessage.getSpeaker() });
    }`);
    await startCombat(seat, "Brann", "Cindermaw");
    await turn("Gear", "Weapons", "Bite", target("Pike"));
    await seat.value("tahFixture.clicks.length").toBe(1);
    await seat.run("await confirmDialog()");
    await player.sees("Pike 17");
    await seat.value("aimedAt").toEqual(["Pike"]);

    await seat.run("await game.combat.update({ round: 2, turn: 0 })");
    await seat.run("confirmDialog = undefined; tahFixture.dialog = () => new Roll('1d20').toMessage({})");
    const presses = await player.count(() => turn("Bite", target("Brann")));
    await player.sees("Brann 15");
    expect(presses).toBe(3);

    await player.take("<", "Rolls", "Checks", /^Might/);
    await player.sees("Might 15");
  });
});
