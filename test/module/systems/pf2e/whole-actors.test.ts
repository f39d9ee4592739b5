// Each NPC's tree against what its file stores, and a very large caster.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parseFlags } from "../../../../src/sandbox/flags";
import { pf2eActors } from "../../../../src/sandbox/table/demo/pf2e-actors";
import { largeCaster } from "../../../../src/sandbox/table/demo/pf2e-caster";
import type { Seat } from "../../../support/game";
import { usePf2e } from "./support";

/** A folder of the system's own NPC files. */
const NPCS = process.env.DECKHAND_PF2E_NPCS;

const signed = (number: number) => (number < 0 ? `−${-number}` : `+${number}`);

/** Each spell as "entry, rank, name, what is left". */
function storedSpells({ items }) {
  return items
    .filter(({ type }) => type === "spellcastingEntry")
    .flatMap(({ _id, system: { prepared: kind, slots = {}, spelldc } }) => {
      const spells = items.filter(({ type, system }) => type === "spell" && system.location.value === _id);
      return spells.flatMap(({ _id: id, name, system: { location, level, traits } }) => {
        const line = (rank, max?) => [`DC ${spelldc.dc}`, rank, name, max].join();
        const slotsAt = (rank) => slots[`slot${rank}`] ?? {};
        const ranks = Array.from({ length: 11 }, (_, rank) => rank);
        const isFree = /at will|constant/i.test(name);
        if (kind.value === "prepared") {
          const count = (rank) => Object.values(slotsAt(rank).prepared ?? []).filter((slot) => slot.id === id).length;
          return ranks
            .filter(count)
            .map((rank) => (rank ? line(rank, isFree ? undefined : count(rank)) : line("cantrips")));
        }
        const rank = location.heightenedLevel ?? level.value;
        if (traits.value.includes("cantrip")) return line("cantrips");
        if (traits.value.includes("focus")) return line("focus");
        if (isFree) return line(rank);
        if (kind.value !== "spontaneous")
          return line(rank, kind.value === "innate" ? (location.uses?.max ?? 1) : undefined);
        const isOffered = (each) => each === rank || (location.signature && each >= level.value && slotsAt(each).max);
        return ranks.filter(isOffered).map((each) => line(each, slotsAt(each).max ?? 0));
      });
    });
}

function stored(npc) {
  const strikes = npc.items.filter(({ type, system }) => type === "melee" && (system.action ?? "strike") === "strike");
  return {
    strikes: strikes.map(({ name, system: { bonus, traits } }) => {
      const penalty = traits.value.includes("agile") ? 4 : 5;
      return [name, ...[0, 1, 2].map((increases) => signed(bonus.value - increases * penalty))].join();
    }),
    saves: ["fortitude", "reflex", "will"].map((save) => signed(npc.system.saves[save].value)),
    spells: storedSpells(npc).sort(),
    abilities: npc.items.filter(({ type }) => type === "action").length,
  };
}

function offered(seat: Seat, name: string) {
  return seat.page.evaluate(async (who) => {
    const all = await groups(who);
    const of = (id) => all.find((group) => group.id === id).actions;
    const entries = all.filter(({ id }) => /^entry-\w{16}$/.test(id));
    const ranksOf = (entry) => entry.groups.filter(({ id }) => id.startsWith("spells-"));
    const spellLine = (entry, rank, { name, uuid, uses }) => {
      const isFocus = fromUuidSync(uuid).system.cast.focusPoints > 0;
      return [
        entry.info1.text,
        isFocus ? "focus" : rank.id.split("-").at(-1),
        name,
        isFocus ? undefined : uses?.max,
      ].join();
    };
    return {
      strikes: of("strikes")
        .filter(({ info1 }) => !info1.text.startsWith("DC"))
        .map(({ name, steps }) =>
          [
            name.replace(/ \((thrown|ranged)\)$/, ""),
            ...steps.actions.slice(0, 3).map(({ info1 }) => info1.text),
          ].join(),
        ),
      saves: of("saves").map(({ info1 }) => info1.text),
      spells: entries
        .flatMap((entry) => ranksOf(entry).flatMap((rank) => rank.actions.map((each) => spellLine(entry, rank, each))))
        .sort(),
      abilities: ["actions", "reactions", "free-actions", "passives"].flatMap(of).length,
    };
  }, name);
}

describe("the demo", () => {
  const { seat, value } = usePf2e(["--spells", "600"]);

  test.each(pf2eActors().filter(({ name }) => /Cindermaw|Sailor/.test(name)))("$name matches its file", async (npc) => {
    expect(await offered(seat, npc.name)).toEqual(stored(npc));
  });

  test("no text is left untranslated", async () => {
    await value(`Promise.all(["Brann", "Ilyra", "Pike", "Cindermaw"].map(groups))
      .then((all) => JSON.stringify(all, ["name", "actions", "steps", "info1", "text", "marks"]).match(/(DECKHAND|PF2E)\\.[\\w.]+/gi))`).toBeNull();
  });

  test("a caster has all of 600 spells, and each is read no more often than one of 60", async () => {
    expect((await offered(seat, "Archmage")).spells).toEqual(storedSpells(largeCaster(600)).sort());
    const readsFor = (count: number) =>
      seat.page.evaluate(
        async (data) => {
          await place(data);
          let reads = 0;
          for (const spell of actor(data.name).itemTypes.spell) {
            for (const field of ["system", "type", "name"]) {
              const held = spell[field];
              Object.defineProperty(spell, field, { get: () => (reads++, held) });
            }
          }
          await groups(data.name);
          return reads / actor(data.name).itemTypes.spell.length;
        },
        { ...largeCaster(count), _id: undefined, name: `Caster ${count}` },
      );
    const [few, many] = [await readsFor(60), await readsFor(600)];
    expect(few).toBeGreaterThan(1);
    expect(many).toBeLessThan(few * 1.05);
  });

  test("--spells names what is wrong with it", () => {
    expect(() => parseFlags(["--spells", "600"], ".")).toThrow("Give --system pf2e");
    expect(() => parseFlags(["--system", "sf2e", "--spells", "many"], ".")).toThrow("from 1 to 9999");
  });
});

describe.skipIf(!NPCS)("the system's own NPCs", () => {
  const files = NPCS ? readdirSync(NPCS).map((file) => path.join(NPCS, file)) : [];
  const { seat } = usePf2e(files.flatMap((file) => ["--actor", file]));

  test.each(files.map((file) => JSON.parse(readFileSync(file, "utf8"))))("$name matches its file", async (npc) => {
    // Variants of a creature give their tokens one name.
    await seat.page.evaluate(
      (name) => canvas.scene.tokens.find(({ actorId }) => game.actors.get(actorId).name === name).update({ name }),
      npc.name,
    );
    expect(await offered(seat, npc.name)).toEqual(stored(npc));
  });
});
