// Only the lists that adapters build their forms from. Actors stay their stored data, and nothing rolls.
import { mergeObject } from "../../shared/objects";
import { CONFIG } from "../core/config";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";

const ABILITIES = ["Strength", "Dexterity", "Constitution", "Intelligence", "Wisdom", "Charisma"];
const SAVES = ["Fortitude", "Reflex", "Will"];
const SKILLS = {
  str: ["Athletics"],
  dex: ["Acrobatics", "Stealth", "Thievery"],
  int: ["Arcana", "Crafting", "Occultism", "Society"],
  wis: ["Medicine", "Nature", "Religion", "Survival"],
  cha: ["Deception", "Diplomacy", "Intimidation", "Performance"],
};

export function installPf2e(): void {
  const texts: Record<string, string> = {};
  const textKey = (key: string, text: string): string => {
    texts[key] = text;
    return key;
  };
  const abilities = ABILITIES.map((name) => {
    const short = name.slice(0, 3);
    return [short.toLowerCase(), textKey(`PF2E.Ability${short}`, name)];
  });
  const saves = SAVES.map((name) => [name.toLowerCase(), textKey(`PF2E.Saves${name}`, name)]);
  const skills = Object.entries(SKILLS)
    .flatMap(([attribute, names]) => names.map((name) => ({ attribute, name })))
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ attribute, name }) => [name.toLowerCase(), { label: textKey(`PF2E.Skill.${name}`, name), attribute }]);
  const PF2E = {
    abilities: Object.fromEntries(abilities),
    saves: Object.fromEntries(saves),
    skills: Object.fromEntries(skills),
  };
  Hooks.once("init", () => void Object.assign(CONFIG, { PF2E }));
  Hooks.once("i18nInit", () => void mergeObject(game.i18n.translations, texts));
}
