// Three rounds of the demo encounter on each starter, by reading the keys, within the counts of docs/turn.md.
// DECKHAND_PRESSES=1 prints them.
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { hpOf, loadDice, startCombat } from "../support/fight";
import { Seat } from "../support/game";
import { Player, target } from "../support/player";
import { startSandbox } from "../support/sandbox";

/** The further presses that each deck may take. Stream Deck Mobile and the virtual deck share these starters. */
const ALLOWANCES = Object.entries({ xl: 0, plusxl: 0, standard: 0, plus: 2, neo: 2, mini: 4 });
const COUNTS = { turn: 5, advantage: 6, again: 3, area: 7 };
const [GOBLIN, DRAGON, FULL] = ["Goblin Wrecker", "Cindermaw", 200];
const ORDER = ["Brann", "Ilyra", "Pike", GOBLIN, DRAGON];

/** A table of its own. A GM's tab sets the fight up, and plays the turns that are not the seat's. */
function useTable(role: "gm" | "player") {
  const seat = new Seat();
  let gm: Page;
  beforeAll(async () => {
    seat.sandbox = await startSandbox(["--blank", "--role", role, "--system-version", role === "gm" ? "6" : "5"]);
    await seat.join(role);
    gm = role === "gm" ? seat.page : await seat.sandbox.openTable({ role: "gm", isStill: true });
    // A 15 on the d20, a 3 on the d4, a 5 on the d6, a 6 on the d8 and an 8 on the d10.
    await loadDice(seat, 0.75);
  });
  afterAll(() => seat.sandbox.stop());

  return async (model: string, allowance: number) => {
    await gm.evaluate(async (full) => {
      for (const { actor } of game.scenes.active.tokens) {
        await actor.items.getName("Cinder Breath")?.update({ "system.uses.spent": 0 });
        await actor.update({ "system.attributes.hp": { value: full, max: full }, "system.spells.spell3.value": 2 });
      }
    }, FULL);
    await startCombat(gm, ...ORDER);
    const player = await Player.sitDown(seat, model);
    const most: Record<string, number> = {};
    return {
      ...{ seat, player },
      passTo: async (round: number, turn: number) => {
        await gm.evaluate((to) => game.combat.update(to).then(() => 0), { round, turn });
        await seat.value("[game.combat.round, game.combat.turn]").toEqual([round, turn]);
      },
      lost: (name: string) => seat.value(`${hpOf(name)}.map((left) => ${FULL} - left)`),
      async within(task: keyof typeof COUNTS, play: () => Promise<unknown>, targets = 0) {
        const presses = (await player.count(play)) - targets;
        most[task] = Math.max(most[task] ?? 0, presses);
        expect(presses, task).toBeLessThanOrEqual(COUNTS[task] + allowance);
      },
      async check() {
        if (process.env.DECKHAND_PRESSES) console.info(role, model, JSON.stringify(most));
        expect((await player.reader.faces()).flatMap(({ error }) => error ?? [])).toEqual([]);
        expect(await seat.page.locator("dialog[open], .notification.error").count()).toBe(0);
        expect(seat.sandbox.pageErrors).toEqual([]);
      },
    };
  };
}

const [gmTable, playerTable] = [useTable("gm"), useTable("player")];
type Game = Awaited<ReturnType<typeof gmTable>>;

async function playAsGm({ seat, player, passTo, lost, within }: Game) {
  const turn = async (weapon: string, victim: string, ...ways: string[]) => {
    await player.nextTurn(weapon);
    await player.take(weapon, ...ways, target(victim), "Damage", `Apply ${victim}`);
  };

  await passTo(1, 2);
  await within("turn", () => turn("Dagger", "Brann"));
  await player.sees("Brann Hit 19");
  await lost("Brann").toEqual([5]);
  await within("again", () => player.take("Again", "Damage", "Apply Brann"));
  await lost("Brann").toEqual([10]);
  await within("advantage", () => turn("Shortbow", "Ilyra", "Advantage"));
  await lost("Ilyra").toEqual([7]);
  await seat.value("game.messages.contents.at(-2).rolls[0].formula").toMatch(/^2d20kh/);
  await player.nextTurn(/^Cinder Breath/);
  // Against DC 15, Brann saves with a 16.
  const breath = [/^Cinder Breath/, target("Brann"), target("Pike"), /^Go 2/, /^Saves DEX/, "Apply 2 targets"];
  await within("area", () => player.take(...breath), 2);
  await lost("Brann").toEqual([30]);
  await lost("Pike").toEqual([20]);

  await passTo(2, 3);
  await within("turn", () => turn("Shortbow", "Brann"));
  await lost("Brann").toEqual([37]);

  await passTo(3, 4);
  await within("turn", () => turn("Bite", "Brann"));
  await lost("Brann").toEqual([58]);
}

async function playAsPlayer({ seat, player, passTo, lost, within }: Game) {
  // The monsters are the GM's: a player is not told of a hit, and has no Apply.
  const rolled = async (...results: string[]) => {
    for (const result of results) await player.sees(result);
    expect((await player.reader.labels()).join()).not.toMatch(/Apply|Hit|Saves DEX/);
  };
  const attack = (weapon: string, ...ways: string[]) => player.take(weapon, ...ways, target(`${GOBLIN} 1`), "Damage");

  await within("turn", () => player.nextTurn("Fire Bolt").then(() => attack("Fire Bolt")));
  await rolled(`${GOBLIN} 1 22`, "Damage 16");
  await within("advantage", () => player.nextTurn("Dagger").then(() => attack("Dagger", "Advantage")));
  await rolled(`${GOBLIN} 1 22`, "Damage 7");

  await passTo(2, 0);
  await player.sees("Longsword");
  await within("turn", () => attack("Longsword"));
  await rolled(`${GOBLIN} 1 22`, "Damage 10");
  await within("again", () => player.take("Again", "Damage"));
  await seat.value("game.messages.contents.slice(-6).filter(({ rolls }) => rolls[0]?.total === 10).length").toBe(2);

  await passTo(3, 1);
  await player.sees("Fire Bolt");
  await within("area", () => player.take(/^Fireball/, target(`${GOBLIN} 1`), target(`${GOBLIN} 2`), /^Go 2/), 2);
  await rolled("Damage 40");
  await seat.value(`token("Ilyra").actor.system.spells.spell3.value`).toBe(1);
  await lost(GOBLIN).toEqual([0, 0]);
}

// Much of a game is waiting for keys to settle, so the two tables play side by side.
test.for(ALLOWANCES)("on the %s, as the GM and as a player", { timeout: 120_000 }, async ([model, allowance]) => {
  const play = async (begin: typeof gmTable, rounds: typeof playAsGm) => {
    const game = await begin(model, allowance);
    await rounds(game).then(game.check).finally(game.player.leave);
  };
  const games = await Promise.allSettled([play(gmTable, playAsGm), play(playerTable, playAsPlayer)]);
  for (const game of games) if (game.status === "rejected") throw game.reason;
});
