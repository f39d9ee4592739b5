// A text field for numbers. The browser's own drops what it does not know, so that "-2d6" would be saved as -26.
import type { Field } from "../form/index";
import { isBadNumber, typedNumber } from "../form/typed";
import { el, showText, uniqueId } from "./dom";
import { t } from "./text";
import type { Control, FormActions } from "./view";

const ARROWS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

/** A number is stored plainly, since adapters read it by themselves. All else is stored as typed, and refused by its key. */
function storedFor(typed: string): string {
  const usesComma = (1.5).toLocaleString().includes(",");
  const number = typedNumber(usesComma ? typed.replace(",", ".") : typed);
  return number === undefined || number === Number(typed) ? typed : String(number);
}

function faultOf(stored: string, { min, max }: Field): string {
  if (isBadNumber(stored)) return t("number.bad", { value: stored.trim() });
  const number = typedNumber(stored) ?? NaN;
  if (min !== undefined && number < Number(min)) return t("number.least", { min });
  return max !== undefined && number > Number(max) ? t("number.most", { max }) : "";
}

function stepped(typed: string, direction: number, { min = -Infinity, max = Infinity, step, stepSize }: Field): string {
  const next = (typedNumber(storedFor(typed)) ?? 0) + direction * (Number(step ?? stepSize) || 1);
  return String(Math.min(Math.max(Number(next.toPrecision(12)), Number(min)), Number(max)));
}

export function numberControl(field: Field, actions: FormActions): Control {
  const fault = el("div", { class: "result error", role: "status", id: uniqueId() });
  const aria = {
    role: "spinbutton",
    "aria-valuemin": field.min,
    "aria-valuemax": field.max,
    "aria-errormessage": fault.id,
  };
  const input = el("input", { placeholder: field.placeholder, autocomplete: "off", ...aria });

  function judge(): void {
    fault.textContent = faultOf(storedFor(input.value), field);
    input.ariaValueNow = typedNumber(storedFor(input.value))?.toString() ?? null;
    input.ariaInvalid = String(fault.textContent !== "");
  }

  input.addEventListener("input", () => {
    judge();
    actions.edit(field.id, storedFor(input.value));
  });
  input.addEventListener("keydown", (event) => {
    const direction = ARROWS[event.key];
    if (!direction) return;
    event.preventDefault();
    input.value = stepped(input.value, direction, field);
    input.dispatchEvent(new Event("input"));
  });
  return {
    element: el("div", { class: "assisted" }, input, fault),
    input,
    show(value) {
      if (storedFor(input.value) !== String(value)) showText(input, value);
      judge();
    },
  };
}
