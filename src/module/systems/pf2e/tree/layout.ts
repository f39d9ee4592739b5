import type { GroupData } from "../../../api/types";
import { t } from "../../kit";

/** Group ids by the type of item. */
export const INVENTORY_GROUPS: Record<string, string> = {
  ...{ consumable: "consumables", weapon: "weapons", shield: "shields", armor: "armor" },
  ...{ ammo: "ammunition", equipment: "equipment", backpack: "containers", treasure: "treasure" },
};

/** Group ids by the type of cost. */
export const COST_GROUPS = { action: "actions", reaction: "reactions", free: "free-actions", passive: "passives" };

function group(id: string, type: string, groups: GroupData[] = []): GroupData {
  return { id, type, name: t(`pf2e.groups.${id}`), groups };
}

function tab(id: string, lists: string[]): GroupData {
  const groups = lists.map((each) => group(each, "system"));
  return group(id, "custom", groups);
}

export function layout(): GroupData[] {
  return [
    tab("attacks", ["strikes", "blasts", "toggles", "attack-options"]),
    tab("abilities", [...Object.values(COST_GROUPS), "basic-actions", "skill-actions"]),
    group("spells", "system"),
    tab("inventory", Object.values(INVENTORY_GROUPS)),
    tab("checks", ["saves", "perception", "skills", "lores", "initiative"]),
    tab("status", ["bars", "resources", "conditions", "effects"]),
    group("macros", "custom", [{ ...group("macros", "core"), settings: { showTitle: false } }]),
    group("compendiums", "core"),
    tab("utility", ["combat", "rests", "token"]),
  ];
}
