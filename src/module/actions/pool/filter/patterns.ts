// Neither kind of pattern can backtrack, so none can freeze the game.
import { unquoted } from "../../../../form/typed";
import { t } from "../../../base/i18n";
import { foldName } from "../../../base/names";
import { messageOf, UserError } from "../../../base/notify";

const LONGEST_REGEX = 200;

export type Matcher = (text: string) => boolean;

/** Matches the whole text, ignoring case. `*` stands for anything. */
export function wildcard(pattern: string): Matcher {
  const [first = "", ...middle] = foldName(pattern).split("*");
  const last = middle.pop();
  return (given) => {
    const text = foldName(given);
    if (last === undefined) return text === first;
    if (!text.startsWith(first)) return false;
    let at = first.length;
    for (const part of middle) {
      const found = text.indexOf(part, at);
      if (found < 0) return false;
      at = found + part.length;
    }
    return text.slice(at).endsWith(last);
  };
}

/** RE2 runs in time linear to the text. It is big, so it loads with the first regular expression. */
async function regex(source: string, flags: string): Promise<Matcher> {
  if (source.length > LONGEST_REGEX) throw new UserError(t("filter.longRegex", { most: LONGEST_REGEX }));
  const { RE2JS } = await import("re2js");
  try {
    const compiled = RE2JS.compile(source, flags.includes("i") ? RE2JS.CASE_INSENSITIVE : 0);
    return (text) => compiled.matcher(text).find();
  } catch (error) {
    throw new UserError(t("filter.badRegex", { reason: messageOf(error) }), { cause: error });
  }
}

export async function matcherOf(pattern: string): Promise<Matcher> {
  if (!pattern.startsWith("/")) return wildcard(unquoted(pattern));
  const [, source, flags = ""] = /^\/(.+)\/([a-z]*)$/.exec(pattern) ?? [];
  if (source === undefined) throw new UserError(t("filter.openRegex"));
  return regex(source, flags);
}
