// "Press twice": a setting that every action gets.
import { ACTION_IDS } from "../../../link/names";
import type { Button, ButtonActions, ButtonData, DeckAction, Display } from "../../api/deck-action";
import { Key } from "../../keys/key";
import { ask } from "../../base/ask";
import type { Clock } from "../../base/clock";
import { t } from "../../base/i18n";
import { subjectId } from "../../policy/subjects";
import { field } from "../kit/fields";

const WAIT_MS = 3000;
/** Above the custom look, whose title would hide the question. */
const PRIORITY = 2000;
const AMBER = "#ffb020";

/** A first press, and all that must be the same for the next one to count as its second. */
interface Question {
  target: string;
  sight: string;
  stopWaiting(): void;
}

function targetOf(button: Button): string {
  return JSON.stringify([button.subjects().map(subjectId), button.settings]);
}

export type Confirmation = Required<Pick<ButtonActions, "guard" | "update">>;

/** The entries that make a key ask. They have a source, so that a key which gets them twice asks once. */
export function createConfirmation(clock: Clock): Confirmation {
  const questions = new WeakMap<Button, Question>();

  function withdraw(button: Button): void {
    questions.get(button)?.stopWaiting();
    if (questions.delete(button)) button.update();
  }

  function isSecondPress(key: Key, isTap: boolean): boolean {
    const [target, sight] = [targetOf(key), JSON.stringify([isTap, key.faceBelow(PRIORITY)])];
    const earlier = questions.get(key);
    withdraw(key);
    if (earlier?.target === target && earlier.sight === sight) return true;
    questions.set(key, { target, sight, stopWaiting: clock.after(WAIT_MS, () => withdraw(key)) });
    key.update();
    return false;
  }

  async function guard({ button, ticks, hold }: ButtonData): Promise<boolean> {
    if (ticks !== undefined) return true;
    if (button instanceof Key && button.position) return isSecondPress(button, hold !== undefined);
    // A step has no face to ask on, and a second press would repeat the steps around it.
    const action = t(`plugin.actions.${button.action}.name`);
    return (await ask(t("confirm.title"), t("confirm.question", { action }))) && !button.signal.aborted;
  }

  /** The key's own text stays, so that the user sees what they confirm. */
  function show({ button }: ButtonData): Display | undefined {
    if (questions.get(button)?.target !== targetOf(button)) return undefined;
    const options = { border: true, borderColor: AMBER, textColor: AMBER };
    return { text: t("confirm.again"), options, overlay: { color: "#000000", alpha: 0.6 } };
  }

  return { guard: [{ source: "confirm", run: guard }], update: [{ source: "confirm", run: show, priority: PRIORITY }] };
}

/** The actions, then the setting for each. Its guard comes last, so that a key that would do nothing never asks. */
export function withConfirmation(actions: DeckAction[], confirmation: Confirmation): DeckAction[] {
  const added = ACTION_IDS.filter((id) => actions.some((action) => action.id === id)).map((id): DeckAction => ({
    id,
    settingsConfig: () => [
      field("confirm", "checkbox", "confirm.label", { hint: t("confirm.hint"), before: "look-wrapper" }),
    ],
    buttonActions: (settings) => (settings.confirm === true ? confirmation : undefined),
  }));
  return [...actions, ...added];
}
