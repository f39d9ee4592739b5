// The values and setting ids are those of Material Deck's dnd5e module, so that keys survive a switch between the two.
import type { Display, Form, Setting, TokenStat } from "../../../api/types";
import { gauge as gaugeOf, when } from "../../deck-kit";
import { signed, t } from "../../kit";
import { countOf } from "../costs";
import { as5e, config, type ActorData, type Pool } from "../system";
import { levelOptions, list, optionsOf, worded } from "./options";
import type { StatSettings } from "./settings";

export const STAT_LIST = "tokenMode.stats.mode";

type Shown = string | number | Display | undefined;

interface Stat {
  /** A Font Awesome name. */
  icon: string | ((own: StatSettings) => string | undefined);
  read(data: ActorData, own: StatSettings): Shown;
  /** Tells apart the stats that share an icon. */
  caption?(own: StatSettings): string | undefined;
}

export const ABILITY_ICONS: Record<string, string> = {
  ...{ str: "dumbbell", dex: "person-running", con: "heart-pulse" },
  ...{ int: "brain", wis: "eye", cha: "masks-theater" },
};

export const SKILL_ICONS: Record<string, string> = {
  ...{ acr: "person-falling", ani: "paw", arc: "hat-wizard", ath: "person-swimming", dec: "mask", his: "landmark" },
  ...{ ins: "lightbulb", itm: "face-angry", inv: "magnifying-glass", med: "kit-medical", nat: "leaf", prc: "eye" },
  ...{ prf: "music", per: "comments", rel: "hands-praying", slt: "hand-sparkles", ste: "user-ninja" },
  sur: "campground",
};

const bonus = (number: number | undefined): Shown => (number === undefined ? undefined : signed(number));

function gauge(pool: Pool | undefined, style?: string): Display | undefined {
  const count = countOf(pool);
  return count && gaugeOf(count, style);
}

function speeds({ attributes }: ActorData): string | undefined {
  const { movement } = attributes ?? {};
  if (!movement) return undefined;
  const byType = movement.speeds ?? movement;
  const others = Object.entries(config().movementTypes)
    .filter(([id, { hidden }]) => id !== "walk" && !hidden && Number(byType[id]) > 0)
    .map(([id, { label }]) => `${label} ${Number(byType[id])}`);
  return [`${Number(byType.walk ?? 0)} ${movement.units ?? ""}`.trim(), ...others].join("\n");
}

function coins({ currency }: ActorData, wanted: string): string | undefined {
  if (!currency) return undefined;
  const shown = Object.entries(config().currencies).filter(([id]) => (wanted === "all" ? currency[id] : id === wanted));
  return shown.map(([id, { abbreviation }]) => `${currency[id] ?? 0}\u00a0${abbreviation}`).join(" ") || "0";
}

const SPELLCASTING: Record<string, Stat["read"]> = {
  ability: ({ attributes }) => config().abilities[attributes?.spellcasting ?? ""]?.label,
  dc: ({ attributes }) => attributes?.spell?.dc,
  modifier: ({ attributes }) => bonus(attributes?.spell?.mod),
  spellSlots: ({ spells }, { spellcasting }) => gauge(spells?.[spellcasting.slots], "bar"),
};

type Look = Omit<Stat, "read">;

const ofAbility = (kind: string): Look => ({
  icon: ({ ability }) => ABILITY_ICONS[ability],
  caption: ({ ability }) => abilityCaption(kind, ability),
});
const ofSkill = (kind: string): Look => ({
  icon: ({ skill }) => SKILL_ICONS[skill],
  caption: ({ skill }) => t(`dnd5e.captions.${kind}`, { name: config().skills[skill]?.label ?? skill }),
});

export function abilityCaption(kind: string, id: string): string {
  return t(`dnd5e.captions.${kind}`, { name: (config().abilities[id]?.abbreviation ?? id).toUpperCase() });
}

function castingCaption({ spellcasting: { mode, slots } }: StatSettings): string | undefined {
  return mode === "spellSlots"
    ? levelOptions(1).find(({ value }) => value === slots)?.label
    : t(`dnd5e.spellcasting.${mode}`);
}

const STATS: Record<string, Stat> = {
  HP: {
    icon: "heart",
    read({ attributes: { hp } = {} }, own) {
      const shown = hp && gauge({ value: hp.value, max: hp.effectiveMax }, own.hp.mode);
      const badges = hp?.temp ? [{ corner: "topRight" as const, text: signed(hp.temp), color: "#2f6fd0" }] : [];
      return shown && { ...shown, options: { ...shown.options, badges } };
    },
  },
  TempHP: { icon: "shield-heart", read: ({ attributes }) => attributes?.hp && (attributes.hp.temp ?? 0) },
  AC: { icon: "shield-halved", read: ({ attributes }) => attributes?.ac?.value },
  Speed: { icon: "shoe-prints", read: speeds },
  Init: { icon: "stopwatch", read: ({ attributes }) => bonus(attributes?.init?.total) },
  Ability: { ...ofAbility("plain"), read: ({ abilities }, own) => abilities?.[own.ability]?.value },
  AbilityMod: { ...ofAbility("plain"), read: ({ abilities }, own) => bonus(abilities?.[own.ability]?.mod) },
  Save: { ...ofAbility("save"), read: ({ abilities }, own) => bonus(abilities?.[own.ability]?.save?.value) },
  Skill: { ...ofSkill("plain"), read: ({ skills }, own) => bonus(skills?.[own.skill]?.total) },
  SkillPassive: { ...ofSkill("passive"), read: ({ skills }, own) => skills?.[own.skill]?.passive },
  Prof: { icon: "graduation-cap", read: ({ attributes }) => bonus(attributes?.prof) },
  Spellcasting: {
    icon: "wand-sparkles",
    caption: castingCaption,
    read: (data, own) => SPELLCASTING[own.spellcasting.mode]?.(data, own),
  },
  HitDice: { icon: "dice", read: ({ attributes }) => gauge(attributes?.hd, "bar") },
  LegendaryActions: { icon: "crown", read: ({ resources }) => gauge(resources?.legact, "bar") },
  LegendaryResistances: { icon: "dragon", read: ({ resources }) => gauge(resources?.legres, "bar") },
  Exhaustion: { icon: "face-tired", read: ({ attributes }) => attributes?.exhaustion },
  Currency: { icon: "coins", read: (data, own) => coins(data, own.currency) },
  XP: { icon: "star", read: ({ details }, own) => gauge(details?.xp, own.hp.mode) ?? details?.xp?.value },
};

export function statSettings(): Form {
  const { abilities, skills, currencies } = config();
  const under = (stats: string[], setting: Setting): Setting => ({
    ...when(STAT_LIST, ...stats),
    ...setting,
    id: `tokenMode.stats.${setting.id}`,
    indent: true,
  });
  const coinOptions = [{ value: "all", label: t("dnd5e.allCoins") }, ...optionsOf(currencies)];
  const forSlots = { [STAT_LIST]: "Spellcasting", "tokenMode.stats.spellcasting.mode": "spellSlots" };
  return [
    under(["HP", "XP"], list("hp.mode", "style", worded("styles", ["nr", "heart", "bar", "box"]))),
    under(["Ability", "AbilityMod", "Save"], list("ability", "ability", optionsOf(abilities))),
    under(["Skill", "SkillPassive"], list("skill", "skill", optionsOf(skills))),
    under(["Currency"], list("currency", "coin", coinOptions)),
    under(["Spellcasting"], list("spellcasting.mode", "show", worded("spellcasting", Object.keys(SPELLCASTING)))),
    under([], list("spellcasting.slots", "level", levelOptions(1), { visibility: { showOn: [forSlots] } })),
  ];
}

function tokenStat({ icon, read, caption }: Stat): TokenStat<StatSettings> {
  return {
    icon: (own) => `fas fa-${(typeof icon === "string" ? icon : icon(own)) ?? "dice-d20"}`,
    caption,
    read(actor, own, wantsIcon) {
      const isHeart = wantsIcon && own.mode === "HP" && own.hp.mode === "nr";
      return read(as5e(actor).system, isHeart ? { ...own, hp: { mode: "heart" } } : own);
    },
  };
}

export const TOKEN_STATS = Object.fromEntries(Object.entries(STATS).map(([id, stat]) => [id, tokenStat(stat)]));
