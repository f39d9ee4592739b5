import type { Button } from "../../api/deck-action";
import { KEYS_CHANGED } from "../../keys/hooks";
import { listen } from "../../base/hooks";
import { Pool, type Top } from "./pool";

export interface PoolsParts {
  /** The `hud` keys and dials that are visible now. */
  buttons(): Button[];
  /** Equal for keys that belong together; nothing for a key that stands alone. */
  poolIdOf(button: Button): string | undefined;
  top(first: Button): Promise<Top>;
}

function readingOrder({ position: a }: Button, { position: b }: Button): number {
  return (a?.row ?? 0) - (b?.row ?? 0) || (a?.column ?? 0) - (b?.column ?? 0);
}

/** Sorts the visible `hud` keys into pools, and returns the function that finds a key's. */
export function trackPools({ buttons, poolIdOf, top }: PoolsParts): (button: Button) => Pool {
  let pools = new Map<string, Pool>();

  function idOf(button: Button): string {
    const poolId = button.position && button.controller === "Keypad" && poolIdOf(button);
    return `${button.device.id} ${poolId || button.context}`;
  }

  function regroup(): void {
    const groups = Map.groupBy(buttons().toSorted(readingOrder), idOf);
    pools = new Map([...groups.keys()].map((id) => [id, pools.get(id) ?? new Pool(top)]));
    for (const [id, pool] of pools) pool.members = groups.get(id) ?? [];
  }

  listen([KEYS_CHANGED], regroup);
  return (button) => {
    // A step of a multi-action is pressed in the moment that it appears.
    if (!pools.has(idOf(button))) regroup();
    // A step of a custom key is never among the visible keys.
    return pools.get(idOf(button)) ?? Object.assign(new Pool(top), { members: [button] });
  };
}
