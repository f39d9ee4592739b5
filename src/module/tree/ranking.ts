// The order of a token's best actions. docs/pools.md explains it.
import type { TreeAction } from "../api/tree";
import type { Use } from "../storage/habits";
import { identityOf } from "./identity";

/** Why an action leads. `lastTurn` is a recent one too. */
export type Reason = "favorite" | "lastTurn" | "recent" | "likely" | "incidental";

export interface Ranked {
  key: string;
  action: TreeAction;
  reason: Reason;
  /** The lowest get a place when there is no room for all. */
  claim: number;
}

/** An adapter's marks. */
type Marked = TreeAction & { favorite?: unknown; likely?: unknown };

/** The same in every group that lists the action, after a rebuild, and for a copy of the actor. */
export function actionKey(action: TreeAction): string {
  const [id, { uuid, encodedValue }] = [identityOf(action), action];
  return uuid || encodedValue === undefined ? id : `${id} ${encodedValue}`;
}

/** Higher first; `true` counts as 1. */
function markedAs(mark: "favorite" | "likely", actions: Marked[]): string[] {
  const marked = actions.filter((action) => Number(action[mark]) > 0);
  return marked.sort((a, b) => Number(b[mark]) - Number(a[mark])).map(actionKey);
}

export function favoritesOf(actions: TreeAction[], pins: string[]): string[] {
  return [...pins, ...markedAs("favorite", actions)];
}

/** `uses` are one actor's, newest first. */
export function rank(actions: TreeAction[], pins: string[], uses: readonly Use[]): Ranked[] {
  const byKey = new Map(actions.toReversed().map((action) => [actionKey(action), action]));
  const keysOf = (test: (use: Use) => unknown): string[] => uses.filter(test).map(({ action }) => action);
  const lastTurn = Math.max(...uses.map(({ turn }) => turn ?? -Infinity));
  const lists: [Reason, string[]][] = [
    ["favorite", favoritesOf(actions, pins)],
    // In the order in which they were done, which is most likely the order in which they are wanted again.
    ["lastTurn", keysOf(({ turn }) => turn === lastTurn).reverse()],
    ["recent", keysOf(({ turn, action }) => turn ?? byKey.get(action)?.uuid)],
    ["likely", markedAs("likely", actions)],
    // Such as a saving throw on another's turn, which must not push a weapon off the keys.
    ["incidental", keysOf(() => true)],
  ];
  const of = (wanted: Reason): string[] => lists.find(([reason]) => reason === wanted)?.[1] ?? [];
  const order = [...new Set(lists.flatMap(([, keys]) => keys))];
  const claims = [...of("lastTurn"), ...of("favorite"), ...of("likely").slice(0, 1), ...order];
  return order.flatMap((key) => {
    const [action, reason] = [byKey.get(key), lists.find(([, keys]) => keys.includes(key))?.[0]];
    return action && reason ? { key, action, reason, claim: claims.indexOf(key) } : [];
  });
}

/** The earlier order with today's actions. What has gone keeps its place, and what is new comes last. */
export function inOrderOf(earlier: Ranked[], now: Ranked[], actions: TreeAction[]): Ranked[] {
  const kept = earlier.map((each) => {
    const action = actions.find((candidate) => actionKey(candidate) === each.key);
    return { ...each, action: action ?? { ...each.action, cssClass: "disabled", steps: undefined, uses: undefined } };
  });
  const last = Math.max(0, ...earlier.map(({ claim }) => claim));
  const added = now.filter(({ key, reason }) => reason === "likely" && earlier.every((each) => each.key !== key));
  return [...kept, ...added.map((each, index) => ({ ...each, claim: last + 1 + index }))];
}

/** Those that get one of `count` places, in their order. */
export function fitting(ranked: Ranked[], count: number): Ranked[] {
  const placed = ranked.toSorted((a, b) => a.claim - b.claim).slice(0, Math.max(count, 0));
  return ranked.filter((each) => placed.includes(each));
}
