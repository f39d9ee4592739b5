import type { Data } from "../../../shared/objects";
import { Hooks } from "../../core/hooks";
import type { Actor5e } from "./actor";
import { clamp, sum } from "./rules";

export interface Damage {
  value: number;
  type?: string;
  properties?: Set<string>;
}

function afterTraits({ system: { traits } }: Actor5e, { value, type, properties }: Damage): number {
  const physical = ["bludgeoning", "piercing", "slashing"].includes(type ?? "");
  const has = (trait: Data): boolean =>
    new Set(trait.value).has(type) && !(physical && [...trait.bypasses].some((id) => properties?.has(id)));
  if (has(traits.di)) return 0;
  return (has(traits.dr) ? Math.trunc(value / 2) : value) * (has(traits.dv) ? 2 : 1);
}

/** Temporary hit points go first. A bare number ignores resistances, and heals when negative. */
export async function applyDamage(actor: Actor5e, damages: number | Damage[], options: Data): Promise<void> {
  const { hp } = actor.system.attributes;
  const parts: Damage[] = Array.isArray(damages) ? damages : [{ value: Number(damages) }];
  const worth = (part: Damage): number =>
    (options.ignore === true ? part.value : afterTraits(actor, part)) * (options.multiplier ?? 1);
  const signs: Data = { healing: -1, temphp: 0 };
  const amount = Math.trunc(sum(parts.map((part) => worth(part) * (signs[part.type ?? ""] ?? 1))));
  const granted = sum(parts.filter(({ type }) => type === "temphp").map(worth));
  const absorbed = clamp(amount, 0, hp.temp ?? 0);
  const updates = {
    "system.attributes.hp.temp": Math.max(hp.temp - absorbed, granted),
    "system.attributes.hp.tempmax": actor._source.system.attributes.hp.tempmax ?? 0,
    "system.attributes.hp.value": clamp(hp.value - amount + absorbed, 0, hp.effectiveMax ?? hp.max),
  };
  const change = { attribute: "attributes.hp", value: amount, isDelta: false, isBar: true };
  if (!Hooks.call("dnd5e.preApplyDamage", actor, amount, updates, options)) return;
  if (!Hooks.call("modifyTokenAttribute", change, updates)) return;
  await actor.update(updates);
  Hooks.callAll("dnd5e.applyDamage", actor, amount, options);
}
