// The actions that every creature has. The system has no items for them, so a press says it in the chat.
import type { ActionData } from "../../../api/types";
import { t } from "../../kit";
import { config } from "../system";
import { mark } from "./marks";
import { tooltip } from "./tooltip";

interface Standard {
  icon: string;
  /** It calls for one of these checks. */
  skills?: string[];
  status?: string;
}

export const STANDARD_ACTIONS: Record<string, Standard> = {
  dash: { icon: "person-running" },
  disengage: { icon: "person-walking-arrow-right" },
  dodge: { icon: "shield-halved", status: "dodging" },
  help: { icon: "handshake-angle" },
  hide: { icon: "user-ninja", skills: ["ste"] },
  ready: { icon: "hourglass-half" },
  search: { icon: "magnifying-glass", skills: ["prc", "ins", "med", "sur"] },
  study: { icon: "book", skills: ["inv", "arc", "his", "nat", "rel"] },
  influence: { icon: "comments", skills: ["per", "dec", "itm", "prf", "ani"] },
  utilize: { icon: "hand" },
  grapple: { icon: "hands-holding" },
  shove: { icon: "hand-back-fist" },
};

export function standardActions(): ActionData[] {
  return Object.entries(STANDARD_ACTIONS).map(([id, { icon, skills = [] }]) => {
    const name = t(`dnd5e.standard.${id}.name`);
    const steps = (skills.length > 1 ? skills : []).map((skill) => ({
      id: skill,
      name: config().skills[skill]?.label,
      img: config().skills[skill]?.icon ?? "fas fa-dice-d20",
      encodedValue: `standard|${id}|${skill}`,
    }));
    const look = { img: `fas fa-${icon}`, marks: mark("action") };
    const hint = tooltip(name, [], t(`dnd5e.standard.${id}.hint`));
    return { id: `standard-${id}`, name, encodedValue: `standard|${id}`, tooltip: hint, steps, ...look };
  });
}
