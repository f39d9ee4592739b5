import type { Form, Setting } from "../../../form";
import { t } from "../../base/i18n";

export const CORNERS = ["topLeft", "topRight", "bottomLeft", "bottomRight"] as const;
export const GAUGE_STYLES = ["bar", "box", "heart"] as const;

/** The values under `look`. All but the gauge's style are templates or expressions. */
export interface LookSettings extends Record<"title" | "textColor" | "background" | "border" | "visible", string> {
  gauge: Record<"value" | "max" | "style" | "color", string>;
  badges: Record<(typeof CORNERS)[number], string>;
}

function field(id: string, more: Setting = {}): Setting {
  return { id, type: "textbox", label: t(`look.${id.replace(/^look\./, "")}`), assist: "template", ...more };
}

export function lookForm(): Form {
  const example = "{{ @attributes.hp.value }}";
  const styles = GAUGE_STYLES.map((value) => ({ value, label: t(`look.styles.${value}`) }));
  const withGauge: Setting = { indent: true, visibility: { hideOn: [{ "look.gauge.value": "" }] } };
  const settings: Form = [
    field("look.title", { type: "textarea", hint: t("look.hint", { example }) }),
    field("iconOverride", { assist: "art", placeholder: "fas fa-skull" }),
    field("look.textColor", { assist: "color", placeholder: "#ffffff" }),
    field("look.background", { assist: "color" }),
    field("look.border", { assist: "color" }),
    field("look.gauge.value", { placeholder: example }),
    field("look.gauge.max", withGauge),
    { id: "look.gauge.style", type: "select", label: t("look.gauge.style"), options: styles, ...withGauge },
    field("look.gauge.color", { ...withGauge, assist: "color" }),
    ...CORNERS.map((corner) => field(`look.badges.${corner}`)),
    field("look.visible", { assist: "expression", placeholder: "{{ @combat.started }}", hint: t("look.visibleHint") }),
  ];
  return [{ id: "look-wrapper", type: "wrapper", label: t("look.label"), expandable: true, expanded: false, settings }];
}
