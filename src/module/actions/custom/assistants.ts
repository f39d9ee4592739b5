// The inspector's live checks and completions for steps.
import { isChoosable, isRecord, type Field, type Form, type SelectOption, type Settings } from "../../../form";
import { fieldsOf } from "../../../form/walk";
import type { Button } from "../../api/deck-action";
import type { Catalog } from "../../keys/catalog";
import type { Assistant } from "../../keys/inspector";
import { t } from "../../base/i18n";
import { requireMacro, usableMacros } from "../../effects/macros";
import { foldForSearch } from "../../base/names";
import { messageOf, UserError } from "../../base/notify";
import { GESTURES, kindsOf, type Step } from "./format";
import { isJsonBody } from "./json-body";
import { readField, readSteps, STEP_IDS } from "./script";
import { readSettings, storedValue } from "./settings";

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
    (word) => word !== typed && foldForSearch(word).includes(foldForSearch(typed)),
  );
  return matches.map((text) => ({ from: caret - typed.length, to: caret, text }));
}

function choicesOf(options: SelectOption[] = []): string[] {
  return options.flatMap((option) => (isChoosable(option) ? String(option.value) : choicesOf(option.children)));
}

async function readMapping(text: string): Promise<Settings> {
  const mapping = await readField("mapping", text);
  if (!isRecord(mapping)) throw new UserError(t("custom.notMapping"));
  return mapping;
}

async function previewMapping(text: string): Promise<string> {
  const pairs = Object.entries(await readMapping(text));
  return pairs
    .map(([name, value]) => `${name} = ${typeof value === "string" ? value : JSON.stringify(value)}`)
    .join("\n");
}

/** A step as its kind, and the text that it stands for where YAML may have read that otherwise. */
function describeStep(step: Step): string[] {
  return kindsOf(step).map((kind) => {
    const name = t(`custom.kind.${kind}`);
    return kind === "notify" ? t("custom.stepWithText", { name, text: String(step.notify) }) : name;
  });
}

async function previewSteps(text: string, catalog: Catalog): Promise<string> {
  const unknown = new Set<string>();
  const steps = await readSteps(text, { unknown, formOf: (action) => catalog.form(action) });
  const unused = unknown.size > 0 ? t("custom.unknownFields", { names: [...unknown].join(", ") }) : "";
  return `${steps.flatMap(describeStep).join(" → ")}\n${unused}`.trim();
}

export function customAssistants(catalog: Catalog): Record<string, Assistant> {
  /** The inspector does not say which step it asks for. The text tells, unless its last edit is still on its way. */
  function formFor(text: string, { settings }: Button): Form {
    const steps = GESTURES.flatMap((gesture) => STEP_IDS.map((id) => settings[gesture]?.[id]));
    const actions = steps.filter((step) => step?.kind === "action");
    const same = actions.filter((step) => step.settings === text);
    const ids = new Set((same.length > 0 ? same : actions).map((step) => String(step.action)));
    return [...ids].flatMap((id) => catalog.form(id));
  }

  function fieldsFor(text: string, button: Button): Field[] {
    return fieldsOf(formFor(text, button)).flatMap(({ field, forbidden }) => (forbidden ? [] : field));
  }

  async function previewSettings(text: string, button: Button): Promise<string> {
    const lines = readSettings(await readMapping(text), formFor(text, button)).map((given) => {
      const { id, label = id, options } = given.field;
      const value = String(given.value).includes("{{") ? given.value : storedValue(given);
      const option = options?.find((each) => each.value === value && each.permission !== false);
      return `${label}: ${option?.label ?? String(value)}`;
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
    customSteps: assistant((text) => previewSteps(text, catalog)),
    customSettings: assistant(previewSettings, completeSettings),
    customMapping: assistant(previewMapping),
    customBody: assistant(async (text) =>
      t(isJsonBody(await readField("data", text)) ? "custom.webhook.asJson" : "custom.webhook.asText"),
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
