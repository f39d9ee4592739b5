// Conditions, effects, toggles and resources.
import type { ActionData } from "../../../api/types";
import { askInTurn, compareNames, findStatus, knownStatuses, readEach, statuses, t } from "../../kit";
import {
  conditionName,
  conditionSlugs,
  conditionsOf,
  isCondition,
  isRemovable,
  modelOf,
  PERSISTENT,
  valueOf,
} from "../conditions";
import { resourcesOf } from "../resources";
import { as2e, config, localize, type Actor2e, type Item2e, type Toggle } from "../system";
import { counted, LIKELY, plain, switched } from "./looks";

/** These fill a deck's first page. */
const COMMON = ["off-guard", "frightened", "prone", "sickened", "grabbed", "slowed", "stunned", "dying"];
const PERSISTENT_TYPES = [
  "bleed",
  "fire",
  "acid",
  "poison",
  "cold",
  "electricity",
  "mental",
  "spirit",
  "void",
  "vitality",
];
const PERSISTENT_FORMULAS = ["1", "2", "3", "4", "1d4", "1d6", "1d8", "1d10", "2d4", "2d6", "2d8", "3d6", "4d6"];

/** On the HUD it opens the system's dialog. Keys ask for the type and the dice. */
function persistentSteps(img: string): Omit<ActionData, "id"> {
  const types = PERSISTENT_TYPES.map((id) => ({ id, img, name: localize(config().damageTypes[id] ?? id) }));
  const formulas = PERSISTENT_FORMULAS.map((id) => ({ id, img, name: id }));
  const questions = Object.entries({ type: types, formula: formulas }).map(([id, options]) => ({ id, options }));
  return askInTurn(questions, ({ type = "", formula = "" }) => ({ encodedValue: `persistent|${type}|${formula}` }));
}

export function conditions(plainActors: Actor.Implementation[]): ActionData[] {
  const actors = plainActors.map(as2e);
  if (!actors.every((actor) => actor.isOfType("creature", "hazard", "vehicle"))) return [];
  const [only] = actors.length === 1 ? actors : [];
  const known = plainActors.map(knownStatuses);
  const rank = (id: string): number => (COMMON.includes(id) ? COMMON.indexOf(id) : COMMON.length);
  const sorted = statuses().sort((a, b) => rank(a.id) - rank(b.id) || compareNames(a.name, b.name));
  // Those that the token's own HUD leaves out, such as attitudes.
  const others = conditionSlugs()
    .filter((slug) => !findStatus(slug))
    .map((id) => ({ id, name: conditionName(id), img: modelOf(id)?.img ?? "" }));
  const actions = [...sorted, ...others].map((status): ActionData => {
    const { id, img } = status;
    const held = only && isCondition(id) ? conditionsOf(only, id) : [];
    const isLocked = held.length > 0 && !held.some(isRemovable);
    return {
      ...{ ...status, encodedValue: `condition|${id}`, ...(id === PERSISTENT && persistentSteps(img)) },
      cssClass: switched(
        known.every((ids) => ids.includes(id)),
        !isLocked,
      ),
      info1: { text: only && held.some(({ value }) => value) ? valueOf(only, id) : undefined },
    };
  });
  return [...actions, plain("clearConditions", "icons/svg/cancel.svg")];
}

export const isCounting = ({ badge, isExpired }: Pick<Item2e, "badge" | "isExpired">): boolean =>
  badge?.type === "counter" && !isExpired;

export function effects(actor: Actor2e): ActionData[] {
  const lasting = conditionsOf(actor, PERSISTENT).map(({ id, name, img }) => ({
    ...{ id, name, img, encodedValue: `recover|${id}`, tooltip: t("pf2e.hints.recover") },
    info1: { text: t("pf2e.recover") },
  }));
  const items = [...actor.items].filter(({ type }) => type === "effect");
  const own = readEach(items, ({ id, name, img, uuid, badge, isExpired }) => ({
    ...{ id, name, img, uuid, encodedValue: `effect|${id}`, cssClass: switched(!isExpired) },
    tooltip: t(isCounting({ badge, isExpired }) ? "pf2e.hints.counter" : "pf2e.hints.effect"),
    info1: { text: badge?.label ?? badge?.value },
  }));
  return [...lasting, ...own];
}

export function togglesOf({ synthetics }: Actor2e): Toggle[] {
  return Object.values(synthetics?.toggles ?? {}).flatMap((domain) => Object.values(domain));
}

export function toggles(actor: Actor2e): ActionData[] {
  return togglesOf(actor).flatMap(({ domain, option, itemId, label, checked, enabled, alwaysActive, suboptions }) => {
    const { img, uuid } = actor.items.get(itemId) ?? {};
    if (alwaysActive && suboptions.length < 2) return [];
    return (suboptions.length > 1 ? suboptions : [undefined]).map((choice) => ({
      ...{ id: ["toggle", domain, option, choice?.value].filter(Boolean).join("-"), img, uuid },
      name: choice ? `${localize(label)}: ${localize(choice.label)}` : localize(label),
      encodedValue: ["toggle", domain, option, choice?.value ?? ""].join("|"),
      cssClass: switched(checked && (choice?.selected ?? true), enabled),
    }));
  });
}

export function resources(actor: Actor2e): ActionData[] {
  return resourcesOf(actor).flatMap(({ slug, label: name, ...count }) =>
    Object.entries({ spend: -1, regain: 1 }).map(([verb, change]) => ({
      ...{ id: `${slug}-${verb}`, name: t(`pf2e.${verb}`, { name }), ...counted(count) },
      img: `fas fa-${change < 0 ? "minus" : "plus"}`,
      encodedValue: `resource|${slug}|${change}`,
    })),
  );
}

export function recovery({ system: { attributes } }: Actor2e): ActionData[] {
  const dying = attributes?.dying;
  // While it is there, it is all that the creature can do.
  return dying?.value ? [plain("recovery", "icons/svg/skull.svg", { ...counted(dying), likely: LIKELY.recovery })] : [];
}
