import type { Display, Form, SelectOption, Setting, TokenStat } from "../../../api/types";
import { field, gauge, when } from "../../deck-kit";
import { findStatus, signed, t } from "../../kit";
import { conditionName, conditionSlugs, isValued, valueOf } from "../conditions";
import { FOCUS, HERO_POINTS, resourceOf, shieldOf } from "../resources";
import { as2e, config, localize, type Actor2e } from "../system";
import { SAVE_ICONS, speedsOf } from "../vitals";

export const STAT_LIST = "tokenMode.stats.mode";

/** Under `tokenMode.stats`. */
interface StatSettings {
  hp: { mode: string };
  save: string;
  skill: string;
  condition: string;
}

type Shown = string | number | Display | undefined;

export const saveName = (slug: string): string => localize(config().saves[slug] ?? slug);
export const skillName = (slug: string): string => localize(config().skills[slug]?.label ?? slug);
export const conditionIcon = (slug: string): string => findStatus(slug)?.img ?? "fas fa-person-falling";

/** A drop-down list labelled `pf2e.fields.<text>`. */
export function list(
  id: string,
  text: string,
  values: string[],
  nameOf: (value: string) => string,
  more: Setting = {},
): Setting {
  const options: SelectOption[] = values.map((value) => ({ value, label: nameOf(value) }));
  return field(id, "select", `pf2e.fields.${text}`, { options, ...more });
}

export const saveList = (more?: Setting): Setting => list("save", "save", Object.keys(config().saves), saveName, more);
export const skillList = (more?: Setting): Setting =>
  list("skill", "skill", Object.keys(config().skills), skillName, more);

/** The default is named, since a key stores only what differs from it and the system's list may grow. */
export function conditionList(more?: Setting): Setting {
  const valued = conditionSlugs().filter(isValued);
  return list("condition", "condition", valued, conditionName, { default: "frightened", ...more });
}

const bonus = (statistic: { mod: number } | undefined): Shown => statistic && signed(statistic.mod);

export function hitPoints({ hitPoints: hp }: Actor2e, style: string): Display | undefined {
  if (!hp?.max) return undefined;
  const shown = gauge(hp, style);
  const badges = hp.temp ? [{ corner: "topRight" as const, text: signed(hp.temp), color: "#2f6fd0" }] : [];
  return { ...shown, options: { ...shown.options, badges } };
}

export function points(actor: Actor2e, slug: string): Display | undefined {
  const resource = resourceOf(actor, slug);
  return resource && gauge(resource, "bar");
}

function shield(actor: Actor2e): Shown {
  const held = shieldOf(actor);
  if (!held) return undefined;
  const shown = gauge(held.hp, "bar");
  return held.broken ? { ...shown, text: `${t("pf2e.broken")}\n${shown.text}` } : shown;
}

function speeds(actor: Actor2e): Shown {
  const [land, ...others] = speedsOf(actor);
  return land && [land.value, ...others.map(({ label, value }) => `${localize(label)} ${value}`)].join("\n");
}

function stat(
  icon: string | ((own: StatSettings) => string),
  read: (actor: Actor2e, own: StatSettings, wantsIcon: boolean) => Shown,
  caption?: (own: StatSettings) => string,
): TokenStat<StatSettings> {
  return {
    icon: typeof icon === "string" ? `fas fa-${icon}` : icon,
    read: (actor, ...rest) => read(as2e(actor), ...rest),
    caption,
  };
}

export const STATS: Record<string, TokenStat<StatSettings>> = {
  HP: stat("heart", (actor, { hp }, wantsIcon) => hitPoints(actor, wantsIcon && hp.mode === "nr" ? "heart" : hp.mode)),
  TempHP: stat("shield-heart", ({ hitPoints: hp }) => hp?.temp),
  AC: stat("shield-halved", ({ armorClass }) => armorClass?.value),
  ShieldHP: stat("shield", shield),
  Save: stat(
    ({ save }) => `fas fa-${SAVE_ICONS[save] ?? "dice-d20"}`,
    ({ saves }, { save }) => bonus(saves?.[save]),
    ({ save }) => saveName(save),
  ),
  Skill: stat(
    "dice-d20",
    ({ skills }, { skill }) => bonus(skills?.[skill]),
    ({ skill }) => skillName(skill),
  ),
  Perception: stat("eye", ({ perception }) => bonus(perception)),
  Init: stat("stopwatch", ({ initiative }) => bonus(initiative?.statistic)),
  Speed: stat("shoe-prints", speeds),
  HeroPoints: stat("star", (actor) => points(actor, HERO_POINTS)),
  Focus: stat("circle-dot", (actor) => points(actor, FOCUS)),
  Condition: stat(
    ({ condition }) => conditionIcon(condition),
    (actor, { condition }) => valueOf(actor, condition),
    ({ condition }) => conditionName(condition),
  ),
};

export function statSettings(): Form {
  const style = list("hp.mode", "style", ["nr", "heart", "bar", "box"], (value) => t(`pf2e.styles.${value}`));
  const byStat = { HP: style, Save: saveList(), Skill: skillList(), Condition: conditionList() };
  return Object.entries(byStat).map(([name, setting]) => ({
    ...{ ...setting, ...when(STAT_LIST, name) },
    ...{ id: `tokenMode.stats.${setting.id}`, indent: true },
  }));
}
