// The lists that a key can show one item of.
import type { SelectOption } from "../../../api/types";
import { itemTypeName } from "../../generic/items";
import { activitiesOf, INVENTORY_TYPES, isUnprepared, itemsOf, sectionOf, spellbookOf, usesOf } from "../items";
import type { Count } from "../costs";
import type { SwitchName } from "../switches";
import type { Actor5e, Item5e } from "../system";
import { levelOptions, worded } from "./options";

const FEATURE_TYPES = ["feat", "class", "subclass", "background", "race"];
const ACTIVATIONS = ["action", "bonus", "reaction", "legendary"];

export interface ItemMode {
  /** Its settings are under this id, and under `display.<path>`. */
  path: string;
  /** The name of its default press. */
  use: string;
  /** The id of the setting that shows the box. */
  box: string;
  types(): SelectOption[];
  /** `type` is one of `types`, or `any`. */
  items(actor: Actor5e, type: string): Item5e[];
  count(item: Item5e): Count | undefined;
  /** A press that turns something about the item on and off. */
  toggle?: SwitchName;
}

const typeOptions = (types: string[]): SelectOption[] => types.map((value) => ({ value, label: itemTypeName(value) }));

function ofTypes(actor: Actor5e, types: string[], wanted: string): Item5e[] {
  return types.filter((type) => [type, "any"].includes(wanted)).flatMap((type) => itemsOf(actor, [type]));
}

export const ITEM_MODES: Record<string, ItemMode> = {
  inventory: {
    path: "inventoryMode",
    use: "useItem",
    box: "uses",
    types: () => typeOptions(INVENTORY_TYPES),
    items: (actor, type) => ofTypes(actor, INVENTORY_TYPES, type),
    count: usesOf,
    toggle: "equip",
  },
  features: {
    path: "featureMode",
    use: "useItem",
    box: "uses",
    types: () => [...typeOptions(FEATURE_TYPES), ...worded("activations", ["active", ...ACTIVATIONS])],
    items(actor, type) {
      if (type !== "active" && !ACTIVATIONS.includes(type)) return ofTypes(actor, FEATURE_TYPES, type);
      return itemsOf(actor, ["feat"]).filter((item) => activitiesOf(item, type === "active" ? "" : type).length > 0);
    },
    count: usesOf,
  },
  spellbook: {
    path: "spellbookMode",
    use: "castSpell",
    box: "slots",
    types: () => [...levelOptions(0), ...worded("activations", ["prepared"])],
    items: (actor, type) =>
      spellbookOf(actor)
        .filter(({ spell, section }) =>
          type === "prepared" ? !isUnprepared(spell) : ["any", section.id, `spell${spell.system.level}`].includes(type),
        )
        .map(({ spell }) => spell),
    count: (spell) => sectionOf(spell).slots ?? usesOf(spell),
    toggle: "prepare",
  },
};
