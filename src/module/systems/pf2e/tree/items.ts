// Actions, feats, what the actor carries, and the rules' basic actions.
import type { ActionData, ActionHandler } from "../../../api/types";
import { compareNames, readEach, signed } from "../../kit";
import { asksOnScreen, statisticsFor } from "../basic-actions";
import { shieldOf } from "../resources";
import { localize, system, type Actor2e, type BasicAction, type Item2e } from "../system";
import { COST_GROUPS, INVENTORY_GROUPS } from "./layout";
import { costMarks, counted, LIKELY, plain, switched } from "./looks";

const byName = (a: ActionData, b: ActionData): number => compareNames(a.name ?? "", b.name ?? "");
const base = ({ id, name, img, uuid }: Item2e): ActionData => ({ id, name, img, uuid, encodedValue: `item|${id}` });

/** Of a scroll or wand. */
export function cannotCast({ spellcasting }: Actor2e, item: Item2e): boolean {
  return Boolean(item.system.spell && spellcasting && !spellcasting.canCastConsumable(item));
}

/** Crafting asks for a formula, and Trick Magic Item for a skill. */
export function needsScreen(actor: Actor2e, item: Item2e): boolean {
  if (item.crafting) return true;
  return cannotCast(actor, item) && [...actor.items].some(({ slug }) => slug === "trick-magic-item");
}

function ability(item: Item2e): ActionData {
  const { actionCost, frequency, crafting, slug } = item;
  const isSpent = frequency?.value === 0;
  return {
    ...{ ...base(item), ...counted(frequency), marks: costMarks(actionCost), cssClass: isSpent ? "disabled" : "" },
    likely: actionCost?.type === "action" && !isSpent && slug !== "elemental-blast" ? LIKELY.ability : undefined,
    needsScreen: crafting ? "always" : undefined,
  };
}

function possession(actor: Actor2e, item: Item2e): ActionData {
  const { type, uses, quantity = 1 } = item;
  const stack = quantity === 1 ? {} : { uses: { value: quantity }, info1: { text: `×${quantity}` } };
  const isConsumable = type === "consumable" && actor.isOfType("creature");
  const isSpent = quantity === 0 || (isConsumable && uses?.value === 0);
  // Its place on the keys would tell what an unidentified potion does.
  const heals = isConsumable && !isSpent && item.isIdentified && item.system.damage?.kind === "healing";
  return {
    ...{ ...base(item), ...(uses && uses.max > 1 ? counted(uses) : stack), cssClass: isSpent ? "disabled" : "" },
    ...(heals && { likely: LIKELY.spare, aim: { targets: "one", helps: true } }),
  };
}

export function addAbilities(handler: ActionHandler, actor: Actor2e): void {
  const all = [...actor.items].filter((item) => item.isOfType("action", "feat") && !item.suppressed);
  for (const [type, id] of Object.entries(COST_GROUPS)) {
    const items = all.filter(({ actionCost }) => (actionCost?.type ?? "passive") === type);
    handler.addActions(readEach(items, ability).sort(byName), { id, type: "system" });
  }
}

export function addInventory(handler: ActionHandler, actor: Actor2e): void {
  for (const [type, id] of Object.entries(INVENTORY_GROUPS)) {
    const items = [...actor.items].filter((item) => item.type === type);
    handler.addActions(readEach(items, (item) => possession(actor, item)).sort(byName), { id, type: "system" });
  }
}

function basicAction(actor: Actor2e, action: BasicAction, variant?: BasicAction): ActionData {
  const used = variant ?? action;
  const encodedValue = `basic|${action.slug}|${variant?.slug ?? ""}`;
  const aim = typeof used.difficultyClass === "string" ? { targets: "one" as const } : undefined;
  const statistics = statisticsFor(actor, used);
  const steps = statistics.map(({ slug, label, mod }) => ({
    ...{ id: slug, name: label, img: "icons/svg/d20.svg", aim, info1: { text: signed(mod) } },
    encodedValue: `${encodedValue}|${slug}`,
  }));
  return {
    id: ["basic", action.slug, variant?.slug].filter(Boolean).join("-"),
    name: [action.name, variant?.name].flatMap((name) => (name ? localize(name) : [])).join(": "),
    img: action.img ?? (statistics.length > 0 ? "icons/svg/d20.svg" : "fas fa-person-walking"),
    ...{ encodedValue, marks: costMarks(used.cost), info1: steps[0]?.info1 },
    needsScreen: asksOnScreen(action) ? "always" : undefined,
    ...(steps.length > 1 ? { steps } : { aim }),
  };
}

export function addBasicActions(handler: ActionHandler, actor: Actor2e): void {
  if (!actor.isOfType("creature")) return;
  const shield = shieldOf(actor);
  if (shield) {
    const cssClass = switched(shield.raised, !shield.broken);
    const more = { ...counted(shield.hp), cssClass, marks: costMarks(1), likely: LIKELY.shield };
    handler.addActions([plain("raiseShield", shield.icon ?? "icons/svg/shield.svg", more)], {
      id: "basic-actions",
      type: "system",
    });
  }
  // Raising a shield has the entry above, which knows the shield.
  const all = [...system().actions].filter(({ slug }) => slug !== "raise-a-shield");
  for (const [id, isSkill] of Object.entries({ "basic-actions": false, "skill-actions": true })) {
    const actions = readEach(
      all.filter(({ section }) => (section === "skill") === isSkill),
      (action) => {
        const variants = [...action.variants];
        return variants.length > 1
          ? variants.map((variant) => basicAction(actor, action, variant))
          : [basicAction(actor, action)];
      },
    );
    handler.addActions(actions.flat().sort(byName), { id, type: "system" });
  }
}
