import { fieldValue } from "../applications/form-data";
import { el, icon } from "../dom";
import { attempt, localize, world, type Setting, type SettingMenu } from "../world";

const hintOf = ({ hint }: Setting | SettingMenu): HTMLElement | null =>
  hint ? el("p", { class: "hint" }, localize(hint)) : null;

function fieldFor({ namespace, key, type, choices, range }: Setting): HTMLInputElement | HTMLSelectElement {
  const value = world.game.settings.get(namespace, key);
  const name = `${namespace}.${key}`;
  const numeric = type === Number || typeof value === "number";
  if (choices) {
    const options = Object.entries(choices).map(([id, label]) =>
      el("option", { value: id, selected: id === String(value) }, localize(label)),
    );
    return el("select", { name, "data-dtype": numeric && "Number" }, ...options);
  }
  if (typeof value === "boolean") return el("input", { name, type: "checkbox", checked: value });
  return el("input", { name, type: numeric ? "number" : "text", step: "any", ...range, value: String(value ?? "") });
}

function settingRow(setting: Setting): HTMLElement {
  const field = fieldFor(setting);
  field.addEventListener("change", () => {
    if (field.type === "number") field.required = true;
    if (!field.reportValidity()) return;
    void attempt(() => world.game.settings.set(setting.namespace, setting.key, fieldValue(field)));
  });
  const label = el("label", {}, el("span", {}, localize(setting.name) || setting.key), field);
  return el("div", { class: "setting" }, label, hintOf(setting));
}

function menuRow(id: string, menu: SettingMenu): HTMLElement {
  const open = { type: "button", "data-key": id, onclick: () => attempt(() => new menu.type().render(true)) };
  const button = el("button", open, menu.icon && icon(menu.icon), localize(menu.label ?? menu.name));
  return el("div", { class: "setting" }, button, hintOf(menu));
}

/** Lists each package's menus and `config` settings. Client settings have no hook, so it redraws when shown. */
export function drawSettings(panel: HTMLElement): void {
  const draw = (): void => {
    const { settings, user, modules } = world.game;
    const rows = [
      ...[...settings.menus]
        .filter(([, menu]) => user.isGM || !menu.restricted)
        .map(([id, menu]) => ({ owner: id.replace(/\..*/, ""), row: menuRow(id, menu) })),
      ...[...settings.settings.values()]
        .filter(({ config, scope }) => config && (user.isGM || scope !== "world"))
        .map((setting) => ({ owner: setting.namespace, row: settingRow(setting) })),
    ];
    const sections = [...new Set(rows.map(({ owner }) => owner))].flatMap((id) => [
      el("h3", {}, modules.get(id)?.title ?? (id === "core" ? "Core" : id)),
      ...rows.filter(({ owner }) => owner === id).map(({ row }) => row),
    ]);
    panel.replaceChildren(...(rows.length > 0 ? sections : [el("p", { class: "hint" }, "No module has settings.")]));
  };
  world.Hooks.on("changeSidebarTab", (tab?: { element: HTMLElement }) => tab?.element === panel && draw());
}
