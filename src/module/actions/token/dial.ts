import type { Button, ButtonActions, ButtonData, Display } from "../../api/deck-action";
import { formula } from "../../formula";
import { changeBar, type BarId } from "../../effects/bars";
import { t } from "../../base/i18n";
import type { Choice, ChoiceList } from "../kit/choices";
import { field, requiredNumber } from "../kit/fields";
import { describeDial } from "../kit/triggers";
import type { Numeric } from "../kit/values";
import { turn } from "./presses/movement";
import { barDisplay } from "./stats";

const COLORS = { damage: "#ff7b6b", healing: "#6fe08a" };

/** Each dial has the one that it needs, or neither. */
interface DialSettings {
  step?: Numeric;
  formula?: string;
}

interface TokenDial extends Choice {
  /** What the strip shows while no stat is chosen. */
  show?(data: ButtonData): Display | undefined;
  actions(own: DialSettings, button: Button): ButtonActions;
}

function change({ ticks = 0 }: ButtonData, own: DialSettings): number {
  return ticks * requiredNumber(own.step, "token.step");
}

function barDial(id: BarId): TokenDial {
  return {
    permission: "Token.Edit",
    settings: () => [field("step", "number", "token.step", { default: 1 })],
    show: (data) => barDisplay(data, id),
    actions: (own) => ({
      dial: [{ source: "dial", per: "actor", run: (data) => changeBar(data, id, change(data, own)) }],
    }),
  };
}

/** Turn to an amount, left for damage and right for healing. A press applies it, and a tap clears it. */
function amountDial(): TokenDial {
  const amounts = new WeakMap<Button, number>();
  return {
    permission: "Token.Edit",
    show: (data) => barDisplay(data, "bar1"),
    actions(_, button) {
      const amount = (): number => amounts.get(button) ?? 0;
      const set = (value: number): void => {
        amounts.set(button, value);
        button.update();
      };
      const show = (): Display | undefined => {
        const kind = amount() < 0 ? "damage" : "healing";
        const text = t(`token.amount.${kind}`, { amount: Math.abs(amount()) });
        return amount() === 0 ? undefined : { text, options: { textColor: COLORS[kind] } };
      };
      // Read as the press begins, so that every selected actor gets the same amount.
      const applied = amount();
      return {
        update: [
          { run: show, priority: 1 },
          describeDial({ rotate: "token.amount.rotate", push: "token.amount.push", touch: "token.amount.touch" }),
        ],
        dial: [{ run: ({ ticks = 0 }) => set(amount() + ticks) }],
        touch: [{ run: () => set(0) }],
        dialDown: [
          { per: "actor", run: (data) => applied !== 0 && changeBar(data, "bar1", applied) },
          { run: () => set(0) },
        ],
      };
    },
  };
}

export function tokenDials(): ChoiceList<TokenDial> {
  return {
    id: "tokenMode.dial.mode",
    text: "token.dial",
    choices: {
      bar1: barDial("bar1"),
      bar2: barDial("bar2"),
      amount: amountDial(),
      rotate: {
        permission: "Token.Move",
        settings: () => [field("step", "number", "token.step", { default: 15 })],
        show: ({ token }) => token && { text: `${Math.round(token._source.rotation)}°` },
        actions: (own) => ({
          dial: [{ per: "token", run: (data) => turn(data, (angle) => angle + change(data, own)) }],
        }),
      },
      custom: {
        permission: "Token.Formula",
        settings: () => [
          field("formula", "textarea", "token.formula", {
            assist: "onPress",
            placeholder: "[@token.elevation] += @ticks",
          }),
        ],
        actions: (own) => ({
          dial: [
            {
              per: "actor",
              run: ({ actor, token, ticks, press }) =>
                formula.run(String(own.formula), { actor, token, press, variables: { ticks } }),
            },
          ],
        }),
      },
      doNothing: { actions: () => ({}) },
    },
  };
}
