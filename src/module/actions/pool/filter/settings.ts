import type { Form, Setting } from "../../../../form";
import { t } from "../../../base/i18n";
import { field, select, when } from "../../kit/fields";
import type { Numeric } from "../../kit/values";
import { readyMadeFilters } from "./examples";

export const RULE_IDS = ["rule1", "rule2", "rule3", "rule4", "rule5", "rule6"] as const;

export interface RuleLook {
  border: string;
  background: string;
  icon: string;
  dim: boolean;
}

/** The values under `filter`. */
export interface FilterSettings extends Record<
  (typeof RULE_IDS)[number],
  RuleLook & { kind: string; conditions: string }
> {
  example: string;
  sort: string;
  descending: boolean;
  limit: Numeric;
  flat: boolean;
}

/** Each rule appears once the one before it is in use. */
function ruleSettings([rule, ...later]: readonly string[], number = 1): Form {
  if (!rule) return [];
  const id = (name: string): string => `filter.${rule}.${name}`;
  const look: Setting = {
    type: "wrapper",
    label: t("filter.look"),
    expandable: true,
    ...when(id("kind"), "include", "look"),
    settings: [
      field(id("border"), "color", "filter.border"),
      field(id("background"), "color", "filter.background"),
      field(id("icon"), "textbox", "filter.icon", { placeholder: "fas fa-skull" }),
      field(id("dim"), "checkbox", "filter.dim"),
    ],
  };
  const conditions = field(id("conditions"), "textarea", "filter.conditions", {
    assist: "poolRule",
    placeholder: "name: Goblin*\nhealth < 50",
  });
  return [
    select(id("kind"), "filter.kind", ["none", "include", "exclude", "look"], { label: t("filter.rule", { number }) }),
    {
      type: "wrapper",
      visibility: { hideOn: [{ [id("kind")]: "none" }] },
      settings: [conditions, look, ...ruleSettings(later, number + 1)],
    },
  ];
}

export function filterSettings(): Form {
  const none = { value: "none", label: t("filter.example.none") };
  const readyMade = [...readyMadeFilters()].map(([value, { label }]) => ({ value, label: game.i18n.localize(label) }));
  return [
    select("filter.example", "filter.example", [], { options: [none, ...readyMade] }),
    ...ruleSettings(RULE_IDS),
    field("filter.sort", "textbox", "filter.sort", { assist: "poolSort", placeholder: "name" }),
    field("filter.descending", "checkbox", "filter.descending", { indent: true }),
    field("filter.limit", "number", "filter.limit", { min: 1, step: 1 }),
    field("filter.flat", "checkbox", "filter.flat"),
  ];
}
