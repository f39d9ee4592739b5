import type { Data } from "../../../shared/objects";
import { DialogV2 } from "../../ui/applications/dialog";

export type DialogKind =
  | "roll-configuration"
  | "activity-usage"
  | "activity-choice"
  | "area-placement"
  | "token-placement"
  | "compendium-browser"
  | "rest";

/** Stands in for each of the system's windows: a button for each choice. Gives the chosen key, or null if dismissed. */
export async function ask(kind: DialogKind, title: string, choices: Data): Promise<string | null> {
  const buttons = Object.entries(choices).map(([action, label]) => ({ action, label }));
  return (await DialogV2.wait({ classes: ["dnd5e2", kind], window: { title }, buttons })) as string | null;
}
