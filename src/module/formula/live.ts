import type { FormulaScope } from ".";
import { Reader, type Evaluate } from "../../formula";
import type { ButtonData, Display, UpdateEntry, UpdateResult } from "../api/deck-action";
import { documentHooks } from "../base/hooks";
import { worded } from "./failure";
import { worldOf } from "./world";

export const CREATURE_HOOKS = documentHooks("Actor", "Token", "Item", "ActiveEffect");

/** The hooks that a path needs, beyond those of the key's own subject. */
const HOOKS_BY_PATH: [RegExp, string[]][] = [
  // Hiding a token hides its combatant.
  [/[@.](combat|combatant|inCombat)\b/, [...documentHooks("Combat", "Combatant"), "updateToken", "canvasReady"]],
  [/[@.](scene|parent)\b/, ["updateScene", "canvasReady"]],
  [/@user\b/, ["updateUser"]],
  [/[@.](targets|isTargeted)\b/, ["targetToken"]],
  [/[@.]controlled\b/, ["controlToken"]],
  [/[@.]hover\b/, ["hoverToken"]],
  [/\.(tokens|targets|character|actor|token)\b/, CREATURE_HOOKS],
];

const SIGHTED = /[@.](tokens?|targets|document|x|y|elevation|rotation|center)\b/;

export function hooksFor(source: string): string[] {
  const paths = String(source).match(/@[\p{L}\p{N}_.-]+/gu) ?? [];
  const needed = HOOKS_BY_PATH.filter(([pattern]) => paths.some((path) => pattern.test(path)));
  // What a player may read of a token changes as it comes into sight.
  const sight = !game.user.isGM && paths.some((path) => SIGHTED.test(path)) ? ["sightRefresh"] : [];
  return [...new Set([...needed.flatMap(([, hooks]) => hooks), ...sight])];
}

export interface LiveFormula<T> {
  compile(): Promise<Evaluate<T>>;
  on: string[];
  scope(data: ButtonData): FormulaScope;
  show(value: T, data: ButtonData): Display | undefined;
}

/** An update entry that evaluates its formula again only when something that it read has changed. */
export function liveEntry<T>({ compile, on, scope, show }: LiveFormula<T>): UpdateEntry {
  let evaluate: Evaluate<T> | undefined;
  let last: { reader: Reader; value: T } | undefined;

  function update(formula: Evaluate<T>, data: ButtonData): UpdateResult {
    evaluate = formula;
    const world = worldOf(scope(data));
    if (last?.reader.holdsIn(world)) {
      // On any other cause, `show` may have news of its own, such as the token's name.
      return data.hook && on.includes(data.hook) ? "doNothing" : show(last.value, data);
    }
    const reader = new Reader(world);
    last = undefined;
    last = { reader, value: worded(() => formula(reader)) };
    return show(last.value, data);
  }

  return { on, run: (data) => (evaluate ? update(evaluate, data) : compile().then((each) => update(each, data))) };
}
