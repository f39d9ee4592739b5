// An activity's attack bonus and damage.
import type { Data } from "../../../shared/objects";
import type { Activity } from "./activity";
import { joinParts, type Part } from "./dice";
import { isVersion6 } from "./rules";

const WEAPON_GROUPS: Data = { simpleM: "sim", simpleR: "sim", martialM: "mar", martialR: "mar" };

/** The ability of an attack: the one it names, else the best that it may use. */
export function attackAbility(activity: Activity): string | null {
  const { attack, item, actor, spellcastingAbility } = activity;
  if (attack.ability)
    return { none: null, spellcasting: spellcastingAbility }[attack.ability as string] ?? known(activity);
  if (attack.type.classification === "spell") return spellcastingAbility;
  if (!item.system.properties.has("fin") && item.system.type?.value !== "natural") {
    return attack.type.value === "ranged" ? "dex" : "str";
  }
  return actor?.system.abilities?.dex.mod > actor?.system.abilities?.str.mod ? "dex" : "str";
}

const known = ({ attack, actor }: Activity): string | null =>
  actor?.system.abilities?.[attack.ability] ? attack.ability : null;

function proficiency({ item: { type, system }, actor }: Activity): number {
  const trained = actor?.system.traits?.weaponProf?.value;
  const weaponTypes = [WEAPON_GROUPS[system.type?.value], system.type?.baseItem];
  const always = type !== "weapon" || actor?.type === "npc" || system.type.value === "natural";
  const multiplier = system.proficient ?? Number(always || weaponTypes.some((id) => trained?.has(id)));
  return multiplier * (actor?.system.attributes.prof ?? 0);
}

const magic = ({ item }: Activity): Part =>
  item.type === "weapon" && item.system.magicAvailable ? item.system.magicalBonus : 0;

/** `ability` is the choice that version 6 offers. */
const modifier = (activity: Activity, ability?: string): number =>
  activity.actor?.system.abilities?.[ability ?? ""]?.mod ?? activity.getRollData().mod;

export function attackParts(activity: Activity, ability?: string): Part[] {
  const { attack, actor, actionType } = activity;
  if (attack.flat) return [attack.bonus];
  const everyAttack = actor?.system.bonuses?.[actionType]?.attack;
  const exhaustion = actor?.isCreature ? -2 * actor.exhaustionPenalty : 0;
  return [modifier(activity, ability), proficiency(activity), attack.bonus, magic(activity), everyAttack, exhaustion];
}

/** `increase` is the levels by which a spell is raised. */
export function damageFormula({ number, denomination, bonus, custom, scaling }: Data, increase = 0): string {
  const steps = { whole: increase, half: Math.floor(increase / 2) }[scaling?.mode as string] ?? 0;
  const base = custom?.enabled
    ? custom.formula
    : joinParts([number && denomination && `${number}d${denomination}`, bonus]);
  const more = steps * (scaling?.number ?? 0);
  const raised = base.replace(/^\d+(?=d)/, (count: string) => Number(count) + more);
  return joinParts([raised, ...Array<string>(Math.max(steps, 0)).fill(scaling?.formula)]);
}

function weaponDamage(activity: Activity, { attackMode = "", ability, ammunition }: Data): Data[] {
  const { item, attack, damage } = activity;
  const { base, versatile } = item.system.damage ?? {};
  if (item.type !== "weapon" || !attack || !damage.includeBase || !damageFormula(base)) return [];
  const twoHanded = attackMode === "twoHanded" && item.system.properties.has("ver");
  const larger = {
    ...versatile,
    number: versatile.number || base.number,
    denomination: versatile.denomination || base.denomination + 2,
  };
  const dice = damageFormula(twoHanded ? larger : base);
  const mod = modifier(activity, isVersion6() ? ability : undefined);
  const natural = attack.type.classification === "spell" && item.system.type.value === "natural";
  const addsMod =
    /d\d/.test(dice) && !dice.includes("@mod") && !natural && (mod < 0 || !attackMode.endsWith("offhand"));
  return [
    {
      base: true,
      types: base.types,
      custom: {
        enabled: true,
        formula: joinParts([dice, addsMod ? mod : 0, magic(activity), ammunition?.system.magicalBonus]),
      },
    },
  ];
}

export function damageParts(
  activity: Activity,
  config: Data = {},
): { formula: string; type?: string; types: string[]; base?: boolean }[] {
  const own = activity.healing ? [activity.healing] : (activity.damage?.parts ?? []);
  const increase = config.scaling?.increase ?? config.scaling ?? activity.item.scalingIncrease;
  const everyHit = activity.actor?.system.bonuses?.[activity.actionType]?.damage;
  const last = activity.item.getFlag("dnd5e", `last.${activity.id}.damageType`) ?? {};
  return [...weaponDamage(activity, config), ...own]
    .map((part, index) => ({
      formula: joinParts([damageFormula(part, increase), index === 0 ? everyHit : 0]),
      type: part.types?.find((type: string) => type === last[index]) ?? part.types?.[0],
      types: part.types ?? [],
      base: part.base,
    }))
    .filter(({ formula }) => formula);
}
