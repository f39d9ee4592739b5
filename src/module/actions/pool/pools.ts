import type { Button } from "../../api/deck-action";
import { KEYS_CHANGED } from "../../keys/hooks";
import { listen } from "../../base/hooks";
import { Pool, type PoolParts } from "./pool";
import { readingOrder } from "./room";

export interface PoolsParts extends PoolParts {
  /** The keys and dials of every action that are visible now. */
  buttons(): Button[];
  /** Equal for keys that belong together; nothing for a key that stands alone. */
  poolIdOf(button: Button): string | undefined;
}

function isPlacedKey({ position, controller }: Button): boolean {
  return position !== null && controller === "Keypad";
}

/** Sorts the visible `hud` keys into pools, and returns the function that finds a key's. */
export function trackPools({ buttons, poolIdOf, ...parts }: PoolsParts): (button: Button) => Pool {
  let pools = new Map<string, Pool>();

  function idOf(button: Button): string {
    const poolId = isPlacedKey(button) && poolIdOf(button);
    return `${button.device.id} ${poolId || button.context}`;
  }

  function regroup(): void {
    const all = buttons().toSorted(readingOrder);
    const groups = Map.groupBy(
      all.filter(({ action }) => action === "hud"),
      idOf,
    );
    for (const [id, pool] of pools) if (!groups.has(id)) pool.close();
    pools = new Map([...groups.keys()].map((id) => [id, pools.get(id) ?? new Pool(parts)]));
    for (const [id, pool] of pools) {
      const own = groups.get(id) ?? [];
      const device = own.find((key) => isPlacedKey(key) && key.settings.room === true)?.device.id;
      pool.space = {
        own,
        spare: all.filter((key) => key.device.id === device && isPlacedKey(key) && !own.includes(key)),
      };
    }
  }

  listen([KEYS_CHANGED], regroup);
  return (button) => {
    // A step of a multi-action is pressed in the moment that it appears.
    if (!pools.has(idOf(button))) regroup();
    // A step of a custom key is never among the visible keys.
    return pools.get(idOf(button)) ?? Object.assign(new Pool(parts), { space: { own: [button], spare: [] } });
  };
}
