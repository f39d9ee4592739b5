// What a look's fields hold once their expressions have values, for the key and for the inspector's preview.
import { typedColor } from "../../../form/typed";
import { toText, type Value } from "../../../formula";
import { t } from "../../base/i18n";
import { messageOf, UserError } from "../../base/notify";
import type { Assistant } from "../../keys/inspector";
import { isOnDisk, typedArt } from "../../render/art/source";

/** An expression that is missing or false sets nothing. */
export function textOf(value: Value): string | undefined {
  return value == null || value === false ? undefined : toText(value, 0).trim() || undefined;
}

export function colorOf(value: Value): string | undefined {
  const typed = textOf(value);
  if (typed === undefined || CSS.supports("color", typedColor(typed))) return typed && typedColor(typed);
  throw new UserError(t("look.badColor", { value: typed }));
}

export function artOf(value: Value): string | undefined {
  const source = typedArt(textOf(value) ?? "");
  if (isOnDisk(source)) throw new UserError(t("look.onDisk"));
  return source || undefined;
}

/** They add to the assistant of templates, whose preview of a missing value is no value to judge. */
export function lookAssistants(template: Assistant | undefined): Record<string, Assistant> {
  const reading =
    (read: (value: Value) => string | undefined): Assistant =>
    async (text, ...rest) => {
      const answer = (await template?.(text, ...rest)) ?? { completions: [] };
      try {
        return answer.error || /[{[]/.test(text) ? answer : { ...answer, preview: read(text) };
      } catch (error) {
        return { completions: answer.completions, error: messageOf(error) };
      }
    };
  return { color: reading(colorOf), art: reading(artOf) };
}
