// For a press that treats all its subjects alike, as a toggle must.
import type { ButtonData, PressData } from "../../../api/deck-action";
import type { Subject } from "../../../policy/subjects";

/** A ring says what a press would switch off, so it shows only if that is on for all. */
export function isOnForAll({ button }: ButtonData, isOn: (subject: Subject) => unknown): boolean {
  const subjects = button.subjects();
  return subjects.length > 0 && subjects.every(isOn);
}

/** What `part` gives for each subject. With none, it gets an empty one, to say what is missing. */
export function ofAll<T>({ press: { subjects } }: PressData, part: (subject: Subject) => T): T[] {
  return (subjects.length > 0 ? subjects : [{}]).map(part);
}
