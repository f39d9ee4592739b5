import type { BarId, RollHandler, Subject } from "../../api/types";
import { changeBar, knownStatuses, oncePerActor, queueWrite, requireAllowed, switchAll, toggleStatus } from "../kit";
import { useItem } from "./items";

const SHIFTED_STEP = 5;

type Click = (handler: RollHandler, value: string) => unknown;

export function awaitingInitiative(subjects: Subject[]): string[] {
  return subjects.flatMap(({ token }) => (token?.combatant?.initiative === null ? (token.combatant.id ?? []) : []));
}

export function isTheirTurn(subjects: Subject[]): boolean {
  const current = game.combat?.started ? game.combat.combatant : undefined;
  return current != null && subjects.some(({ token }) => token?.id === current.tokenId);
}

function barClick(id: BarId): Click {
  return ({ subjects, isShift, press }, change) => {
    const step = Number(change) * (isShift ? SHIFTED_STEP : 1);
    return Promise.all(oncePerActor(subjects).map((subject) => changeBar({ ...subject, press }, id, step)));
  };
}

/** Queued, so that a second quick press finds the first one's work done and does nothing. */
function combatClick(
  permission: "Combat.Initiative" | "Combat.EndTurn",
  run: (combat: Combat.Implementation, subjects: Subject[]) => unknown,
): Click {
  return ({ subjects }) => {
    requireAllowed(permission);
    const { combat } = game;
    return combat && queueWrite([combat], async () => run(combat, subjects));
  };
}

/** By the first part of an action's `encodedValue`. */
const CLICKS: Record<string, Click> = {
  item(handler, id) {
    const item = handler.actor?.items.get(id);
    return handler.isRenderItem() ? handler.renderItem(handler.actor, id) : item && useItem(item);
  },
  status: ({ actors, isRightClick: overlay, press }, id) =>
    switchAll(
      actors,
      (actor) => knownStatuses(actor).includes(id),
      (actor, active) => toggleStatus(actor, id, { active, overlay, press }),
    ),
  bar1: barClick("bar1"),
  bar2: barClick("bar2"),
  initiative: combatClick("Combat.Initiative", (combat, subjects) =>
    combat.rollInitiative(awaitingInitiative(subjects)),
  ),
  endTurn: combatClick("Combat.EndTurn", (combat, subjects) => isTheirTurn(subjects) && combat.nextTurn()),
};

export async function click(handler: RollHandler, encodedValue: string): Promise<unknown> {
  const [kind = "", ...rest] = encodedValue.split(handler.delimiter);
  return (CLICKS[kind] ?? handler.throwInvalidValueErr(encodedValue))(handler, rest.join(handler.delimiter));
}
