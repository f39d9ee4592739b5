import type { Data } from "../world";

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const CASTS: Record<string, (text: string) => unknown> = {
  Number: (text) => (text === "" ? null : Number(text)),
  Boolean: (text) => text === "true",
  JSON: (text) => JSON.parse(text),
};

export function fieldValue(field: Field): unknown {
  const type = field.dataset.dtype ?? (["number", "range"].includes(field.type) ? "Number" : "String");
  const cast = CASTS[type] ?? String;
  if (field instanceof HTMLSelectElement && field.multiple) return [...field.selectedOptions].map((o) => cast(o.value));
  if (!(field instanceof HTMLInputElement) || field.type !== "checkbox") return cast(field.value);
  if (!field.hasAttribute("value") || type === "Boolean") return field.checked;
  return field.checked ? cast(field.value) : null;
}

function groupValue(fields: Field[]): unknown {
  if (fields[0]?.type === "radio")
    return fields.filter((field) => field.matches(":checked")).map(fieldValue)[0] ?? null;
  const values = fields.map(fieldValue);
  return values.length === 1 ? values[0] : values;
}

/** A form's values with their types. `object` is flat: a dotted name stays one key. */
export class FormDataExtended extends FormData {
  readonly object: Data = {};

  constructor(form: HTMLFormElement, { disabled = false } = {}) {
    super();
    const fields = [...form.querySelectorAll<Field>("input[name], select[name], textarea[name]")].filter(
      (field) => disabled || !field.matches(":disabled"),
    );
    for (const name of new Set(fields.map((field) => field.name))) {
      this.object[name] = groupValue(fields.filter((field) => field.name === name));
      this.set(name, String(this.object[name]));
    }
  }
}
