// Strikes, their other usages and elemental blasts, as one kind of thing. The system rebuilds them at each change, so
// they are found again by id at each press.
import { readEach, t, UserError } from "../kit";
import { postedBy } from "./chat";
import { nextIncreases } from "./penalty";
import { attackParams, spending, type Roller } from "./rolls";
import { localize, system } from "./system";
import type { Actor2e, BlastConfig, Blasts, DamageParams, Item2e, RollParams, Strike } from "./system";

export interface Attack {
  id: string;
  name: string;
  img: string;
  item: Item2e;
  /** The system's label for each step of the multiple attack penalty. */
  labels: string[];
  /** Why it cannot be made now, as the end of a translation key. */
  hindrance?: "notReady" | "notLoaded" | "noAmmunition" | "noAura";
  strike?: Strike;
  blast?: { config: BlastConfig; blasts: Blasts };
  roll(increases: number, params: RollParams): unknown;
  /** Absent for such as a net. */
  damage?(isCritical: boolean, params: DamageParams): Promise<unknown> | undefined;
}

function hindranceOf({ ready, canAttack, ammunition, item }: Strike): Attack["hindrance"] {
  if (!ready || canAttack === false) return "notReady";
  if (!ammunition || item.system.ammo?.builtIn) return undefined;
  if (ammunition.requiresReload)
    return ammunition.loaded.some(({ quantity }) => quantity > 0) ? undefined : "notLoaded";
  return ammunition.selected ? undefined : "noAmmunition";
}

function usageOf({ type, item }: Strike): string {
  if (type !== "strike") return type;
  return item.isThrown ? "thrown" : item.isMelee ? "melee" : "ranged";
}

function fromStrike(actor: Actor2e, strike: Strike, namesUsage: boolean): Attack {
  const { item, slug, label, variants } = strike;
  const usage = usageOf(strike);
  return {
    id: [item.id, slug, usage].join("-"),
    name: namesUsage ? t(`pf2e.usages.${usage}`, { name: label }) : label,
    // An NPC's attacks all have one stock icon.
    ...{ img: (item.linkedWeapon ?? item).img, item, strike },
    labels: variants.map((variant) => variant.label),
    hindrance: hindranceOf(strike),
    roll(increases, params) {
      const roll = (): unknown => variants[increases]?.roll(params);
      return strike.type === "strike" ? roll() : postedBy(actor, roll, true);
    },
    ...(item.dealsDamage !== false && {
      damage: (isCritical, params) => strike[isCritical ? "critical" : "damage"]?.(params),
    }),
  };
}

export function strikesOf(actor: Actor2e): Attack[] {
  const strikes = (actor.system.actions ?? []).filter(({ visible }) => visible !== false);
  // An NPC has two attacks of one name for a weapon that it can throw.
  const meleeNames = new Set(readEach(strikes, ({ item, label }) => (item.isMelee ? label : undefined)));
  return readEach(strikes, (strike) => [
    fromStrike(actor, strike, !strike.item.isMelee && meleeNames.has(strike.label)),
    ...(strike.altUsages ?? []).map((other) => fromStrike(actor, other, true)),
  ]).flat();
}

const BLAST_USAGES = ["ranged", "melee"] as const;

export function blastsOf(actor: Actor2e): Attack[] {
  if (!actor.isOfType("character")) return [];
  const blasts = new (system().ElementalBlast)(actor);
  const hasAura = actor.rollOptions.all["self:effect:kinetic-aura"];
  return blasts.configs.flatMap((config) => {
    const isPlaceholder = config.ready === false;
    return BLAST_USAGES.slice(0, isPlaceholder ? 1 : undefined).map((usage): Attack => {
      const { element, damageTypes, img, item, maps } = config;
      const damageType = (damageTypes.find(({ selected }) => selected) ?? damageTypes[0])?.value ?? "untyped";
      const choice = { element, damageType, melee: usage === "melee" };
      return {
        id: ["blast", element, usage].join("-"),
        name: choice.melee ? t("pf2e.usages.melee", { name: localize(config.label) }) : localize(config.label),
        ...{ img, item, blast: { config, blasts } },
        labels: [maps[usage].map0, maps[usage].map1, maps[usage].map2],
        hindrance: hasAura && !isPlaceholder ? undefined : "noAura",
        roll: (mapIncreases, params) => blasts.attack({ ...params, ...choice, mapIncreases }),
        ...(!isPlaceholder && {
          damage: (isCritical, params) =>
            blasts.damage({ ...params, ...choice, outcome: isCritical ? "criticalSuccess" : "success" }),
        }),
      };
    });
  });
}

export function findAttack(actor: Actor2e, id: string): Attack | undefined {
  return (id.startsWith("blast-") ? blastsOf(actor) : strikesOf(actor)).find((attack) => attack.id === id);
}

export function requireAttack(actor: Actor2e, id: string): Attack {
  const attack = findAttack(actor, id);
  if (!attack) throw new UserError(t("tree.noAction"));
  return attack;
}

/** Some attacks, such as area fire, have no penalty. */
export function nextStep(actor: Actor2e, { labels }: Attack): number {
  return Math.min(nextIncreases(actor), labels.length - 1);
}

/** Without `increases`, at the penalty that is due. */
export function rollAttack(roller: Roller, id: string, increases?: number): Promise<unknown> {
  return spending(roller, async () => {
    const attack = requireAttack(roller.actor, id);
    // The system would warn and resolve as if it had rolled, or throw.
    if (attack.hindrance) throw new UserError(t(`pf2e.${attack.hindrance}`, { name: attack.name }));
    return attack.roll(increases ?? nextStep(roller.actor, attack), attackParams(roller));
  });
}
