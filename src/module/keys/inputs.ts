import type { KeyInput } from "../../link/session";
import type { Button, ButtonData, InputEntry, KeySettings, ListName, PressData } from "../api/deck-action";
import type { Clock } from "../base/clock";
import type { History, Recorder } from "../undo/history";
import { t } from "../base/i18n";
import { messageOf, UserError } from "../base/notify";
import type { Permissions } from "../policy/permissions";
import { oncePerActor, present, stillThere, subjectId, type Subject } from "../policy/subjects";
import { blame, isDenied, type Catalog, type Owned, type Program } from "./catalog";
import { Gestures } from "./gestures";
import { createPress, type Sight } from "./press";

export interface InputParts {
  button: Button;
  catalog: Pick<Catalog, "program" | "subjects">;
  /** Whom it acts on now, or nobody if that is a fault. By default, the button says. */
  subjects?(): Subject[];
  clock: Clock;
  history: Pick<History, "open">;
  /** What the user sees on the key at this moment, if it stands for these subjects. */
  sight(subjects: Subject[]): Sight;
  permissions: Pick<Permissions, "warnDenied">;
  /** Flashes the host's warning sign on the key. */
  alert(): void;
  /** Why the last input failed; nothing as a new one begins. */
  report(error: string | undefined): void;
}

/** A longer pause between two ticks ends a spin. */
const SPIN_PAUSE_MS = 1000;

type Detail = Pick<ButtonData, "ticks" | "pressed" | "hold" | "panel">;

/** One press, turn or tap, with all that the key was as it began. */
interface Attempt {
  lists: Program;
  settings: KeySettings;
  subjects: Subject[];
  sight: Sight;
  undo: Recorder;
  detail: Detail;
  /** The guards' answer, once they have been asked. */
  isAllowed?: Promise<boolean>;
}

const SUBJECTS_PER: Record<NonNullable<InputEntry["per"]>, (subjects: Subject[]) => Subject[]> = {
  key: (subjects) => subjects.slice(0, 1),
  actor: oncePerActor,
  token: (subjects) => subjects,
};

/** Turns the other way are kept apart, since a value that stops at a limit would not come back from their sum. */
function isSameTurn(a: Attempt, b: Attempt): boolean {
  const kind = ({ detail, subjects, settings, sight }: Attempt): string =>
    JSON.stringify([Math.sign(detail.ticks ?? 0), detail.pressed, subjects.map(subjectId), sight.id, settings]);
  return a.undo === b.undo && kind(a) === kind(b);
}

/** These come a while after the key went down, and by then it may show someone else. */
const LATER_LISTS: ListName[] = ["hold", "keyUp", "dialUp"];

/** Runs one key's entries for its presses, turns and taps. */
export class Inputs {
  readonly #parts: InputParts;
  readonly #gestures: Gestures;
  /** The first is running, and the others wait for it. */
  readonly #turns: Attempt[] = [];
  /** Of the inputs and failures so far. */
  #count = 0;
  #spin?: { lastTick: number; subjectIds: string; undo: Recorder };

  constructor(parts: InputParts) {
    this.#parts = parts;
    this.#gestures = new Gestures(parts.clock);
  }

  /** `panel` is the one that a tap has hit, on a wide face. */
  receive(input: KeyInput, panel?: string): void {
    switch (input.kind) {
      case "down": {
        const attempt = this.#begin({});
        const run = (list: ListName, entries: Owned<InputEntry>[]): Promise<boolean> =>
          this.#run(attempt, list, entries);
        return this.#gestures.down({ lists: attempt.lists, run });
      }
      case "up":
        return this.#gestures.up();
      case "cancel":
        return this.cancel();
      case "tap": {
        const attempt = this.#begin({ hold: input.hold, panel });
        return void this.#run(attempt, "touch", attempt.lists.touch);
      }
      case "rotate":
        // A dial that is pushed in to be turned is not being pressed.
        if (input.pressed) this.#gestures.cancel();
        return void this.#turn(this.#begin({ ticks: input.ticks, pressed: input.pressed }));
    }
  }

  /** A whole short press, with no wait for a second one. Resolves, once it is over, to whether all went well. */
  async press(): Promise<boolean> {
    const attempt = this.#begin({});
    const { errors, keyDown, keyUp, cancel } = attempt.lists;
    if (errors[0]) return this.#fail(errors[0]);
    if (await this.#run(attempt, "keyDown", keyDown)) return this.#run(attempt, "keyUp", keyUp);
    await this.#run(attempt, "cancel", cancel);
    return false;
  }

  cancel(): void {
    this.#gestures.cancel();
  }

  /** Entries and subjects are worked out anew each time, since permissions and ownership may have changed. */
  #begin(detail: Detail): Attempt {
    const { button, catalog, history, report, sight } = this.#parts;
    this.#count++;
    report(undefined);
    const subjects = this.#parts.subjects?.() ?? button.subjects();
    const undo = detail.ticks === undefined ? history.open() : this.#spinRecorder(subjects);
    return {
      lists: catalog.program(button),
      settings: button.settings,
      subjects,
      sight: sight(subjects),
      undo,
      detail,
    };
  }

  async #turn(turn: Attempt): Promise<void> {
    const waiting = this.#turns.slice(1).at(-1);
    if (waiting && isSameTurn(waiting, turn)) {
      waiting.detail.ticks = (waiting.detail.ticks ?? 0) + (turn.detail.ticks ?? 0);
      return;
    }
    if (this.#turns.push(turn) > 1) return;
    for (let next: Attempt | undefined = turn; next; next = this.#turns[0]) {
      await this.#run(next, "dial", next.lists.dial);
      this.#turns.shift();
    }
  }

  async #run(attempt: Attempt, list: ListName, entries: Owned<InputEntry>[]): Promise<boolean> {
    const { guard } = attempt.lists;
    if (entries.length === 0 && !guard.some(isDenied)) return true;
    if (guard.length > 0 && !(await (attempt.isAllowed ??= this.#askGuards(attempt)))) return false;

    let subjects: Subject[] = [];
    try {
      subjects = this.#subjectsFor(attempt, list);
    } catch (error) {
      // What a press started must be stopped, whatever has become of its subject.
      if (list === "keyUp" || list === "dialUp") void this.#run(attempt, "cancel", attempt.lists.cancel);
      if (list !== "cancel") return this.#fail(messageOf(error));
    }

    const outcomes = entries.flatMap((entry) => {
      const per = entry.per ?? (entry.source === "onPress" ? "actor" : "key");
      const chosen = subjects.length > 0 ? SUBJECTS_PER[per](subjects) : [undefined];
      return chosen.map((subject) => this.#runEntry(entry, this.#data(attempt, list, subjects, subject)));
    });
    return (await Promise.all(outcomes)).every(Boolean);
  }

  /** Those of the attempt that it may still act on. Throws if there were some and none is left. */
  #subjectsFor({ subjects, sight }: Attempt, list: ListName): Subject[] {
    const { button, catalog } = this.#parts;
    if (!sight.knowsSubjects) throw new UserError(t("keys.justChanged"));
    // With none, the catalog says whether that is a fault.
    const current =
      LATER_LISTS.includes(list) || subjects.length === 0
        ? catalog.subjects(button)
        : present(...subjects.map(stillThere));
    const kept = current.filter((subject) => subjects.map(subjectId).includes(subjectId(subject)));
    if (kept.length === 0 && subjects.length > 0) throw new UserError(t("keys.subjectChanged"));
    return kept;
  }

  /** The turns of one spin are one step to undo. */
  #spinRecorder(subjects: Subject[]): Recorder {
    const [lastTick, subjectIds, spin] = [performance.now(), subjects.map(subjectId).join(), this.#spin];
    const goesOn = spin?.subjectIds === subjectIds && lastTick - spin.lastTick < SPIN_PAUSE_MS;
    this.#spin = { lastTick, subjectIds, undo: goesOn ? spin.undo : this.#parts.history.open() };
    return this.#spin.undo;
  }

  async #askGuards(attempt: Attempt): Promise<boolean> {
    const data = this.#data(attempt, "guard", attempt.subjects, attempt.subjects[0]);
    for (const guard of attempt.lists.guard) {
      let answer = false;
      await this.#runEntry({ ...guard, run: async () => (answer = await guard.run(data)) }, data);
      if (!answer) return false;
    }
    return true;
  }

  #data(attempt: Attempt, actionType: ListName, subjects: Subject[], subject: Subject | undefined): PressData {
    const { button } = this.#parts;
    const { settings, detail, sight, undo } = attempt;
    const press = createPress({ subjects, sight, undo, signal: button.signal, warn: (...args) => this.#warn(...args) });
    return { actionType, settings, button, press, ...detail, ...subject };
  }

  async #runEntry(entry: Owned<InputEntry>, data: PressData): Promise<boolean> {
    if (isDenied(entry)) {
      this.#parts.permissions.warnDenied();
      this.#parts.alert();
      return false;
    }
    try {
      const running = Promise.resolve(entry.run(data));
      // A write with no answer must not hold up the turns and steps behind it.
      return await Promise.race([running.then(() => true), data.press.givenUp.then(() => false)]);
    } catch (error) {
      return this.#fail(blame(entry.moduleId, error));
    }
  }

  /** The warning stays until the write ends after all, or the key is pressed again. */
  #warn(message: string, write: Promise<unknown>): void {
    this.#fail(message);
    const latest = this.#count;
    const end = (error?: string): void => void (latest === this.#count && this.#parts.report(error));
    write.then(
      () => end(),
      (error: unknown) => end(messageOf(error)),
    );
  }

  #fail(message: string): false {
    this.#count++;
    this.#parts.alert();
    this.#parts.report(message);
    return false;
  }
}
