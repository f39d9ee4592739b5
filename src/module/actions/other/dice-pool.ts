// Dice that are gathered key by key, and rolled together. All the decks of a tab share them.
import * as chatLog from "../../effects/chat";
import { fire } from "../../base/hooks";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { field, requiredNumber, select, signed, when } from "../kit/fields";
import type { DeckFunction, FunctionFace, FunctionPress } from "../kit/functions";
import { option } from "../kit/options";
import type { Numeric } from "../kit/values";
import { MODE_HOOKS, modeOf, modeSetting, privacyBadge } from "./messages";

const CHANGED = "deckhand.dicePoolChanged";
/** A number that is added to the sum. Unlike a count of dice, it can be negative. */
const BONUS = "bonus";
const DICE = ["d6", "d2", "d4", "d8", "d10", "d12", "d20", "d100"];
const ICONS: Record<string, string> = {
  ...Object.fromEntries(DICE.map((die) => [die, "fas fa-dice"])),
  d6: "fas fa-dice-d6",
  d20: "fas fa-dice-d20",
  [BONUS]: "fas fa-plus-minus",
};
const MOST_OF_A_KIND = 99;

interface PoolSettings {
  does: string;
  die: string;
  count: Numeric;
  mode: string;
  keep: boolean;
}

interface Task {
  face(own: PoolSettings): FunctionFace;
  press(own: PoolSettings, data: FunctionPress): unknown;
}

const sides = (die: string): number => Number(die.slice(1));
const countOf = (own: PoolSettings): number => Math.trunc(requiredNumber(own.count, "dicePool.count"));

export function dicePool(): DeckFunction<PoolSettings> {
  const counts = new Map<string, number>();
  const held = (die: string): number => counts.get(die) ?? 0;

  /** Empty without dice. */
  function formula(): string {
    const dice = DICE.filter(held).sort((a, b) => sides(b) - sides(a));
    const bonus =
      held(BONUS) === 0 || dice.length === 0 ? "" : ` ${held(BONUS) < 0 ? "-" : "+"} ${Math.abs(held(BONUS))}`;
    return dice.map((die) => held(die) + die).join(" + ") + bonus;
  }

  function add(die: string, count: number): void {
    option(ICONS, die);
    counts.set(die, Math.clamp(held(die) + count, die === BONUS ? -MOST_OF_A_KIND : 0, MOST_OF_A_KIND));
    fire(CHANGED);
  }

  function clear(): void {
    counts.clear();
    fire(CHANGED);
  }

  function addFace(own: PoolSettings): FunctionFace {
    const [count, has] = [countOf(own), held(own.die)];
    const name = own.die === BONUS ? "" : own.die;
    const isAll = name !== "" && count <= -MOST_OF_A_KIND;
    return {
      label: isAll ? t("dicePool.none", { die: name }) : signed(count) + name,
      icon: option(ICONS, own.die),
      badge: has === 0 ? undefined : name ? has : signed(has),
      isOn: has !== 0,
    };
  }

  function rollFace(own: PoolSettings): FunctionFace {
    const value = formula();
    return { label: value ? "" : t("dicePool.roll"), value, isIdle: !value, badge: privacyBadge(own) };
  }

  async function roll(own: PoolSettings, subject: FunctionPress): Promise<void> {
    const [dice, audience] = [formula(), chatLog.modeOption(modeOf(own))];
    if (dice === "") throw new UserError(t("dicePool.empty"));
    const taken = new Map(counts);
    // At once, so that a second press cannot roll the same dice.
    if (!own.keep) clear();
    let message: unknown;
    try {
      message = await Roll.create(dice).toMessage({ speaker: chatLog.speakerOf(subject) }, audience);
    } finally {
      // Another module can refuse a message without throwing.
      if (!message && !own.keep) for (const [die, count] of taken) add(die, count);
    }
  }

  const tasks: Record<string, Task> = {
    add: { face: addFace, press: (own) => add(own.die, countOf(own)) },
    roll: { face: rollFace, press: roll },
    clear: {
      face: () => ({ label: t("dicePool.clear"), icon: "fas fa-broom", isIdle: !Object.keys(ICONS).some(held) }),
      press: clear,
    },
  };
  const dieOptions = (): { value: string; label: string }[] => [
    ...DICE.toSorted((a, b) => sides(a) - sides(b)).map((value) => ({ value, label: value })),
    { value: BONUS, label: t("dicePool.bonus") },
  ];

  return {
    permission: "Other.Dice",
    icon: "fas fa-dice",
    hasSubject: true,
    on: [CHANGED, ...MODE_HOOKS],
    settings: () => [
      select("does", "dicePool.does", Object.keys(tasks)),
      field("die", "select", "dicePool.die", { options: dieOptions(), default: "d6", ...when("does", "add") }),
      field("count", "number", "dicePool.count", { default: 1, hint: t("dicePool.countHint"), ...when("does", "add") }),
      modeSetting(when("does", "roll")),
      field("keep", "checkbox", "dicePool.keep", when("does", "roll")),
    ],
    face: (own) => option(tasks, own.does).face(own),
    press: (own, data) => option(tasks, own.does).press(own, data),
    turn(own, ticks) {
      if (own.does === "add") add(own.die, ticks);
    },
  };
}
