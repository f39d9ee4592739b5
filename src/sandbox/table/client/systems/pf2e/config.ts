// The system's lists, and the few rules that the other files share.
import type { Data, Loose } from "../../../shared/objects";
import { game } from "../../core/game";

export const words = (text: string): string[] => text.trim().split(/\s+/);
export const titled = (slug: string): string =>
  slug.replace(/(^|-)(\w)/g, (_, dash, first) => (dash && " ") + first.toUpperCase());
export const sluggify = (name: string): string => name.toLowerCase().replace(/\W+/g, "-");
export const signed = (number: number): string => `${number < 0 ? "" : "+"}${number}`;
export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
export const setting = (key: string): Loose => game.settings.get(game.system.id, key);

export const SAVES = words("fortitude reflex will");
export const VALUED = words(
  "clumsy doomed drained dying enfeebled frightened sickened slowed stunned stupefied wounded",
);
/** Conditions that the token's HUD leaves out. */
export const ATTITUDES = words("friendly helpful hostile indifferent unfriendly");
export const CONDITIONS = [
  ...VALUED,
  ...ATTITUDES,
  ...words(`blinded concealed confused dazzled deafened fascinated fatigued fleeing grabbed hidden immobilized invisible
    off-guard paralyzed persistent-damage prone quickened restrained unconscious`),
].sort();
/** Conditions that bring others, which are locked and have no item of their own on the actor. */
export const GRANTS: Record<string, string[]> = { prone: ["off-guard"], grabbed: ["off-guard", "immobilized"] };
export const PHYSICAL = words("weapon shield armor equipment consumable ammo backpack treasure");

const ABILITIES = words("strength dexterity constitution intelligence wisdom charisma");
const DAMAGE_TYPES =
  words(`acid bleed bludgeoning cold electricity fire force mental piercing poison slashing sonic spirit
  untyped vitality void`);
const SKILLS = {
  str: "athletics",
  dex: "acrobatics stealth thievery",
  int: "arcana crafting occultism society",
  wis: "medicine nature religion survival",
  cha: "deception diplomacy intimidation performance",
};
const STARFINDER_SKILLS = { ...SKILLS, dex: `${SKILLS.dex} piloting`, int: `${SKILLS.int} computers` };

/** By translation key. The lists hold keys, which a module must localize. */
export const TEXTS: Record<string, string> = {};

export function textKey(area: string, slug: string, text = titled(slug)): string {
  const key = `PF2E.${area}${titled(slug).replaceAll(" ", "")}`;
  TEXTS[key] = text;
  return key;
}

export function systemConfig(): Data {
  const list = (area: string, slugs: string[]): Data =>
    Object.fromEntries(slugs.map((slug) => [slug, textKey(area, slug)]));
  const skills = Object.entries(game.system.id === "sf2e" ? STARFINDER_SKILLS : SKILLS)
    .flatMap(([attribute, slugs]) => words(slugs).map((slug) => ({ attribute, slug })))
    .sort((a, b) => a.slug.localeCompare(b.slug))
    .map(({ attribute, slug }) => [slug, { label: textKey("Skill.", slug), attribute }]);
  const abilities = ABILITIES.map((name) => [name.slice(0, 3), textKey("Ability", name.slice(0, 3), titled(name))]);
  return {
    abilities: Object.fromEntries(abilities),
    saves: list("Saves", SAVES),
    skills: Object.fromEntries(skills),
    damageTypes: list("Trait", DAMAGE_TYPES),
    effectTraits: list("Trait", words("auditory emotion mental stance")),
    conditionTypes: list("ConditionType", CONDITIONS),
  };
}
