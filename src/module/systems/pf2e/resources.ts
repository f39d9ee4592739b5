// Hero points, focus and the other pools that are counted up and down by hand.
import type { Press } from "../../api/types";
import { t, UserError, writeOwned } from "../kit";
import type { Actor2e, Count } from "./system";

export const HERO_POINTS = "hero-points";
export const FOCUS = "focus";
const MYTHIC_POINTS = "mythic-points";
/** The system counts these itself. */
const DERIVED = ["investiture", "crafting"];

export interface Resource extends Count {
  slug: string;
  label: string;
}

/** Mythic points take the place of hero points. */
export function resourceOf(actor: Actor2e, wanted: string): Resource | undefined {
  const slug = wanted === HERO_POINTS && actor.system.resources?.mythicPoints?.max ? MYTHIC_POINTS : wanted;
  const resource = actor.isOfType("creature") ? actor.getResource(slug) : undefined;
  return resource?.max
    ? { slug, label: game.i18n.localize(resource.label), value: resource.value, max: resource.max }
    : undefined;
}

export function resourcesOf(actor: Actor2e): Resource[] {
  const slugs = Object.keys(actor.system.resources ?? {}).map((key) =>
    key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
  );
  return slugs
    .filter((slug) => slug !== MYTHIC_POINTS && !DERIVED.includes(slug))
    .flatMap((slug) => resourceOf(actor, slug) ?? []);
}

/** Stops at 0 and at the maximum, and says so where nothing at all can be spent. */
export function changed(name: string, { value, max }: Count, change: number): number {
  if (change < 0 && value <= 0) throw new UserError(t("pf2e.nothingLeft", { name }));
  return Math.min(Math.max(value + change, 0), max);
}

export function changeResource(actor: Actor2e, slug: string, change: number, press?: Press): Promise<unknown> {
  async function write(): Promise<unknown> {
    const resource = resourceOf(actor, slug);
    if (!resource) throw new UserError(t("pf2e.noResource", { name: actor.name }));
    return actor.updateResource(resource.slug, changed(resource.label, resource, change));
  }
  return writeOwned(actor, write, press);
}

export function shieldOf({ system: { attributes } }: Actor2e): NonNullable<typeof attributes>["shield"] {
  return attributes?.shield?.itemId ? attributes.shield : undefined;
}
