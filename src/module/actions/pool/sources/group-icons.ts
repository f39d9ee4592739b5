// Few adapters give their groups an image, and many give their actions none. Their words lend them an icon.
import type { TreeGroup } from "../../../api/tree";

/** The first row wins that has the beginning of one of the words. A `$` marks a whole word. */
const ROWS: [beginnings: string, icon: string][] = [
  ["recharge", "dice-six"],
  ["prepare", "book-open"],
  ["inspiration|luck|fortune|benn", "star"],
  ["turn$", "rotate"],
  ["weapon|attack|strike|melee|clash|battle|fray|fight", "hand-fist"],
  ["ranged|shoot|aim$", "crosshairs"],
  ["armou?r|equip|save|saving|defen|shield|parry|block", "shield-halved"],
  ["consum|potion", "flask"],
  ["tool|repair|craft", "screwdriver-wrench"],
  ["inventory|item|gear|loot|container", "suitcase"],
  ["spell|magic|cantrip|power|pact|ritual", "wand-sparkles"],
  ["feat|talent|trait|edge|deed", "medal"],
  ["condition|status|impact|debilit", "person-falling"],
  ["effect", "sun"],
  ["skill", "graduation-cap"],
  ["abilit|attribute|characteristic|check|stats?$", "dice-d20"],
  ["legendary|lair", "crown"],
  ["reaction|react$", "reply"],
  ["bonus", "plus"],
  ["action|activation", "bolt"],
  ["position|stance", "chess-knight"],
  ["combat|initiative", "hourglass-half"],
  ["rests?$|resting|camp$|sojourn", "bed"],
  ["bars?$|resource|health|hp$|hit ?p|heart", "heart"],
  ["macro", "scroll"],
  ["compendi|journal|bio$|biograph|descri|note", "book"],
  ["token", "circle-user"],
  ["util|misc", "sliders"],
  ["new$|create|add$", "plus"],
  ["heal|recover|restor|aid$", "kit-medical"],
  ["wound|injur|harm|suffer|damage|bleed", "droplet"],
  ["death|dying|doom|curse|bane", "skull"],
  ["stress|sanity|spirit|will?$|willp|wits|mind|int$|intell|wis$|wisdom", "brain"],
  ["str$|strength|iron$|might|brawn|burden|encumb", "dumbbell"],
  ["dex$|dexter|agil|dodge|evade|speed|momentum", "person-running"],
  ["shadow|stealth|sneak|hide$", "mask"],
  ["gold|silver|copper|coin|purse|currenc|money|wealth", "coins"],
  ["suppl|resupp|ration|provision|hold$", "box"],
  ["meter|counter", "gauge-high"],
  ["vow|oath|quest(?!ion)|swear", "flag"],
  ["connection|bond|relation|contact|all(y|ies)$|compel", "handshake"],
  ["companion|mounts?$|pets?$|beast", "paw"],
  ["vehicle|ship|starship", "rocket"],
  ["legac|experience|xp$|advance$", "trophy"],
  ["progress|milestone|clock|challenge", "bars-progress"],
  ["explor|discover|expedition|journey|travel|course|path|delve", "compass"],
  ["gather|search|percep|investig|reveal", "magnifying-glass"],
  ["fate|oracle", "eye"],
  ["danger|threat|trouble|misfortune|fail", "triangle-exclamation"],
  ["adventure", "mountain"],
  ["session", "calendar"],
  ["asset|card", "layer-group"],
  ["info", "circle-info"],
  ["roll|die$|dice|test", "dice"],
  ["move", "shoe-prints"],
];

const PATTERNS = ROWS.map(([words, icon]) => [new RegExp(`\\b(${words.replaceAll("$", "\\b")})`), icon] as const);
/** A document's id, or one made at random, holds words by chance alone. */
const MEANINGLESS = /(?<![a-zA-Z\d])[a-zA-Z\d]{16}(?![a-zA-Z\d])/g;

/** By the id first, since that is English in every language. What stands before a `_` in it is its parent's. */
export function wordIcon({ id, name }: { id: string; name: string }): string | undefined {
  const parted = id.replace(MEANINGLESS, "").replace(/([a-z])(?=[A-Z\d])/g, "$1 ");
  const iconFor = (words: string): string | undefined => PATTERNS.find(([test]) => test.test(words.toLowerCase()))?.[1];
  const icon = iconFor(parted.replace(/.*_/, "")) ?? iconFor(name) ?? iconFor(parted.replaceAll("_", " "));
  return icon && `fas fa-${icon}`;
}

/** For a name without a known word. Font Awesome has the Latin letters and the digits. */
export function initialIcon(name: string): string | undefined {
  const [initial] = /^[a-z\d]/.exec(name.trim().normalize("NFD").toLowerCase()) ?? [];
  return initial && `fas fa-${initial}`;
}

export function groupIcon(group: TreeGroup): string {
  return group.img || (wordIcon(group) ?? "fas fa-folder");
}
