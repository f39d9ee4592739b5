import type { GroupData } from "../../../api/types";
import { t } from "../../kit";

/** Group ids by the type of item. */
export const INVENTORY_GROUPS = {
  weapon: "weapons",
  equipment: "equipment",
  consumable: "consumables",
  tool: "tools",
  container: "containers",
  loot: "loot",
};

/** Group ids by the type of activation. */
export const ACTIVATION_GROUPS = {
  action: "actions",
  bonus: "bonus-actions",
  reaction: "reactions",
  legendary: "legendary-actions",
  mythic: "mythic-actions",
  lair: "lair-actions",
  crew: "crew-actions",
  other: "other-actions",
};

function group(id: string, type: string, groups: GroupData[] = []): GroupData {
  return { id, type, name: t(`dnd5e.groups.${id}`), groups };
}

function tab(id: string, lists: string[]): GroupData {
  const groups = lists.map((each) => group(each, "system"));
  return group(id, "custom", groups);
}

export function layout(): GroupData[] {
  return [
    tab("inventory", Object.values(INVENTORY_GROUPS)),
    tab("features", ["active-features", "passive-features"]),
    group("spells", "system"),
    // The generic adapter fills this for an actor of a type that this one does not know.
    group("items", "system"),
    tab("activation", Object.values(ACTIVATION_GROUPS)),
    tab("checks", ["abilities", "saves", "skills", "tool-checks"]),
    tab("status", ["bars", "conditions", "effects"]),
    group("macros", "custom", [{ ...group("macros", "core"), settings: { showTitle: false } }]),
    group("compendiums", "core"),
    tab("utility", ["combat", "standard-actions", "turn", "recharges", "rests", "token", "equip", "prepare"]),
  ];
}
