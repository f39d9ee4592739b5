// A token's favourite, recent and likely actions, for every surface.
import type { Tree, TreeAction } from "../api/tree";
import { attempt } from "../base/attempt";
import { getOrMake } from "../base/bounded-map";
import { fire, listen } from "../base/hooks";
import { runningCombat } from "../effects/combat";
import type { Subject } from "../policy/subjects";
import { Habits } from "../storage/habits";
import { allActions, allGroups, findAction } from "./find";
import { ACTION_USED } from "./hooks";
import { actionKey, favoritesOf, fitting, inOrderOf, rank, type Ranked } from "./ranking";

export type { Ranked };

/** Fires when `Best.of` may answer otherwise for the same tree. */
export const BEST_CHANGED = "deckhand.bestChanged";

/** `copies` is every unlinked token of the same world actor. */
export type PinScope = "actor" | "copies";

const MOST_HELD_ORDERS = 50;
/** Adapters' usual ids for what is done around a turn, rather than in it. */
const NOT_REMEMBERED = /^(endTurn|initiative|toggleCombat|toggleVisibility)$/;

/** Differs from one turn of a combat to the next. Empty while none runs. */
export function turnId(): string {
  const combat = runningCombat();
  return combat ? `${combat.id} ${combat.round} ${combat.combatant?.id}` : "";
}

function listed({ groups }: Tree): TreeAction[] {
  return allGroups(groups).flatMap(({ actions }) => actions);
}

/** The listed action that this one is, or is a step of. */
function rootOf(tree: Tree, used: TreeAction): TreeAction | undefined {
  const actions = listed(tree);
  if (actions.includes(used)) return used;
  return (
    actions.find(({ steps }) => steps && allActions([steps]).includes(used)) ??
    actions.find(({ steps }) => steps && findAction([steps], used))
  );
}

function holders({ actor, token }: Subject = {}): Partial<Record<PinScope, string>> {
  const isCopy = actor?.token && token?.actorId;
  return { ...(actor?.uuid && { actor: actor.uuid }), ...(isCopy && { copies: `Actor.${token.actorId}` }) };
}

/** With several subjects, it goes by the first. */
export class Best {
  readonly #habits = new Habits();
  readonly #held = new Map<string, { period: string; order: Ranked[] }>();
  #turn = { id: "", began: 0 };
  #selections = 0;

  start(): this {
    this.#habits.register(() => fire(BEST_CHANGED));
    listen([ACTION_USED], (_, [tree, action]) => attempt(() => this.#note(tree as Tree, action as TreeAction), "best"));
    listen(["controlToken"], () => this.#selections++);
    listen(["updateCombat", "deleteCombat"], () => fire(BEST_CHANGED));
    return this;
  }

  /** At most `count`, best first. The order holds for a whole turn or, outside combat, until the selection changes. */
  of(tree: Tree, count = Infinity): Ranked[] {
    const ids = holders(tree.subjects[0]);
    if (!ids.actor) return [];
    const actions = listed(tree);
    const pins = this.#habits.pins.flatMap(({ actor, action }) => (Object.values(ids).includes(actor) ? action : []));
    const uses = this.#habits.uses.filter(({ actor }) => actor === ids.actor);
    const now = rank(actions, pins, uses);
    const period = JSON.stringify([turnId() || this.#selections, favoritesOf(actions, pins)]);
    const heldId = tree.subjects.map(({ actor }) => actor?.uuid).join();
    const held = getOrMake(this.#held, heldId, MOST_HELD_ORDERS, () => ({ period, order: now }));
    held.order = held.period === period ? inOrderOf(held.order, now, actions) : now;
    held.period = period;
    return fitting(held.order, count);
  }

  /** For whom the action can be pinned, and whether it is. */
  pinsOf(tree: Tree, action: TreeAction): { scope: PinScope; isOn: boolean }[] {
    const [ids, key] = [holders(tree.subjects[0]), actionKey(action)];
    return (["actor", "copies"] as const).flatMap((scope) =>
      ids[scope]
        ? { scope, isOn: this.#habits.pins.some((pin) => pin.actor === ids[scope] && pin.action === key) }
        : [],
    );
  }

  async pin(tree: Tree, action: TreeAction, scope: PinScope, isOn: boolean): Promise<void> {
    const actor = holders(tree.subjects[0])[scope];
    if (actor) await this.#habits.setPin({ actor, action: actionKey(action) }, isOn);
  }

  async #note(tree: Tree, used: TreeAction): Promise<void> {
    const root = rootOf(tree, used);
    if (!root || NOT_REMEMBERED.test(root.id)) return;
    // Fixes this turn's order first, for a surface that has yet to ask.
    this.of(tree);
    const [id, current] = [turnId(), runningCombat()?.combatant?.actor];
    if (id !== this.#turn.id) this.#turn = { id, began: Math.max(Date.now(), this.#turn.began + 1) };
    const uses = tree.subjects.flatMap(({ actor }) =>
      actor?.uuid
        ? { actor: actor.uuid, action: actionKey(root), turn: actor === current ? this.#turn.began : undefined }
        : [],
    );
    await Promise.all(uses.map((use) => this.#habits.addUse(use)));
  }
}

let shared: Best | undefined;

/** The one that all surfaces share. Actions are remembered from the first call on. */
export function tabBest(): Best {
  return (shared ??= new Best().start());
}
