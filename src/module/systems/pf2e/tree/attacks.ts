// An attack is one action, whose steps are its penalties, its damage and its handling.
import type { ActionData, ActionHandler } from "../../../api/types";
import { t } from "../../kit";
import { nextStep, type Attack } from "../attacks";
import { handlingOf } from "../handling";
import type { Actor2e } from "../system";
import { costMarks, LIKELY } from "./looks";

/** The system's labels are such as "Strike +7" and "+2 (MAP -5)". */
function bonusIn(label = ""): string | undefined {
  return /[+\-−–]\d+/.exec(label)?.[0].replace(/[-–]/, "−");
}

function attackSteps(actor: Actor2e, attack: Attack): ActionData[] {
  const { id, labels, strike } = attack;
  if (attack.hindrance) return [];
  if (strike && strike.type !== "strike") {
    return [
      { id: "next", name: labels[0], img: "fas fa-burst", encodedValue: `attack|${id}|next`, aim: { targets: "area" } },
    ];
  }
  const next = nextStep(actor, attack);
  const steps = labels.map((label, increases): ActionData => {
    // The step that is due asks again as it runs, so that it stays right for "Again".
    const step = increases === next ? "next" : String(increases);
    return {
      id: step,
      name: t(`pf2e.attacks.${increases}`),
      img: `fas fa-${increases + 1}`,
      info1: { text: bonusIn(label) },
      encodedValue: `attack|${id}|${step}`,
      aim: { targets: "one", repeats: increases === next },
    };
  });
  return [...steps.slice(next), ...steps.slice(0, next)];
}

function damageSteps({ id, damage, strike }: Attack): ActionData[] {
  const verbs = Object.entries({
    damage: "fas fa-droplet",
    ...((!strike || strike.type === "strike") && { critical: "fas fa-burst" }),
  });
  return (damage ? verbs : []).map(([verb, img]) => ({
    id: verb,
    name: t(`pf2e.verbs.${verb}`),
    img,
    encodedValue: `attack|${id}|${verb}`,
  }));
}

function likelihood({ hindrance, item, id }: Attack, all: Attack[]): number {
  const isSecondUsage = all.find((each) => each.item.id === item.id)?.id !== id;
  if (hindrance === "notReady" || hindrance === "noAura") return isSecondUsage ? 0 : LIKELY.spare;
  return isSecondUsage || (item.slug === "basic-unarmed" && all.length > 1) ? LIKELY.spare : LIKELY.strike;
}

export function addAttacks(handler: ActionHandler, actor: Actor2e, attacks: Attack[], groupId: string): void {
  for (const attack of attacks) {
    const { id, name, img, item, hindrance, labels, strike } = attack;
    const handling = handlingOf(actor, attack);
    const handlingSteps = handling.map(({ id: step, name, img, cssClass, glyph }) => ({
      ...{ id: step, name, img, cssClass, marks: costMarks(glyph) },
      encodedValue: `handle|${id}|${step}`,
    }));
    const steps = hindrance
      ? [...handlingSteps, ...damageSteps(attack)]
      : [...attackSteps(actor, attack), ...damageSteps(attack), ...handlingSteps];
    const remedies = handling.filter(({ mends }) => hindrance && mends === hindrance).length;
    const isMendable = remedies > 0;
    const dc = strike && strike.type !== "strike" ? strike.statistic?.dc.value : undefined;
    const action: ActionData = {
      ...{ id, name, img, likely: likelihood(attack, attacks) },
      // With one way to draw or load it, a press does that.
      steps: remedies === 1 ? undefined : steps,
      uuid: actor.items.get(item.id)?.uuid,
      encodedValue: isMendable ? handlingSteps[0]?.encodedValue : `attack|${id}|next`,
      cssClass: hindrance && !isMendable ? "disabled" : "",
      info1: {
        text: hindrance
          ? t(`pf2e.hindrances.${hindrance}`)
          : dc
            ? t("pf2e.dc", { dc })
            : bonusIn(labels[nextStep(actor, attack)]),
      },
    };
    handler.addActions([action], { id: groupId, type: "system" });

    // The HUD shows no steps, so they stand in a list of their own too.
    const options = { id: `${id}-options`, name, img, type: "system-derived" };
    handler.addGroup(options, { id: "attack-options", type: "system" });
    const listed = steps.map((step) => ({ ...step, id: `${id}-${step.id}`, listName: `${name}: ${step.name}` }));
    handler.addActions(listed, options);
  }
}
