import type { Stat, Vitals } from "../../api/types";
import { signed, t } from "../kit";
import { conditionName, conditionsOf, valueOf } from "./conditions";
import { FOCUS, HERO_POINTS, resourceOf, shieldOf } from "./resources";
import { as2e, type Actor2e, type Count } from "./system";

export const SAVE_ICONS: Record<string, string> = { fortitude: "heart-pulse", reflex: "person-running", will: "brain" };

/** The land speed first. */
export function speedsOf({ movement }: Actor2e): { label: string; value: number }[] {
  const speeds = Object.values(movement?.speeds ?? {}).flatMap((speed) => speed ?? []);
  return [
    ...speeds.filter(({ type }) => type === "land"),
    ...speeds.filter(({ type, value }) => !["land", "travel"].includes(type) && value > 0),
  ];
}

const counted = (count: Count | undefined): string | undefined => count && `${count.value}/${count.max}`;
const bonus = (statistic: { mod: number } | undefined): string | undefined => statistic && signed(statistic.mod);

function statsOf(actor: Actor2e): Stat[] {
  const stats: [id: string, icon: string, value: string | number | undefined][] = [
    ["ac", "shield-halved", actor.armorClass?.value],
    ["speed", "shoe-prints", speedsOf(actor)[0]?.value],
    ["shield", "shield", counted(shieldOf(actor)?.hp)],
    ["heroPoints", "star", counted(resourceOf(actor, HERO_POINTS))],
    ["focus", "circle-dot", counted(resourceOf(actor, FOCUS))],
    ["perception", "eye", bonus(actor.perception)],
    ...Object.entries(SAVE_ICONS).map(([id, icon]): [string, string, string | undefined] => [
      id,
      icon,
      bonus(actor.saves?.[id]),
    ]),
  ];
  return stats.flatMap(([id, icon, value]) =>
    value === undefined ? [] : { id, label: t(`pf2e.vitals.${id}`), value, img: `fas fa-${icon}` },
  );
}

export function vitals(plain: Actor.Implementation): Vitals {
  const actor = as2e(plain);
  const hp = actor.hitPoints;
  const conditions = conditionsOf(actor).map(({ slug, key, name, img, value }) => ({
    ...{ id: key, img },
    // The item's own name holds the value.
    ...(value === null ? { name } : { name: conditionName(slug), value: valueOf(actor, slug) }),
  }));
  return {
    hp: hp?.max ? { value: hp.value, max: hp.max, temp: hp.temp } : undefined,
    stats: statsOf(actor),
    conditions: [...new Map(conditions.map((each) => [each.id, each])).values()],
  };
}
