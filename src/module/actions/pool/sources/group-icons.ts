import type { TreeGroup } from "../../../api/tree";

/** Few adapters give their groups an image. The first pattern that the group's id matches lends it an icon. */
const ICONS: [RegExp, string][] = [
  [/recharge/, "dice-six"],
  [/prepare/, "book-open"],
  [/inspiration/, "star"],
  [/^turn$/, "rotate"],
  [/weapon|attack|strike|melee/, "hand-fist"],
  [/armou?r|equip|save|saving|defen/, "shield-halved"],
  [/consum|potion/, "flask"],
  [/tool/, "screwdriver-wrench"],
  [/inventory|item|gear|loot|container/, "suitcase"],
  [/spell|magic|cantrip|power|pact/, "wand-sparkles"],
  [/feat|talent|trait|edge/, "medal"],
  [/condition|status/, "person-falling"],
  [/effect/, "sun"],
  [/skill/, "graduation-cap"],
  [/abilit|attribute|characteristic|check/, "dice-d20"],
  [/legendary|lair/, "crown"],
  [/reaction/, "reply"],
  [/bonus/, "plus"],
  [/action|activation/, "bolt"],
  [/combat|initiative/, "hourglass-half"],
  [/rest/, "bed"],
  [/bar|resource|health/, "heart"],
  [/macro/, "scroll"],
  [/compendi|journal/, "book"],
  [/token/, "circle-user"],
  [/util/, "sliders"],
];

export function groupIcon({ id, img }: TreeGroup): string {
  const icon = ICONS.find(([pattern]) => pattern.test(String(id).toLowerCase()))?.[1] ?? "folder";
  return img || `fas fa-${icon}`;
}
