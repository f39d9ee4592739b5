import type { PoolFilter } from "../../../api/registration";

/** These work in any game system. */
export const EXAMPLES: Record<string, PoolFilter> = {
  woundedAllies: {
    label: "DECKHAND.filter.example.woundedAllies",
    conditions: ["disposition: friendly", "health < 100"],
    sort: "health",
  },
};

/** The ready-made filters, with those that adapters have registered, by the id that a key stores. */
export function readyMadeFilters(): Map<string, PoolFilter> {
  const all = [EXAMPLES, ...game.deckhand.registrations().map(({ filters = {} }) => filters)];
  return new Map(all.flatMap((filters) => Object.entries(filters)));
}
