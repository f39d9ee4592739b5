import type { Form, Setting } from "../../../form";
import { ACTION_IDS } from "../../../link/names";
import { t } from "../../base/i18n";
import { colorSettings } from "../kit/colors";
import { byLabel, field, select, when } from "../kit/fields";
import { selectionSettings } from "../token/selection";
import { fieldsOfStep, GESTURES, STEP_KINDS, type FieldType, type Gesture, type Preset } from "./format";
import { STEP_IDS } from "./script";
import { library } from "./store";

const INPUTS: Record<string, Setting> = {
  formula: { type: "textarea", assist: "onPress", placeholder: "[@attributes.hp.value] -= 5 >= 0" },
  use: { assist: "poolAction" },
  macro: { assist: "customMacro" },
  args: { type: "textarea", assist: "customMapping", placeholder: "amount: 5" },
  settings: { type: "textarea", assist: "customSettings", placeholder: "function: stopAll" },
  delay: { type: "number", min: 0, default: 1 },
  wait: { assist: "expression", placeholder: "@combat.started" },
  timeout: { type: "number", min: 0, placeholder: "10" },
  notify: { assist: "template" },
  webhook: { placeholder: "https://example.com/hook" },
  body: { type: "textarea", assist: "customBody", placeholder: '{"content": "{{ @token.name }} is down"}' },
};

function input(id: string, name: string, type: FieldType): Setting {
  const text = `custom.fields.${name}`;
  if (type === "action") {
    const options = ACTION_IDS.map((value) => ({ value, label: t(`plugin.actions.${value}.name`) }));
    return field(id, "select", text, { options });
  }
  return Array.isArray(type) ? select(id, text, type) : field(id, "textbox", text, INPUTS[name]);
}

/** Each step appears once the one before it is in use. */
function stepSettings(gesture: Gesture, [step, ...later]: readonly string[], number = 1): Form {
  if (!step) return [];
  const kindId = `${gesture}.${step}.kind`;
  const fields = STEP_KINDS.flatMap((kind) =>
    fieldsOfStep(kind).map(([name, type]) => ({
      ...input(`${gesture}.${step}.${name}`, name, type),
      ...when(kindId, kind),
      indent: true,
    })),
  );
  return [
    select(kindId, "custom.kind", ["none", ...STEP_KINDS], { label: t("custom.step", { number }) }),
    {
      type: "wrapper",
      visibility: { hideOn: [{ [kindId]: "none" }] },
      settings: [...fields, ...stepSettings(gesture, later, number + 1)],
    },
  ];
}

function gestureSettings(gesture: Gesture): Setting {
  const more = { assist: "customSteps", placeholder: "- delay: 2\n- notify: Done" };
  return {
    id: `${gesture}-wrapper`,
    type: "wrapper",
    label: t(`custom.gestures.${gesture}`),
    expandable: true,
    expanded: gesture === "press",
    ...(gesture === "turn" && { controller: "Encoder" }),
    ...when("preset.name", ""),
    settings: [...stepSettings(gesture, STEP_IDS), field(`${gesture}.yaml`, "textarea", "custom.more", more)],
  };
}

/** Presets may share a variable's name, so a blank field stands for the default of whichever is chosen. */
function variableSettings({ name, formerly, variables }: Preset): Setting {
  const settings = Object.entries(variables ?? {}).map(([variable, fallback]): Setting => ({
    id: `preset.values.${variable}`,
    type: "textbox",
    label: variable,
    placeholder: String(fallback),
    indent: true,
  }));
  return { type: "wrapper", ...when("preset.name", name, ...(formerly ?? [])), settings };
}

export function customForm(): Form {
  const { presets } = library();
  const named = byLabel(presets.map(({ name }) => ({ value: name, label: name })));
  const options = [{ value: "", label: t("custom.ownSteps") }, ...named];
  return [
    field("preset.name", "select", "custom.preset", { options, hint: t("custom.presetHint") }),
    ...presets.map(variableSettings),
    ...GESTURES.map(gestureSettings),
    { type: "line" },
    select("whileRunning", "custom.whileRunning", ["queue", "ignore", "stop"]),
    ...selectionSettings(),
    { type: "line" },
    colorSettings(),
  ];
}
