import type { Concealment } from "../../api/types";
import { item2e, system, type Item2e } from "./system";

export const conceals: Concealment = {
  item(given) {
    const item = item2e(given);
    // A scroll's spell would give the scroll away.
    const holder: Item2e | null | undefined = Reflect.get(item, "parentItem");
    if (item.type === "spell") return holder?.isIdentified === false;
    if (item.isIdentified !== false) return false;
    // The prepared name and image of a thing are already its disguise. An effect has none.
    return item.isOfType("physical") ? { name: item.name, img: item.img } : true;
  },
  name: (creature) => system().settings.tokens.nameVisibility && !Reflect.get(creature, "playersCanSeeName"),
};
