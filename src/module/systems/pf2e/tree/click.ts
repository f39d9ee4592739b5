// A click on the HUD goes the system's usual way, dialogs included. A press on a deck opens none.
import type { RollHandler } from "../../../api/types";
import { knownStatuses, oncePerActor, openSheet, requireAllowed, switchAll, t, UserError, writeOwned } from "../../kit";
import { click as clickGeneric } from "../../generic/click";
import { requireAttack, rollAttack } from "../attacks";
import { raiseShield, rest, useBasicAction } from "../basic-actions";
import { postedBy } from "../chat";
import {
  addPersistentDamage,
  changeCondition,
  clearConditions,
  conditionsOf,
  isCondition,
  isValued,
  PERSISTENT,
  switchCondition,
} from "../conditions";
import { handle } from "../handling";
import { changed, changeResource } from "../resources";
import {
  eventOf,
  refuseOnDeck,
  rollerOf,
  rollInitiative,
  rollRecovery,
  rollStatistic,
  spending,
  type Roller,
} from "../rolls";
import { cast, findCasting, slotsOf } from "../spells";
import { as2e, found, system, type Item2e } from "../system";
import { cannotCast, needsScreen } from "./items";
import { isCounting, togglesOf } from "./state";

/** Runs once for each actor. */
type Click = (roller: Roller, parts: string[]) => unknown;

function useItem(roller: Roller, [id = ""]: string[]): Promise<unknown> {
  return spending(roller, async () => {
    const item = found(roller.actor.items.get(id));
    // What lies in a chest or a stash is shown, not drunk.
    const isConsumable = item.type === "consumable" && roller.actor.isOfType("creature");
    // The system would post it all the same.
    if (item.frequency?.value === 0 || (isConsumable && (item.quantity === 0 || item.uses?.value === 0))) {
      throw new UserError(t("pf2e.nothingLeft", { name: item.name }));
    }
    const asks = needsScreen(roller.actor, item);
    if (asks) refuseOnDeck(roller, item.name);
    else if (isConsumable && cannotCast(roller.actor, item)) {
      throw new UserError(t("pf2e.cannotCast", { name: roller.actor.name, item: item.name }));
    }
    if (isConsumable) return postedBy(roller.actor, () => item.consume(), !asks);
    // With a bare id, the system would look among the selected token's items.
    return system().rollItemMacro(item.uuid, eventOf(roller, "Check"));
  });
}

function attack(roller: Roller, [id = "", step]: string[]): unknown {
  if (step !== "damage" && step !== "critical")
    return rollAttack(roller, id, step === "next" ? undefined : Number(step));
  return requireAttack(roller.actor, id).damage?.(step === "critical", { event: eventOf(roller, "Damage") });
}

/** Runs in the actor's queue, and so reads what the press before it left. */
const edit =
  (write: (roller: Roller, parts: string[]) => Promise<unknown>): Click =>
  (roller, parts) =>
    writeOwned(roller.actor, async () => write(roller, parts), roller.press);

const toggle = edit(({ actor }, [domain, option, choice]) => {
  const rule = found(togglesOf(actor).find((each) => each.domain === domain && each.option === option));
  const isOn = rule.checked && (!choice || rule.suboptions.some(({ value, selected }) => selected && value === choice));
  if (!rule.enabled) throw new UserError(t("pf2e.toggleDisabled"));
  return actor.toggleRollOption(rule.domain, rule.option, rule.itemId, rule.alwaysActive || !isOn, choice || undefined);
});

function persistent(roller: Roller, [type, formula]: string[]): unknown {
  const { actor, rightClick, deck, press } = roller;
  if (rightClick) return changeCondition(actor, PERSISTENT, -1, press);
  if (type && formula) return addPersistentDamage(actor, type, formula, press);
  requireAllowed("Token.Edit");
  return deck ? changeCondition(actor, PERSISTENT, 1, press) : actor.increaseCondition(PERSISTENT);
}

/** By the first part of an action's `encodedValue`. */
const CLICKS: Record<string, Click> = {
  ...{ attack, cast, handle, toggle, persistent, raiseShield, rest },
  item: useItem,
  basic: useBasicAction,
  recovery: rollRecovery,
  check: (roller, [slug = ""]) => rollStatistic(roller, slug),
  initiative: (roller, [slug]) => rollInitiative(roller, slug),
  resource: ({ actor, press }, [slug = "", change]) => changeResource(actor, slug, Number(change), press),
  slot: edit(({ actor }, [id = "", rank, change]) => {
    const entry = found(actor.items.get(id));
    const value = changed(entry.name, found(slotsOf(entry.system.slots?.[`slot${rank}`])), Number(change));
    return entry.update({ [`system.slots.slot${rank}.value`]: value });
  }),
  // `decrease` deletes any effect but a running counter, and `increase` ignores it.
  effect: edit(({ actor, rightClick }, [id = ""]) => {
    const effect = found(actor.items.get(id));
    return isCounting(effect) && !rightClick ? effect.increase() : effect.decrease();
  }),
  recover: edit(({ actor, rightClick }, [id]) => {
    const condition = found(conditionsOf(actor).find((each) => each.id === id));
    return rightClick ? actor.decreaseCondition(condition) : condition.rollRecovery();
  }),
  clearConditions: ({ actor, press }) => clearConditions(actor, press),
  treatWounds(roller) {
    refuseOnDeck(roller, t("pf2e.actions.treatWounds"));
    return system().actions.treatWounds({ actors: [roller.actor], event: eventOf(roller, "Check") });
  },
};

/** The item whose sheet a right click, or a long press, opens. */
const SHEETS: Record<string, (roller: Roller, parts: string[]) => Promise<Pick<Item2e, "sheet"> | undefined>> = {
  item: async ({ actor }, [id = ""]) => actor.items.get(id),
  attack: async ({ actor }, [id = ""]) => actor.items.get(requireAttack(actor, id).item.id),
  handle: async ({ actor }, [id = ""]) => actor.items.get(requireAttack(actor, id).item.id),
  async cast({ actor }, path) {
    const [, { spell }] = await findCasting(actor, path);
    return spell.parentItem ?? spell;
  },
};

/** A valued condition goes up, and down by a right click, as on the system's own token HUD. Any other is a switch. */
function condition({ actors, isRightClick, press }: RollHandler, slug: string): Promise<unknown> {
  if (isCondition(slug) && (isRightClick || isValued(slug))) {
    return Promise.all(actors.map((actor) => changeCondition(as2e(actor), slug, isRightClick ? -1 : 1, press)));
  }
  return switchAll(
    actors,
    (actor) => knownStatuses(actor).includes(slug),
    (actor, active) => switchCondition(actor, slug, { active, overlay: isRightClick, press }),
  );
}

export async function click(handler: RollHandler, encodedValue: string): Promise<unknown> {
  const [kind = "", ...parts] = encodedValue.split(handler.delimiter);
  if (kind === "condition") return condition(handler, parts[0] ?? "");
  const [run, sheetOf] = [CLICKS[kind], SHEETS[kind]];
  if (!run) return clickGeneric(handler, encodedValue);
  const { isDeck: deck, isShift: shift, isCtrl: ctrl, isAlt: alt, isRightClick: rightClick, press } = handler;
  const rollers = oncePerActor(handler.subjects).map((subject) =>
    rollerOf(subject, { deck, shift, ctrl, alt, rightClick, press }),
  );
  if (!sheetOf || !handler.isRenderItem()) return Promise.all(rollers.map((roller) => run(roller, parts)));
  const item = await sheetOf(found(rollers[0]), parts);
  return item && openSheet(item);
}
