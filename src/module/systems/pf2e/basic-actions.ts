// What the rules let every creature do.
import { queueWrite, requireAllowed, t, UserError, writeOwned } from "../kit";
import { nextIncreases } from "./penalty";
import { shieldOf } from "./resources";
import { eventOf, refuseOnDeck, spending, type Roller } from "./rolls";
import { found, localize, system, type Actor2e, type BasicAction, type Statistic } from "./system";

/** Whatever they are told, these open a window: for the degree of cover, or for the DC. */
const ASKING = ["take-cover", "treat-wounds", "encouraging-words"];

export const asksOnScreen = ({ slug }: BasicAction): boolean => ASKING.includes(slug);

/** What the actor could roll for it, best first. */
export function statisticsFor(actor: Actor2e, { statistic }: BasicAction): Statistic[] {
  if (statistic === undefined) return [];
  const slugs = statistic.length > 0 ? [statistic].flat() : Object.keys(actor.skills ?? {});
  const lores =
    slugs.length > 1 && slugs.includes("arcana")
      ? Object.values(actor.skills ?? {}).filter((skill) => skill?.lore)
      : [];
  const all = [...slugs.map((slug) => actor.getStatistic(slug)), ...lores].flatMap((each) => each ?? []);
  return [...new Set(all)].sort((a, b) => b.mod - a.mod);
}

export function useBasicAction(roller: Roller, [slug = "", variantSlug, chosen]: string[]): Promise<unknown> {
  const { actor } = roller;
  const action = found(system().actions.get(slug));
  if (asksOnScreen(action)) refuseOnDeck(roller, localize(action.name ?? slug));
  const variant = [...action.variants].find((each) => each.slug === variantSlug) ?? action;
  return spending(roller, () =>
    action.use({
      actors: [actor],
      event: eventOf(roller, "Check"),
      variant: variantSlug || undefined,
      statistic: chosen || statisticsFor(actor, variant)[0]?.slug,
      multipleAttackPenalty: variant.traits.includes("attack") ? nextIncreases(actor) : 0,
    }),
  );
}

/** Raises it, or lowers it again. */
export function raiseShield(roller: Roller): Promise<unknown> {
  const { actor, press } = roller;
  async function write(): Promise<unknown> {
    const shield = shieldOf(actor);
    if (!shield) throw new UserError(t("pf2e.noShield", { name: actor.name }));
    if (shield.broken && !shield.raised) throw new UserError(t("pf2e.brokenShield", { name: actor.name }));
    return system().actions.raiseAShield({ actors: [actor], event: eventOf(roller, "Check") });
  }
  return writeOwned(actor, write, press);
}

/** A party stands for those of its characters that this user owns. */
export function restersOf(actor: Actor2e): Actor2e[] {
  return (actor.members ?? [actor]).filter((each) => each.isOwner && each.isOfType("character"));
}

export function rest({ actor, deck, press }: Roller): Promise<unknown> {
  const actors = restersOf(actor);
  const write = (): Promise<unknown> => system().actions.restForTheNight({ actors, skipDialog: deck });
  requireAllowed("Token.Edit");
  return deck ? queueWrite(actors, write, press) : write();
}
