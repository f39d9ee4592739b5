import { el } from "./dom";
import { t } from "./text";

/** Elgato's app offers the bundled profiles only once, when the plugin is first installed. This offers them again. */
export function starterView(use: () => void): HTMLElement {
  const button = el("button", {}, t("starter.use"));
  button.addEventListener("click", use);
  return el("section", { class: "starter", hidden: true }, button, el("p", { class: "hint" }, t("starter.hint")));
}
