import { sortedByName } from "../base/names";
import { t } from "../base/i18n";
import { find, lookUp } from "../foundry/lookup";
import { messageOf, UserError } from "../base/notify";
import type { Subject } from "../policy/subjects";
import { requireAllowed } from "../policy/rights";
import { speakerOf } from "./chat";

export function usableMacros(): Macro.Implementation[] {
  return game.macros.filter((macro) => macro.canExecute);
}

export function macroOptions(): { value: string; label: string }[] {
  return sortedByName(usableMacros()).map(({ id, name }) => ({ value: id ?? "", label: name }));
}

/** By id, uuid or name, among those that the user may run. */
export function findMacro(wanted: unknown): Macro.Implementation | undefined {
  return find(usableMacros(), wanted);
}

export function requireMacro(wanted: unknown): Macro.Implementation {
  return lookUp(usableMacros(), wanted, "common.macro");
}

/** A JSON object gives named arguments. Any other JSON value, or list of them, arrives as `args`. */
export function parseArguments(source: unknown): Record<string, unknown> {
  const text = String(source ?? "").trim();
  if (text === "") return {};
  // Curly quotes are tried second, since they may be meant as text inside straight ones.
  for (const json of [text, text.replace(/[“”„]/g, '"')]) {
    try {
      const value: unknown = JSON.parse(json);
      return value && typeof value === "object" && !Array.isArray(value) ? { ...value } : { args: [value].flat() };
    } catch {
      continue;
    }
  }
  throw new UserError(t("common.badArguments"));
}

export async function runMacro(
  macro: Macro.Implementation,
  { actor, token }: Subject,
  named: Record<string, unknown> = {},
): Promise<unknown> {
  requireAllowed("Macro.All");
  // Foundry makes each name a variable of the script, so anything else would be run as code.
  const bad = Object.keys(named).find((name) => !/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name));
  if (bad !== undefined) throw new UserError(t("common.badArgumentName", { name: bad }));
  // Without a speaker, a chat macro speaks as the selected token.
  const speaker = (actor ?? token) && speakerOf({ actor, token });
  try {
    return await macro.execute({ speaker, ...named, actor, token: token?.object ?? undefined });
  } catch (cause) {
    // Its author needs the stack.
    console.error(cause);
    throw new UserError(t("common.macroFailed", { name: macro.name, reason: messageOf(cause) }), { cause });
  }
}
