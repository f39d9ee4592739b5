import type { ButtonData, InputEntry, KeySettings } from "../../../api/deck-action";
import type { Choice } from "../../kit/choices";

/** Something that a press or a hold does to a token. `own` holds the values of its own settings. */
export interface TokenPress extends Choice {
  /** Shown with `display.icon: "onPress"`. */
  icon: string | ((data: ButtonData, own: KeySettings) => string | undefined | Promise<string | undefined>);
  /** For a press that switches something: whether that is on. */
  isOn?(data: ButtonData, own: KeySettings): boolean;
  /** Hooks after which `isOn` or `icon` may differ although the subject has not changed. */
  on?: string[];
  per: NonNullable<InputEntry["per"]>;
  run(data: ButtonData, own: KeySettings): unknown;
}
