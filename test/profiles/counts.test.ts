// The presses that the untouched starters take, found by reading the keys. These are the tightest decks and the
// last of the common conditions; the played rounds count on every deck.
import { afterEach, beforeAll, expect, test } from "vitest";
import { useSeat } from "../support/game";
import { Reader } from "../support/reader";

const seat = useSeat();
const GOBLINS = `canvas.tokens.placeables.filter(({ name }) => name === "Goblin Wrecker").map(({ actor }) => actor)`;
const hitPoints = (...names: string[]) =>
  `${JSON.stringify(names)}.map((name) => token(name).actor.system.attributes.hp.value)`;
let reader: Reader;

beforeAll(() =>
  seat.run(`const combat = await Combat.create({ scene: canvas.scene.id, active: true });
    const joining = canvas.scene.tokens.map((token, at) => ({ tokenId: token.id, sceneId: canvas.scene.id, initiative: 20 - at }));
    await combat.createEmbeddedDocuments("Combatant", joining);
    await combat.startCombat();`),
);
afterEach(() => reader.unplug());

test.each([
  { model: "standard", extra: 0, typing: ["2", "3"] },
  { model: "neo", extra: 2, typing: ["+10", "+10", "+2", "+1"] },
  { model: "mini", extra: 4, typing: ["+10", "+10", "+1", "+1", "+1"] },
])(
  "$model: 23 damage or healing in 4, a condition or a save in 3, and $extra more",
  async ({ model, extra, typing }) => {
    reader = await Reader.plugIn(seat, model);
    async function within(presses: number, task: () => Promise<unknown>) {
      await reader.begin();
      await task();
      expect(reader.presses).toBeLessThanOrEqual(presses + extra);
    }

    await seat.select("Cindermaw", "Ilyra");
    await within(4, () => reader.press("2 tokens", ...typing, "23 Damage"));
    await seat.value(hitPoints("Cindermaw", "Ilyra")).toEqual([110, 9]);
    await within(4, () => reader.press("2 tokens", ...typing, /^23 Heal/));
    await seat.value(hitPoints("Cindermaw", "Ilyra")).toEqual([133, 32]);

    await seat.select("Goblin Wrecker");
    await within(3, async () => {
      await reader.changing(() => reader.seek("Conditions"));
      await reader.seek("Unconscious");
    });
    await seat.value(`${GOBLINS}.map(({ statuses }) => statuses.has("unconscious"))`).toEqual([true, true]);
    await seat.run(`for (const goblin of ${GOBLINS}) await goblin.toggleStatusEffect("unconscious");
    globalThis.earlier = game.messages.size`);

    await within(3, async () => {
      await reader.changing(() => reader.seek("Saves"));
      await reader.seek(/^Wisdom/);
    });
    await seat
      .value("game.messages.contents.slice(earlier).map(({ flags }) => flags.dnd5e.roll)")
      .toMatchObject(Array(2).fill({ type: "save", ability: "wis" }));
  },
);
