import { formula } from "../../../formula";
import { findMacro, macroOptions, parseArguments, requireMacro, runMacro } from "../../../effects/macros";
import type { Choice } from "../../kit/choices";
import { field, picker } from "../../kit/fields";
import { move, rotate } from "./movement";
import type { TokenPress } from "./press";
import { barPress, combatState, status, visibility } from "./state";
import { center, charSheet, select, setGlobalSync, target, tokenConfig } from "./view";
import { vision } from "./vision";
import { wildcardPress } from "./wildcard";

const macro: TokenPress<{ id: string; args: string }> = {
  icon: (_, own) => findMacro(own.id)?.img ?? "fas fa-scroll",
  per: "actor",
  permission: "Macro.All",
  on: ["updateMacro", "deleteMacro"],
  settings: () => [
    picker("id", "token.macro", macroOptions()),
    field("args", "textbox", "token.arguments", { placeholder: '{"amount": 5}' }),
  ],
  run: (data, own) => runMacro(requireMacro(own.id), data, parseArguments(own.args)),
};

const custom: TokenPress<{ formula: string }> = {
  icon: "fas fa-calculator",
  per: "actor",
  permission: "Token.Formula",
  settings: () => [
    field("formula", "textarea", "token.formula", { assist: "onPress", placeholder: "[@token.elevation] += 5" }),
  ],
  run: ({ actor, token, press }, own) => formula.run(String(own.formula), { actor, token, press }),
};

/** The names `condition` and `roll` are left for adapters, which add presses of their own. */
export function tokenPresses(): Record<string, Choice | TokenPress> {
  return {
    doNothing: {},
    ...{ bar1: barPress("bar1"), bar2: barPress("bar2"), status },
    ...{ select, center, target, setGlobalSync, move, rotate },
    ...{ visibility, combatState, charSheet, tokenConfig, vision, wildcard: wildcardPress() },
    ...{ macro, custom },
  };
}
