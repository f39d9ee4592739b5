import { getPath, type Field, type Setting } from "../form/index";
import { createControl } from "./controls";
import { el, uniqueId } from "./dom";
import { helpLink } from "./markup";
import type { FormActions, SettingView } from "./view";

/** A label on the left and its contents on the right, as in the Stream Deck app's own inspectors. */
export function row(setting: Setting, label: HTMLElement, ...contents: (HTMLElement | undefined)[]): HTMLElement {
  const heading = el("div", { class: "heading" }, helpLink(setting.link, label.textContent), label);
  return el("div", { class: "row" }, heading, el("div", { class: "contents" }, ...contents));
}

/** `cellName` is given for a field in a table or a `multiItem`, which has no row of its own. */
export function fieldView(field: Field, actions: FormActions, cellName?: string): SettingView {
  const control = createControl(field, actions);
  const { input } = control;
  input.id = uniqueId();
  input.setAttribute("name", field.id);
  if (!field.label) input.ariaLabel = cellName || field.id;

  const label = el("label", { for: input.id }, field.label);
  const hint = field.hint ? el("p", { class: "hint", id: uniqueId() }, field.hint) : undefined;
  if (hint) input.setAttribute("aria-describedby", hint.id);

  const element =
    cellName === undefined
      ? row(field, label, control.element, hint)
      : el("div", { class: "cell" }, label, helpLink(field.link, field.label), control.element, hint);
  return { element, refresh: ({ settings }) => control.show(getPath(settings, field.id) ?? "") };
}
