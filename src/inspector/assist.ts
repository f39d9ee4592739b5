import type { Completion } from "../form/messages";
import { el } from "./dom";
import { createSuggestions } from "./suggestions";
import type { FormActions } from "./view";

/** Wraps a text field in the module's help: a preview or an error under it, and completions. */
export function withAssist(
  input: HTMLInputElement | HTMLTextAreaElement,
  kind: string,
  actions: FormActions,
): HTMLElement {
  if (input instanceof HTMLInputElement) input.role = "combobox";
  const result = el("div", { class: "result", role: "status" });
  const suggestions = createSuggestions(input);

  function complete({ from, to, text }: Completion): void {
    input.setRangeText(text, from, Math.max(from, to), "end");
    input.dispatchEvent(new Event("input"));
  }

  function ask(offerCompletions: boolean): void {
    const text = input.value;
    // The open completions hold positions in the text as it was.
    suggestions.close();
    actions.assist({ kind, text, caret: input.selectionStart ?? text.length }, ({ preview, error, completions }) => {
      if (input.value !== text) return;
      result.textContent = error || preview || "";
      result.classList.toggle("error", Boolean(error));
      input.ariaInvalid = String(Boolean(error));
      if (!offerCompletions || document.activeElement !== input) return;
      const offers = completions.map((completion) => ({ ...completion, accept: () => complete(completion) }));
      suggestions.show(offers, -1);
    });
  }

  input.addEventListener("input", () => ask(true));
  input.addEventListener("focus", () => ask(false));
  return el("div", { class: "assisted" }, input, result, suggestions.element);
}
