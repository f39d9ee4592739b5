import { ApplicationV2 } from "../applications/application";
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
  const label = el("label", {}, el("span", {}, localize(setting.name) || setting.key), fieldFor(setting));
  return el("div", { class: "setting" }, label, hintOf(setting));
}

function menuRow(id: string, menu: SettingMenu): HTMLElement {
  const open = { type: "button", "data-key": id, onclick: () => attempt(() => new menu.type().render(true)) };
  const button = el("button", open, menu.icon && icon(menu.icon), localize(menu.label ?? menu.name));
  return el("div", { class: "setting" }, button, hintOf(menu));
}

/** Each package's menus and `config` settings. */
function sections(): HTMLElement[] {
  const { settings, user, modules } = world.game;
  const rows = [
    ...[...settings.menus]
      .filter(([, menu]) => user.isGM || !menu.restricted)
      .map(([id, menu]) => ({ owner: id.replace(/\..*/, ""), row: menuRow(id, menu) })),
    ...[...settings.settings.values()]
      .filter(({ config, scope }) => config && (user.isGM || scope !== "world"))
      .map((setting) => ({ owner: setting.namespace, row: settingRow(setting) })),
  ];
  return [...new Set(rows.map(({ owner }) => owner))].flatMap((id) => [
    el("h3", {}, modules.get(id)?.title ?? (id === "core" ? "Core" : id)),
    ...rows.filter(({ owner }) => owner === id).map(({ row }) => row),
  ]);
}

async function saveEveryField(_event: Event, form: HTMLFormElement): Promise<void> {
  const fields = [...form.querySelectorAll<HTMLInputElement | HTMLSelectElement>("[name]")];
  for (const [name, value] of fields.map((field) => [field.name, fieldValue(field)] as const)) {
    const [namespace = "", ...key] = name.split(".");
    await world.game.settings.set(namespace, key.join("."), value);
  }
}

/** As in Foundry, one form: it shows the values that it opened with, and Save writes them all. */
class SettingsConfig extends ApplicationV2 {
  static override DEFAULT_OPTIONS = {
    id: "settings-config",
    tag: "form",
    window: { title: "Game Settings", icon: "fa-solid fa-gears" },
    position: { width: 520 },
    form: { handler: saveEveryField, closeOnSubmit: true },
  };

  override async _renderHTML(): Promise<HTMLElement[]> {
    return [el("div", { class: "settings-list" }, ...sections()), el("button", { type: "submit" }, "Save Changes")];
  }

  override _replaceHTML(parts: HTMLElement[], content: HTMLElement): void {
    content.replaceChildren(...parts);
  }
}

export function drawSettings(panel: HTMLElement): void {
  const window = new SettingsConfig();
  const onclick = (): unknown => attempt(() => window.render({ force: true }));
  panel.append(el("button", { type: "button", onclick }, icon("fa-solid fa-gears"), "Configure Settings"));
}
