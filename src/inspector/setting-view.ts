import { isField, type Setting } from "../form/index";
import { el } from "./dom";
import { fieldView, row } from "./field-view";
import { listView } from "./list-view";
import { helpLink, sanitised } from "./markup";
import { tableView } from "./table-view";
import type { FormActions, SettingView } from "./view";

type DrawLayout = (setting: Setting, actions: FormActions) => SettingView;

function fixed(element: HTMLElement): SettingView {
  return { element, refresh: () => undefined };
}

const wrapper: DrawLayout = ({ label, link, hint, expandable, expanded }, actions) => {
  const list = listView((child) => settingView(child, actions));
  const note = hint ? el("p", { class: "hint" }, hint) : undefined;
  if (!label) return { ...list, element: el("div", {}, note, list.element) };
  const title = el(expandable ? "summary" : "h2", {}, label, helpLink(link, label));
  const open = Boolean(expandable && expanded);
  return { ...list, element: el(expandable ? "details" : "section", { open }, title, note, list.element) };
};

const multiItem: DrawLayout = (setting, actions) => {
  const views = (setting.settings ?? []).map((child) => settingView(child, actions, setting.label ?? ""));
  const items = el("div", { class: "items" }, ...views.map((view) => view.element));
  const hint = setting.hint ? el("p", { class: "hint" }, setting.hint) : undefined;
  return {
    element: row(setting, el("span", {}, setting.label), items, hint),
    refresh: (state) => views.forEach((view) => view.refresh(state)),
  };
};

const prose: DrawLayout = (setting) => {
  const { label, note, value, fontSize, center } = setting;
  const element = el("div", { class: setting.type }, sanitised(note ?? value));
  if (fontSize) element.style.fontSize = Number(fontSize) ? `${fontSize}px` : String(fontSize);
  if (center) element.style.textAlign = "center";
  return fixed(label ? row(setting, el("span", {}, label), element) : element);
};

const cellLabel: DrawLayout = ({ label, font = "" }) => {
  const element = el("span", { class: "label" }, sanitised(label));
  // Either a whole CSS font or one word, such as "bold". The browser ignores the ones that do not fit.
  Object.assign(element.style, { font, fontWeight: font, fontStyle: font });
  return fixed(element);
};

const line: DrawLayout = ({ type }) => fixed(el("hr", { class: type }));

const LAYOUTS: Partial<Record<NonNullable<Setting["type"]>, DrawLayout>> = {
  wrapper,
  multiItem,
  table: (setting, actions) => tableView(setting, (cell, name) => settingView(cell, actions, name)),
  label: cellLabel,
  note: prose,
  text: prose,
  line,
  "line-left": line,
  "line-right": line,
};

/** Draws any setting, and shows or hides it by its own rule. */
export function settingView(setting: Setting, actions: FormActions, cellName?: string): SettingView {
  if (!setting.type || setting.permission === false) return fixed(el("span", { hidden: true }));
  const view = isField(setting) ? fieldView(setting, actions, cellName) : LAYOUTS[setting.type]?.(setting, actions);
  if (!view) return fixed(el("span", { hidden: true }));
  view.setContents?.(setting.settings ?? []);
  view.element.classList.toggle("indent", Boolean(setting.indent));
  return {
    ...view,
    refresh(state) {
      view.element.hidden = !state.isVisible(setting.visibility);
      view.refresh(state);
    },
  };
}
