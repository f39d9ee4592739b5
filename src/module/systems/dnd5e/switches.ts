// What can be turned on and off about an item.
import type { Press } from "../../api/types";
import { t, UserError, writeOwned } from "../kit";
import { isUnprepared, itemName } from "./items";
import type { Item5e } from "./system";

const ALWAYS_PREPARED = 2;

interface Switch {
  isOn(item: Item5e): boolean;
  /** Nothing if the item has no such switch. */
  changes(item: Item5e): Record<string, unknown> | undefined;
}

export const SWITCHES = {
  equip: {
    isOn: ({ system }) => system.equipped === true,
    changes: ({ system }) => (system.equipped === undefined ? undefined : { "system.equipped": !system.equipped }),
  },
  prepare: {
    isOn: (spell) => !isUnprepared(spell),
    changes: ({ system: { canPrepare, level, prepared } }) =>
      canPrepare && level && prepared !== ALWAYS_PREPARED ? { "system.prepared": Number(!prepared) } : undefined,
  },
} satisfies Record<string, Switch>;

export type SwitchName = keyof typeof SWITCHES;

export function flip(item: Item5e, name: SwitchName, press?: Press): Promise<unknown> {
  const write = (): Promise<unknown> => {
    const update = SWITCHES[name].changes(item);
    if (!update) throw new UserError(t(`dnd5e.lacks.${name}`, { name: itemName(item) }));
    return item.update(update);
  };
  return writeOwned(item, write, press);
}
