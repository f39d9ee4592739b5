import { MODULE_ID } from "../../link/names";
import { listen } from "../base/hooks";

/** An input, a select, or one of Foundry's own form elements. */
type Field = Pick<HTMLInputElement, "type" | "checked" | "value">;

function show(id: string, value: unknown): void {
  for (const { element } of foundry.applications.instances.values()) {
    const field: Field | null = element?.querySelector<HTMLInputElement>(`[name="${CSS.escape(id)}"]`);
    if (field?.type === "checkbox") field.checked = value === true;
    else if (field) field.value = String(value);
  }
}

/**
 * Configure Settings shows the values that it opened with, and its Save writes them all. So what the status window or
 * the HUD sets meanwhile must go into that form too, or Save would take it back.
 */
export function keepSettingsFormCurrent(): void {
  listen(["clientSettingChanged"], (_hook, [id, value]) => {
    if (String(id).startsWith(`${MODULE_ID}.`)) show(String(id), value);
  });
}
