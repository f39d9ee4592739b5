import { MODULE_ID } from "../../link/names";
import { t } from "../base/i18n";
import type { PlacedAction, PlacedGroup } from "./layout/arrange";
import { TOP, type GroupEdit } from "./layout/format";

export interface GroupChoice {
  value: string;
  label: string;
}

interface Field {
  name: string;
  value: string | boolean;
  choices?: GroupChoice[];
  isRequired?: boolean;
}

/** Only the fields that the user changed, so that the rest go on following the adapter. Nothing if dismissed. */
type Answer<T> = T | "reset" | undefined;

function changesIn(form: HTMLFormElement | null, fields: Field[]): object {
  const changes = fields.flatMap(({ name, value, choices, isRequired }) => {
    const input = form?.querySelector<HTMLInputElement>(`[name="dh-${name}"]`);
    const given = typeof value === "boolean" ? input?.checked : choices ? input?.value : input?.value.trim();
    if (given === "" && isRequired) return value ? [] : [[name, t("hud.edit.newGroup")]];
    // An emptied text goes back to the adapter's.
    return given === value ? [] : [[name, given === "" && !choices ? undefined : given]];
  });
  return Object.fromEntries(changes);
}

async function ask<T>(title: string, fields: Field[], resetLabel?: string): Promise<Answer<T>> {
  const rows = fields.map((field) => ({
    ...field,
    label: t(`hud.edit.fields.${field.name}`),
    isFlag: typeof field.value === "boolean",
    choices: field.choices?.map((choice) => ({ ...choice, isSelected: choice.value === field.value })),
  }));
  const template = `modules/${MODULE_ID}/templates/hud-form.hbs`;
  const content = await foundry.applications.handlebars.renderTemplate(template, {
    rows,
    formId: foundry.utils.randomID(),
  });
  const save = {
    action: "save",
    label: t("hud.edit.save"),
    icon: "fa-solid fa-check",
    default: true,
    callback: (_event: Event, button: HTMLButtonElement) => changesIn(button.form, fields),
  };
  const reset = resetLabel ? [{ action: "reset", label: resetLabel, icon: "fa-solid fa-rotate-left" }] : [];
  const focused = document.querySelector<HTMLElement>(":focus-visible");
  const answer: unknown = await foundry.applications.api.DialogV2.wait({
    window: { title },
    position: { width: 400 },
    classes: ["deckhand-hud-form"],
    content,
    buttons: [save, ...reset],
    render: (_event, dialog) => {
      const input = dialog.element.querySelector("input");
      input?.focus();
      input?.select();
    },
  });
  focused?.focus();
  return (answer ?? undefined) as Answer<T>;
}

/** Without `group`, it asks for a new one. */
export function askAboutGroup(about: {
  group?: PlacedGroup;
  parent: string;
  parents: GroupChoice[];
}): Promise<Answer<Partial<GroupEdit>>> {
  const { group, parent, parents } = about;
  const { showTitle = true, grid = true, collapse = false, sort = false } = group?.settings ?? {};
  const styles = ["list", "tab"].map((value) => ({ value, label: t(`hud.edit.styles.${value}`) }));
  const fields: Field[] = [
    { name: "name", value: group?.name ?? "", isRequired: group?.isAdded ?? !group },
    { name: "parent", value: parent, choices: [{ value: TOP, label: t("hud.edit.bar") }, ...parents] },
    { name: "style", value: group?.style ?? "list", choices: styles },
    { name: "img", value: group?.img ?? "" },
    ...Object.entries({ showTitle, grid, sort, collapse }).map(([name, value]) => ({ name, value })),
  ];
  if (!group) return ask(t("hud.edit.addGroup"), fields);
  return ask(t("hud.edit.editGroup"), fields, t(group.isAdded ? "hud.edit.delete" : "hud.edit.reset"));
}

export function askAboutAction(
  action: PlacedAction,
  group: PlacedGroup,
  groups: GroupChoice[],
): Promise<Answer<{ name?: string; group?: string; copy?: boolean }>> {
  const fields = [
    { name: "name", value: action.name },
    { name: "group", value: group.nestId, choices: groups },
    { name: "copy", value: false },
  ];
  return ask(t("hud.edit.editAction"), fields, t(action.isAdded ? "hud.edit.delete" : "hud.edit.reset"));
}
