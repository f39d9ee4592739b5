// The inspector's live checks and completions for steps.
import { isChoosable, isRecord, type Field, type SelectOption } from "../../../form";
import { fieldsOf } from "../../../form/walk";
import type { Button } from "../../api/deck-action";
import type { Catalog } from "../../keys/catalog";
import type { Assistant } from "../../keys/inspector";
import { t } from "../../base/i18n";
import { requireMacro, usableMacros } from "../../effects/macros";
import { messageOf, UserError } from "../../base/notify";
import { flatten } from "./fill";
import { GESTURES, kindsOf } from "./format";
import { readField, readSteps, STEP_IDS } from "./script";

const MOST_SUGGESTIONS = 30;

type Offers = Awaited<ReturnType<Assistant>>["completions"];

function assistant(
  preview: (text: string, button: Button) => Promise<string>,
  complete: (text: string, caret: number, button: Button) => Offers = () => [],
): Assistant {
  return async (text, caret, button) => {
    const completions = complete(text, caret, button).slice(0, MOST_SUGGESTIONS);
    try {
      return { completions, preview: text.trim() && (await preview(text, button)) };
    } catch (error) {
      return { completions, error: messageOf(error) };
    }
  };
}

function offers(words: string[], typed: string, caret: number): Offers {
  const matches = [...new Set(words)].filter(
    (word) => word !== typed && word.toLowerCase().includes(typed.toLowerCase()),
  );
  return matches.map((text) => ({ from: caret - typed.length, to: caret, text }));
}

function choicesOf(options: SelectOption[] = []): string[] {
  return options.flatMap((option) => (isChoosable(option) ? String(option.value) : choicesOf(option.children)));
}

async function readMapping(text: string): Promise<[string, unknown][]> {
  const mapping = await readField("mapping", text);
  if (!isRecord(mapping)) throw new UserError(t("custom.notMapping"));
  return flatten(mapping);
}

async function previewSteps(text: string): Promise<string> {
  const unknown = new Set<string>();
  const kinds = (await readSteps(text, unknown)).flatMap(kindsOf).map((kind) => t(`custom.kind.${kind}`));
  const unused = unknown.size > 0 ? t("custom.unknownFields", { names: [...unknown].join(", ") }) : "";
  return `${kinds.join(" → ")}\n${unused}`.trim();
}

export function customAssistants(catalog: Catalog): Record<string, Assistant> {
  /** The inspector does not say which step it asks for. The text tells, unless its last edit is still on its way. */
  function fieldsFor(text: string, { settings }: Button): Field[] {
    const steps = GESTURES.flatMap((gesture) => STEP_IDS.map((id) => settings[gesture]?.[id]));
    const actions = steps.filter((step) => step?.kind === "action");
    const same = actions.filter((step) => step.settings === text);
    const ids = new Set((same.length > 0 ? same : actions).map((step) => String(step.action)));
    return [...ids].flatMap((id) =>
      fieldsOf(catalog.form(id)).flatMap(({ field, forbidden }) => (forbidden ? [] : field)),
    );
  }

  async function previewSettings(text: string, button: Button): Promise<string> {
    const fields = fieldsFor(text, button);
    const lines = (await readMapping(text)).map(([id, value]) => {
      const field = fields.find((each) => each.id === id);
      if (!field) throw new UserError(t("custom.noSetting", { id }));
      const option = field.options?.find((each) => String(each.value) === String(value));
      return `${field.label ?? id}: ${option?.label ?? String(value)}`;
    });
    return lines.join("\n");
  }

  function completeSettings(text: string, caret: number, button: Button): Offers {
    const [, id, typed = ""] = /(?:^|\n)(?:([\w.]+): +)?([\w.]*)$/.exec(text.slice(0, caret)) ?? [];
    const fields = fieldsFor(text, button);
    if (id)
      return offers(
        fields.flatMap((field) => (field.id === id ? choicesOf(field.options) : [])),
        typed,
        caret,
      );
    return typed
      ? offers(
          fields.map((field) => `${field.id}: `),
          typed,
          caret,
        )
      : [];
  }

  return {
    customSteps: assistant(previewSteps),
    customSettings: assistant(previewSettings, completeSettings),
    customMapping: assistant(async (text) => (await readMapping(text)).map((pair) => pair.join(" = ")).join("\n")),
    customBody: assistant(async (text) =>
      t(typeof (await readField("data", text)) === "string" ? "custom.webhook.asText" : "custom.webhook.asJson"),
    ),
    customMacro: assistant(
      async (text) => (text.includes("{{") ? "" : requireMacro(text).name),
      (text) =>
        offers(
          usableMacros().map(({ name }) => name),
          text,
          text.length,
        ),
    ),
  };
}
