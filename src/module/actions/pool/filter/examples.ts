export interface Example {
  /** The conditions of one include rule. */
  conditions: string[];
  sort?: string;
}

const slotOf = (level: number): string => `@actor.system.spells.spell${level}.value > 0 ? ${level} : 0`;
const PACT_SLOT = "@actor.system.spells.pact.value > 0 ? @actor.system.spells.pact.level : 0";
const HIGHEST_SLOT = `max(${[PACT_SLOT, ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map(slotOf)].join(", ")})`;

/** Ready-made filters. The first works in any game system; the others read dnd5e's data. */
export const EXAMPLES: Record<string, Example> = {
  woundedAllies: { conditions: ["disposition: friendly", "health < 100"], sort: "health" },
  preparedSpells: {
    conditions: [
      "type: spell",
      "system.prepared > 0",
      "system.level > 0",
      `{{ @item.system.level <= ${HIGHEST_SLOT} }}`,
    ],
    sort: "system.level",
  },
  bonusActions: { conditions: ["system.activities.*.activation.type: bonus"] },
};
