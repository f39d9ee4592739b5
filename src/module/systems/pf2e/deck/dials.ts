import type { BarId, Button, ButtonActions, Display, Form, KeySettings, PressData } from "../../../api/types";
import { allows, extendList, requiredNumber, when } from "../../deck-kit";
import { BAR_IDS, changeBar, notify, requireActor, requireOwner, signed, t } from "../../kit";
import { changeCondition, conditionName, valueOf } from "../conditions";
import { changeResource, FOCUS, HERO_POINTS } from "../resources";
import { as2e, type Actor2e } from "../system";
import { conditionList, points } from "./stats";

const DIAL_LIST = "tokenMode.dial.mode";
/** A dial that has not moved for this long has come to rest. */
const REST_MS = 400;

interface Dial {
  /** What the strip shows while no stat is chosen. */
  show(actor: Actor2e, condition: string): Display | undefined;
  turn(actor: Actor2e, data: PressData, condition: string): Promise<unknown>;
}

const resourceDial = (slug: string): Dial => ({
  show: (actor) => points(actor, slug),
  turn: (actor, { ticks = 0, press }) => changeResource(actor, slug, ticks, press),
});

const DIALS: Record<string, Dial> = {
  valuedCondition: {
    show: (actor, slug) => ({ text: `${conditionName(slug)} ${valueOf(actor, slug)}` }),
    turn: (actor, { ticks = 0, press }, slug) => changeCondition(actor, slug, ticks, press),
  },
  heroPoints: resourceDial(HERO_POINTS),
  focus: resourceDial(FOCUS),
};

export function dialSettings(): Form {
  const options = Object.keys(DIALS).map((value) => ({
    value,
    label: t(`pf2e.presses.${value}`),
    permission: allows("Token.Edit"),
  }));
  const condition = conditionList({ ...when(DIAL_LIST, "valuedCondition"), indent: true });
  return extendList(DIAL_LIST, options, [{ ...condition, id: "tokenMode.dial.valuedCondition.condition" }]);
}

interface Spin {
  change: number;
  timer: ReturnType<typeof setTimeout>;
}

/** By dial, and the actor's uuid. */
const spins = new WeakMap<Button, Map<string, Spin>>();

/** Each change of hit points posts to chat, so a spin is shown as it goes and made as it ends. */
function barDial(id: BarId, step: unknown, button: Button): ButtonActions {
  const open = spins.get(button) ?? new Map<string, Spin>();
  spins.set(button, open);
  function turn(data: PressData): void {
    const actor = requireActor(data);
    requireOwner(actor);
    const earlier = open.get(actor.uuid);
    const change = (earlier?.change ?? 0) + (data.ticks ?? 0) * requiredNumber(step, "token.step");
    function end(): void {
      open.delete(actor.uuid);
      button.update();
      if (change !== 0) changeBar(data, id, change).catch((error: Error) => notify("warn", error.message));
    }
    clearTimeout(earlier?.timer);
    open.set(actor.uuid, { change, timer: setTimeout(end, REST_MS) });
    button.update();
  }
  function show({ actor }: { actor?: { uuid: string } | null }): Display | undefined {
    const change = actor && open.get(actor.uuid)?.change;
    return change ? { text: signed(change) } : undefined;
  }
  return {
    update: [{ run: show, priority: 1 }],
    dial: [{ source: "dial", per: "actor", permission: allows("Token.Edit"), run: turn }],
  };
}

export function dialActions({ tokenMode }: KeySettings, button: Button): ButtonActions {
  if (button.controller !== "Encoder") return {};
  const { mode } = tokenMode.dial;
  if (BAR_IDS.includes(mode)) return barDial(mode, tokenMode.dial[mode].step, button);
  const dial = Object.hasOwn(DIALS, mode) ? DIALS[mode] : undefined;
  if (!dial) return {};
  const { condition } = tokenMode.dial.valuedCondition;
  const shows = tokenMode.stats.mode === "none" && allows("Token.Stats");
  return {
    update: [
      {
        run: ({ actor }) =>
          shows && actor?.testUserPermission(game.user, "OBSERVER") ? dial.show(as2e(actor), condition) : undefined,
      },
      { run: () => ({ triggers: { rotate: t(`pf2e.presses.${mode}`) } }) },
    ],
    dial: [
      {
        per: "actor",
        permission: allows("Token.Edit"),
        run: (data) => dial.turn(as2e(requireActor(data)), data, condition),
      },
    ],
  };
}
