import type { Field } from "../form/index";
import { withAssist } from "./assist";
import { el, showText } from "./dom";
import { numberControl } from "./number";
import { selectControl } from "./select";
import type { Control, FormActions } from "./view";

type MakeControl = (field: Field, actions: FormActions) => Control;

/** Saves at each keystroke: the host destroys the page without warning when another key is selected. */
function typed(input: HTMLInputElement | HTMLTextAreaElement, field: Field, actions: FormActions): Control {
  input.addEventListener("input", () => actions.edit(field.id, input.value));
  return { element: input, input, show: (value) => showText(input, value) };
}

const text: MakeControl = (field, actions) => {
  const attributes = { placeholder: field.placeholder, spellcheck: "false", autocomplete: "off" };
  const input = field.type === "textarea" ? el("textarea", { ...attributes, rows: 3 }) : el("input", attributes);
  const control = typed(input, field, actions);
  return field.assist ? { ...control, element: withAssist(input, field.assist, actions) } : control;
};

const range: MakeControl = (field, actions) => {
  const { min, max, step, stepSize } = field;
  const control = typed(el("input", { type: "range", min, max, step: step ?? stepSize }), field, actions);
  if (!field.displayValue) return control;
  const readout = el("span", { "aria-hidden": "true" });
  return {
    element: el("div", { class: "range" }, control.input, readout),
    input: control.input,
    show(value) {
      control.show(value);
      readout.textContent = String(value);
    },
  };
};

const checkbox: MakeControl = (field, actions) => {
  const input = el("input", { type: "checkbox" });
  input.addEventListener("change", () => actions.edit(field.id, input.checked));
  // Sync switches also come as "page", "global" and "false".
  return { element: input, input, show: (value) => (input.checked = Boolean(value) && value !== "false") };
};

const CONTROLS: Record<Field["type"], MakeControl> = {
  textbox: text,
  textarea: text,
  number: numberControl,
  range,
  checkbox,
  color: (field, actions) => typed(el("input", { type: "color" }), field, actions),
  select: (field, actions) => selectControl(field.options ?? [], (value) => actions.edit(field.id, value)),
};

export function createControl(field: Field, actions: FormActions): Control {
  return CONTROLS[field.type](field, actions);
}
