// Conditions are items. They are no Active Effects, and never reach `actor.statuses`.
import type { Data, Loose } from "../../../shared/objects";
import { CONFIG } from "../../core/config";
import { game } from "../../core/game";
import { clamp, CONDITIONS, GRANTS, titled, VALUED } from "./config";
import { ask } from "./dice";

export const conditionIcon = (slug: string): string => `systems/${game.system.id}/icons/conditions/${slug}.svg`;

export function conditionSource(slug: string, more: Data = {}): Data {
  if (!CONDITIONS.includes(slug)) throw new Error(`PF2e System | Unrecognized condition: ${slug}`);
  const isValued = VALUED.includes(slug);
  const system = { slug, value: { isValued, value: isValued ? 1 : null }, ...more };
  return { name: titled(slug), type: "condition", img: conditionIcon(slug), system };
}

let models: Map<string, Loose> | undefined;

export const ConditionManager = {
  getCondition: (slug: string): Loose => new CONFIG.Item.documentClass(conditionSource(slug)),
  get conditions(): Map<string, Loose> {
    return (models ??= new Map(CONDITIONS.map((slug) => [slug, this.getCondition(slug)])));
  },
};

export function conditionsOf(actor: Loose): Data {
  const stored: Loose[] = actor.itemTypes.condition;
  const granted = [...new Set(stored.flatMap(({ slug }) => GRANTS[slug] ?? []))]
    .filter((slug) => !stored.some((each) => each.slug === slug))
    .map((slug) => new CONFIG.Item.documentClass(conditionSource(slug, { locked: true }), { parent: actor }));
  const active = [...stored, ...granted];
  return { active, stored, bySlug: (slug: string) => active.filter((each) => each.slug === slug) };
}

/** `value` adds to one that is there. A limit such as dying's is the caller's to give. */
export async function increaseCondition(
  actor: Loose,
  slug: string,
  { value = 1, max = Infinity }: Data = {},
): Promise<void> {
  if (slug === "persistent-damage") return void ask("persistent-damage", "Persistent Damage");
  const existing = actor.conditions.stored.find((each: Data) => each.slug === slug);
  if (existing?.value) await existing.update({ "system.value.value": clamp(existing.value + value, 1, max) });
  if (existing) return;
  const source = conditionSource(slug);
  source.system.value.value &&= clamp(value, 1, max);
  await actor.createEmbeddedDocuments("Item", [source]);
}

export async function decreaseCondition(actor: Loose, given: Loose, { forceRemove = false } = {}): Promise<void> {
  const condition =
    typeof given === "string"
      ? actor.conditions.active.find(({ key, slug }: Data) => [key, slug].includes(given))
      : given;
  if (!condition) return;
  if (condition.isLocked) throw new Error(`Item "${condition.name}" does not exist!`);
  if (condition.value > 1 && !forceRemove) await condition.update({ "system.value.value": condition.value - 1 });
  else await condition.delete();
}
