import { el, uniqueId } from "./dom";
import { row } from "./field-view";
import type { LinkState, Pairing, ToPlugin } from "./plugin-messages";
import { t } from "./text";

export interface ConnectionView {
  element: HTMLElement;
  show(link: LinkState): void;
}

export function connectionView(send: (message: ToPlugin) => void): ConnectionView {
  const port = el("input", { id: uniqueId(), type: "number", min: 1024, max: 65535, required: true });
  const portForm = el("form", { class: "items" }, port, el("button", {}, t("connection.apply")));
  portForm.addEventListener("submit", (event) => {
    event.preventDefault();
    send({ type: "setPort", port: port.valueAsNumber });
  });

  const pairings = el("ul", { class: "pairings" });
  const portHint = el("p", { class: "hint" }, t("connection.portHint"));
  const element = el(
    "details",
    { hidden: true },
    el("summary", {}, t("connection.title")),
    row({}, el("label", { for: port.id }, t("connection.port")), portForm, portHint),
    row({}, el("span", {}, t("connection.pairings")), pairings),
  );

  function pairingItem({ id, origin, created }: Pairing): HTMLElement {
    const revoke = el("button", { "aria-label": t("connection.revokeSite", { origin }) }, t("connection.revoke"));
    revoke.addEventListener("click", () => send({ type: "revoke", id }));
    const date = new Date(created).toLocaleDateString(undefined, { dateStyle: "medium" });
    return el("li", {}, el("div", {}, origin, el("p", { class: "hint" }, t("connection.paired", { date }))), revoke);
  }

  let shownPairings: string | undefined;

  function show(link: LinkState): void {
    element.hidden = false;
    element.open ||= link.portTaken;
    // Only a real change of port may replace what the user is typing.
    if (port.defaultValue !== String(link.port)) port.value = port.defaultValue = String(link.port);
    // A button that is replaced between the mouse's down and up loses the click.
    if (shownPairings === JSON.stringify(link.pairings)) return;
    shownPairings = JSON.stringify(link.pairings);
    const none = el("li", { class: "hint" }, t("connection.none"));
    pairings.replaceChildren(...(link.pairings.length > 0 ? link.pairings.map(pairingItem) : [none]));
  }
  return { element, show };
}
