// What this user's presses last used and rolled. It lasts until the page is loaded again.
import type { Answers } from "../../api/types";
import type { Activity, Actor5e, Item5e, Rolled } from "./system";

export interface Use {
  /** Stays usable for its rolls after its item has been used up. */
  activity: Activity;
  /** The item as the sheet lists it: for a scroll's spell, the scroll. */
  source: Item5e;
  /** True while it runs, and afterwards if it took the last of its source. */
  mayBeLast: boolean;
  /** The id of its chat card, which holds the rolls where an automation module made them. */
  card?: string;
  /** What the attack spent, which may have been the last. */
  ammunition?: Item5e;
  /** Each is the latest of its kind. `outcome` is the damage, healing, formula or check. */
  rolls: { attack?: Awaited<Rolled>; outcome?: Awaited<Rolled> };
}

const uses = new Map<string, Use | undefined>();
const answers = new Map<string, Answers>();
const raises = new Map<string, number>();

export const lastUse = ({ uuid }: Actor5e): Use | undefined => uses.get(uuid);
export const setLastUse = ({ uuid }: Actor5e, use: Use | undefined): void => void uses.set(uuid, use);

export const lastAnswers = ({ uuid }: Activity): Answers => answers.get(uuid) ?? {};
export const keepAnswers = (activity: Activity, given: Answers): void =>
  void answers.set(activity.uuid, { ...lastAnswers(activity), ...given });

/** The levels or steps by which the item was last raised. The system raises only a copy of it. */
export function knownRaise({ uuid, id, actor }: Item5e): number | undefined {
  // Concentration also tells of a casting in another browser, or before the page was loaded.
  const held = [...actor.concentration.effects].find((effect) => effect.getFlag("dnd5e", "item.id") === id);
  const raise = held?.getFlag("dnd5e", "scaling") ?? raises.get(uuid);
  return raise === undefined ? undefined : Number(raise);
}

export const lastRaise = (item: Item5e): number => knownRaise(item) ?? 0;
export const keepRaise = ({ uuid }: Item5e, levels: number): void => void raises.set(uuid, levels);
