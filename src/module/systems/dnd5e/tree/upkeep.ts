// Between uses: equipping, preparing, recharging and resting.
import type { ActionData } from "../../../api/types";
import { readEach, t } from "../../kit";
import { isGone } from "../activities";
import { isConcealed, itemName, itemsOf, spellbookOf } from "../items";
import { SWITCHES, type SwitchName } from "../switches";
import type { Actor5e, Item5e, Uses } from "../system";
import { toggle } from "./round";

const WORN_TYPES = ["weapon", "equipment"];

/** An NPC, like a wand, casts its spells whether they are prepared or not. */
function spellsToPrepare(actor: Actor5e): Item5e[] {
  const spells = actor.type === "npc" ? [] : spellbookOf(actor).map(({ spell }) => spell);
  return spells.filter(({ system }) => !system.linkedActivity);
}

/** Each has the actor's uuid, so that a filter for items, or a key for one, does not take it for the item itself. */
export function switches(actor: Actor5e, name: SwitchName): ActionData[] {
  const items = name === "equip" ? itemsOf(actor, WORN_TYPES) : spellsToPrepare(actor);
  const { isOn, changes } = SWITCHES[name];
  const action = (item: Item5e): ActionData => ({
    id: `${name}-${item.id}`,
    name: t(`dnd5e.actions.${name}`, { name: itemName(item) }),
    img: item.img,
    uuid: actor.uuid,
    encodedValue: `switch|${item.id}|${name}`,
    cssClass: toggle(isOn(item)),
  });
  return readEach(items, (item) => (changes(item) && !isGone(item) ? action(item) : undefined));
}

/** The item's own uses, or those of one of its activities. */
export function rechargeableOf({ system }: Item5e): Uses | undefined {
  const all = [system.uses, ...(system.activities?.map(({ uses }) => uses) ?? [])];
  const recharging = all.filter((uses) => uses?.max && uses.recovery?.some(({ period }) => period === "recharge"));
  return recharging.find((uses) => uses?.spent) ?? recharging[0];
}

export function recharges(actor: Actor5e): ActionData[] {
  return readEach(itemsOf(actor), (item) => {
    const uses = isConcealed(item) ? undefined : rechargeableOf(item);
    if (!uses) return undefined;
    const least = parseInt(uses.recovery?.find(({ period }) => period === "recharge")?.formula || "6");
    return {
      id: `recharge-${item.id}`,
      name: t("dnd5e.actions.recharge", { name: itemName(item) }),
      img: "fas fa-dice-six",
      uuid: actor.uuid,
      encodedValue: `recharge|${item.id}`,
      info1: { text: least < 6 ? `${least}–6` : "6" },
      cssClass: uses.spent ? "" : "disabled",
    };
  });
}

/** How many are left, by a size such as `d8`. */
function hitDiceOf({ system }: Actor5e): [die: string, left: number][] {
  const { bySize, denomination, value = 0, max } = system.attributes?.hd ?? {};
  return max ? Object.entries(bySize ?? { [`d${denomination}`]: value }) : [];
}

function isHurt({ system }: Actor5e): boolean {
  const { value = 0, effectiveMax = 0 } = system.attributes?.hp ?? {};
  return value < effectiveMax;
}

export function couldSpendHitDice(actor: Actor5e): boolean {
  return isHurt(actor) && hitDiceOf(actor).some(([, left]) => left > 0);
}

/** Each die is rolled as it is pressed, and the rest comes last. */
export function shortRestSteps(actors: Actor5e[]): Pick<ActionData, "steps" | "needsScreen"> {
  const [actor, other] = actors;
  const asks = actors.some(couldSpendHitDice);
  if (!actor || other) return { needsScreen: asks ? "always" : undefined };
  const dice = hitDiceOf(actor).map(([die, value]) => ({
    id: die,
    name: t("dnd5e.actions.hitDie", { die }),
    img: "fas fa-dice",
    encodedValue: `hitDie|${die}`,
    uses: { value },
    cssClass: value > 0 && isHurt(actor) ? "" : "disabled",
  }));
  const rest = {
    id: "rest",
    name: t("dnd5e.actions.finishRest"),
    img: "fas fa-mug-hot",
    encodedValue: "shortRest|now",
  };
  return { steps: dice.length > 0 ? [...dice, rest] : [], needsScreen: asks ? "alone" : undefined };
}
