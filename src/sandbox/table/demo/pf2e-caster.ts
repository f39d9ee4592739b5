// A caster of any size, to measure with.
import { basic, deals, entry, pf2eActor, prepared, spell } from "./pf2e-actors";
import type { Source } from "./source";

const RANKS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const KINDS = ["prepared", "spontaneous", "innate"];
const ICONS = ["flame", "frost", "bolt", "wind", "web", "meteor", "heart"];
const FORMS = {
  near: { sort: 1, system: { time: { value: "1" } } },
  far: { sort: 2, system: { time: { value: "3" } } },
};

/** Its spells are spread evenly over three kinds of entry and ten ranks. Some attack, have forms, or are signature spells. */
export function largeCaster(count: number): Source {
  const plans = Array.from({ length: count }, (_, index) => ({
    index,
    name: `Spell ${index + 1}`,
    kind: KINDS[index % KINDS.length] ?? "",
    rank: (index % RANKS.length) + 1,
  }));
  const spells = plans.map(({ index, name, kind, rank }) => {
    const isAttack = index % 4 === 0;
    const more = {
      ...deals("2d6", "fire", "1d6"),
      ...(!isAttack && basic("reflex")),
      overlays: index % 20 ? {} : FORMS,
    };
    const location = { signature: kind === "spontaneous" && index % 30 === 1 };
    return spell(name, ICONS[index % ICONS.length] ?? "", rank, kind, isAttack ? ["attack"] : [], more, location);
  });
  const slotsOf = (kind: string, rank: number): object =>
    kind === "prepared"
      ? prepared(...plans.filter((plan) => plan.kind === kind && plan.rank === rank).map(({ name }) => name))
      : { value: 4, max: 4 };
  const entries = KINDS.map((kind) =>
    entry(kind, kind, 45, Object.fromEntries(RANKS.map((rank) => [`slot${rank}`, slotsOf(kind, rank)]))),
  );
  const numbers = [260, 42, 30, 32, 36, 33];
  return pf2eActor("character", {
    name: "Archmage",
    art: "wizard",
    level: 20,
    numbers,
    items: [...entries, ...spells],
  });
}
