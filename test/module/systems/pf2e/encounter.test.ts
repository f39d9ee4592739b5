// The demo encounter, played from the untouched 15-key starter by reading its keys.
import { describe, expect, test } from "vitest";
import { hpOf, startCombat } from "../../../support/fight";
import { useSeat, type Seat } from "../../../support/game";
import { Player, target } from "../../../support/player";
import { usePlayer } from "../../policy/support";
import { equip } from "./support";

const ORDER = ["Brann", "Goblin Wrecker", "Ilyra", "Cindermaw", "Pike"];
const COUNTS = { turn: 5, again: 3, area: 7, amount: 4, condition: 3, save: 3 };

async function sitDown(seat: Seat) {
  await equip(seat);
  const player = await Player.sitDown(seat, "standard");
  return {
    player,
    hp: (name: string) => seat.value(hpOf(name)),
    keys: async () => (await player.reader.labels()).join(),
    async within(task: keyof typeof COUNTS, play: () => Promise<unknown>, targets = 0) {
      expect((await player.count(play)) - targets, task).toBeLessThanOrEqual(COUNTS[task]);
    },
    /** Passes the turn, and plays two rounds of next from its first action on. */
    async turn(action: string | RegExp, ...rest: (string | RegExp)[]) {
      await player.nextTurn(action);
      await player.take(action, ...rest);
    },
    async finish() {
      expect((await player.reader.faces()).flatMap(({ error }) => error ?? [])).toEqual([]);
      expect(await seat.page.locator("dialog[open], .notification.error, .notification.warning").count()).toBe(0);
    },
  };
}

describe("the GM", () => {
  const seat = useSeat(["--system", "pf2e"]);
  const passTo = (round: number, turn: number) =>
    seat.run(`await game.combat.update({ round: ${round}, turn: ${turn} })`);

  test("plays two rounds of monsters", async () => {
    await startCombat(seat, ...ORDER);
    const { player, hp, keys, within, turn, finish } = await sitDown(seat);
    const brann = () => seat.value(`[actor("Brann").hitPoints.value, item("Brann", "Hatch Cover").system.hp.value]`);
    await seat.run(`await press("Brann", "Raise a Shield")`);

    await within("turn", () => turn("Boat Hook +8", target("Pike"), "Damage", "Apply Pike"));
    await player.sees("Pike Hit 23");
    await player.sees("Pike −7");
    // The weapon is agile, so its second attack just meets AC 19.
    await within("again", () => player.take("Again", "Damage", "Apply Pike"));
    await player.sees("Pike Hit 19");
    await hp("Pike").toEqual([24]);

    await within("turn", () => turn("Boat Hook +8", target("Brann"), "Damage", "Shield Block"));
    await brann().toEqual([45, 18]);
    await player.take("Brann Damage");
    await brann().toEqual([47, 20]);

    await passTo(1, 3);
    await seat.run("dice(13)");
    const breath = [target("Brann"), target("Ilyra"), /^Go 2/, "Damage", "Reflex saves DC 21", "Apply 2 targets"];
    await within("area", () => turn("Cinder Breath DC 21", ...breath), 2);
    await player.sees("Brann Success 21 −8");
    await player.sees("Ilyra Failure 20 −16");
    await hp("Ilyra").toEqual([13]);

    await passTo(2, 0);
    await seat.run("dice(20)");
    await within("turn", () => turn("Boat Hook +8", target("Brann"), "Critical damage", "Apply Brann"));
    await player.sees("Brann Critical 28");
    await hp("Brann").toEqual([23]);

    await seat.run("dice(15)");
    await player.nextTurn("Boat Hook +8");
    await within("condition", () => player.take("Conditions", "Frightened"));
    await player.sees("Boat Hook +7");
    await within("amount", () => player.take("22/22", "2", "3", "23 Damage"));
    await seat.value("game.combat.combatant.isDefeated").toBe(true);
    await within("save", () => player.take("Saves", /^Will/));
    await seat.value("chat().at(-1)").toBe("Will = 18");

    await passTo(2, 3);
    await within("turn", () => turn("Jaws +14", target("Brann"), "Damage", "Apply Brann"));
    await hp("Brann").toEqual([7]);
    await seat.value(`conditions("Brann")`).toEqual(["Persistent Damage (1d4 fire)"]);

    // A secret check shows no total, even to the GM, and an open one does.
    await player.take("<", "All actions", "Actions", "Basic actions", /^Seek/);
    await seat.value("chat().at(-1)").toBe("Seek = 27");
    await player.reader.begin();
    expect(await keys()).not.toContain("27");
    await player.take(/^Escape/, /^Athletics/);
    await player.sees(/ 23$/);
    await finish();
  });
});

describe("a player", () => {
  const { seat, gm } = usePlayer(["--system", "pf2e"]);
  const passTo = (round: number, turn: number) => gm((to) => game.combat.update(to).then(() => 0), { round, turn });

  test("plays two rounds of heroes", async () => {
    await gm(
      async (order) => {
        const combat = await Combat.create({ scene: game.scenes.active.id, active: true });
        const tokens = order.map(token);
        const entry = ({ id, actorId, parent }, index) => ({
          tokenId: id,
          sceneId: parent.id,
          actorId,
          initiative: -index,
        });
        await combat.createEmbeddedDocuments("Combatant", tokens.map(entry));
        await token("Brann").actor.update({ "system.attributes.hp.value": 5 });
        await combat.startCombat();
      },
      ["Pike", "Brann", "Ilyra", "Cindermaw"],
    );
    const { player, hp, keys, within, turn, finish } = await sitDown(seat);
    const FOE = "Unknown 1";

    await within("turn", () => turn("Cutlass +11", target(FOE), "Critical damage"));
    await player.sees(`${FOE} Critical 26`);
    await player.sees("Damage 20");
    // The goblin is the GM's to hurt.
    expect(await keys()).not.toContain("Apply");
    await within("again", () => player.take("Again", "Damage"));
    await player.sees(`${FOE} Hit 21`);
    await player.take("<", "Raise a Shield");
    await seat.value(`actor("Brann").armorClass.value`).toBe(22);

    await within("area", () => turn("Scalding Spray", target(FOE), target("Unknown 2"), /^Go 2/, "Damage"), 2);
    await player.sees("Damage 10");
    expect(await keys()).not.toMatch(/Apply|saves/);
    await player.take("<", "Mend Flesh", /^Mend Flesh \(afar\)/, target("Brann"), "Healing", "Apply Brann");
    await hp("Brann").toEqual([19]);

    // From here on, the GM keeps results from the players.
    await gm(() => game.settings.set("pf2e", "metagame_showResults", false).then(() => 0));
    await passTo(2, 0);
    await player.take("Deck Crossbow Reload");
    await within("turn", () => player.take("Deck Crossbow +9", target(FOE), "Damage"));
    await player.sees(`${FOE} 24`);
    await player.take("Reload", "Again");
    await player.sees(`${FOE} 19`);

    await within("turn", () => turn("Cutlass +11", target(FOE), "Damage"));
    await player.sees(`${FOE} 26`);
    await player.sees("Damage 10");
    await player.take("<", "All actions", "Ship's Tonic", "Brann", "Apply Brann");
    await hp("Brann").toEqual([36]);
    await within("amount", () => player.take("36/47", "2", "3", "23 Damage"));
    await hp("Brann").toEqual([13]);

    await within("turn", () => turn("Brine Dart", target(FOE), "Damage"));
    await player.sees("Damage 9");
    await hp("Goblin Wrecker").toEqual([22, 22]);
    await finish();
  });
});
