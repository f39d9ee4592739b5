import type { PoolFilter } from "../../api/types";

const slotOf = (level: number): string => `@actor.system.spells.spell${level}.value > 0 ? ${level} : 0`;
const PACT_SLOT = "@actor.system.spells.pact.value > 0 ? @actor.system.spells.pact.level : 0";
const HIGHEST_SLOT = `max(${[PACT_SLOT, ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map(slotOf)].join(", ")})`;

/** These read dnd5e's fields, but keys of any world may have stored them, and systems made from dnd5e share the fields. */
export const FILTERS: Record<string, PoolFilter> = {
  preparedSpells: {
    label: "DECKHAND.filter.example.preparedSpells",
    conditions: [
      "type: spell",
      "system.prepared > 0",
      "system.level > 0",
      `{{ @item.system.level <= ${HIGHEST_SLOT} }}`,
    ],
    sort: "system.level",
  },
  bonusActions: {
    label: "DECKHAND.filter.example.bonusActions",
    conditions: ["system.activities.*.activation.type: bonus"],
  },
};
