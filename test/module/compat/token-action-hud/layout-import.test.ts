import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { useSeat, type Seat } from "../../../support/game";
import { addHelpers } from "../../tree/harness";
import { useHabits } from "./habits";

const EXPORTED = JSON.parse(readFileSync(new URL("habits-layout.json", import.meta.url), "utf8"));

function useImport(seat: Seat) {
  beforeEach(async () => {
    await addHelpers(seat.page);
    await seat.run(`await game.user.setFlag("deckhand", "layout", "")`);
    await seat.select("Brann");
  });
  return {
    /** Gives the notices that follow. */
    async choose(data: object) {
      await seat.run(`document.querySelectorAll(".notification").forEach((notice) => notice.remove())`);
      const options = seat.page.locator('#deckhand-hud [data-click="options"]');
      if ((await options.getAttribute("aria-expanded")) === "false") await options.click();
      const chooser = seat.page.waitForEvent("filechooser");
      await seat.page.locator("#deckhand-hud .dh-action", { hasText: "Import" }).click();
      const buffer = Buffer.from(JSON.stringify(data));
      await (await chooser).setFiles({ name: "theirs.json", mimeType: "application/json", buffer });
      await seat.value("notes().join()").toContain("theirs.json");
      return seat.run("return notes().join(' ')");
    },
    outline: () =>
      seat.run(`const { groups } = await game.deckhand.actions(token("Brann"));
        return groups.map(({ name, groups }) => name + ": " + groups.map((each) => each.name).join(", "))`),
    names: (name: string) =>
      seat.run(`return (await groups("Brann")).find(({ name }) => name === "${name}").actions.map(({ name }) => name)`),
  };
}

describe("for the module that it was made with", () => {
  const seat = useHabits();
  const { choose, outline, names } = useImport(seat);

  test("an export gives the same groups, filled, on the HUD and the keys, and says what it lacks", async () => {
    await seat.run(`await Macro.create({ name: "Cheer", type: "chat", command: "Hurrah" })`);
    expect(await choose(EXPORTED)).toMatch(/is now yours.*hidden: Impacts\..*empty: Picks\..*widths/s);
    expect(await outline()).toEqual([
      "Mine: Purse, Facts again, Heavy, Macros, Picks",
      "Fight: Fire magic, Weapons",
      "Baggage: Carried",
      "Other: Facts, Extra",
    ]);
    expect(await names("Facts again")).toEqual(await names("Facts"));
    expect(await names("Purse")).toEqual(["Gold: 9", "-5", "-1"]);
    expect(await seat.run(`return (await group("Brann", "other_facts")).groups`)).toEqual([]);
    expect(await names("Macros")).toContain("Cheer");
    expect(await seat.run(`return group("Brann", "pack")`)).toMatchObject({
      img: "icons/svg/d20.svg",
      groups: [{ style: "tab", settings: { sort: true } }],
    });
    await seat.put(0, 0, "hud", { source: "group", "group.name": "Heavy" });
    await seat.text(0).toBe("Anvil");
  });

  test("an actor's file brings the actions that were picked, hidden and reordered", async () => {
    const macro = await seat.run(`return (await Macro.create({ name: "Boo", type: "chat", command: "Boo" })).id`);
    const preset = (id, userSelected) => ({ id, isPreset: true, userSelected });
    const notices = await choose({
      ...EXPORTED,
      mine_purse: { ...EXPORTED.mine_purse, actions: [preset(2, true), preset(0, true), preset(1, false)] },
      mine_picks: { ...EXPORTED.mine_picks, actions: [{ id: macro }, { id: "gone" }, { id: "spark" }] },
    });
    expect(notices).not.toContain("empty");
    expect([await names("Purse"), await names("Picks")]).toEqual([
      ["-1", "Gold: 9"],
      ["Boo", "Spark"],
    ]);
  });

  test("a compendium's group is filled once it is opened", async () => {
    await seat.run(`game.packs.set("world.tricks", { collection: "world.tricks", title: "Tricks", visible: true,
      documentName: "Macro", getIndex: async () => new Collection([["a", { _id: "a", name: "Juggle" }]]) })`);
    await choose({ ...EXPORTED, "mine_world-tricks": { id: "world-tricks", name: "Tricks", level: 2, type: "core" } });
    await seat.put(0, 0, "hud", { source: "group", "group.name": "Tricks" });
    await seat.text(0).toBe("Juggle");
  });

  test("a file for another game system, or a damaged one, changes nothing", async () => {
    const before = await outline();
    const ship = { name: "Ship", level: 1 };
    expect(await choose({ ship, ship_guns: { name: "Guns", level: 2, type: "system" } })).toMatch(
      /not imported.*few of its groups exist in homebrew/,
    );
    expect(await choose({ ...EXPORTED, pack: { ...ship, order: "first" } })).toMatch(/not imported.*pack\.order/);
    expect(await outline()).toEqual(before);
  });
});

describe("for Deckhand's own dnd5e adapter", () => {
  const seat = useSeat();
  const { choose, outline } = useImport(seat);

  test("the dnd5e module's groups are found under our ids, and those that only we have stay", async () => {
    const entries = [
      ["attributes", "Rolls", "custom"],
      ["attributes_skills", "Skills", "system"],
      ["attributes_counters", "Counters", "system"],
      ["spells", "Magic", "custom"],
      ["spells_9th-level-spells", "Wishes", "system"],
      ["spells_weapons", "Arms", "system"],
    ].map(([nestId, name, type], order) => [nestId, { name, type, order, level: nestId.split("_").length }]);
    expect(await choose(Object.fromEntries(entries))).toContain("left out: Counters.");
    const tabs = await outline();
    expect(tabs.slice(0, 2)).toEqual([expect.stringMatching(/^Rolls: Saves, Skills/), "Magic: Arms"]);
    expect(tabs.join()).toContain("Compendiums");
    expect(tabs.join()).not.toContain("Inventory");
    const stored = JSON.parse(await seat.run(`return game.user.getFlag("deckhand", "layout")`));
    expect(stored.groups).toContainEqual({ nestId: "spells_spells-spell9", name: "Wishes" });
  });
});
