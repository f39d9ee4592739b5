import type { KeyInput } from "../../link/session";
import type { Button, ButtonData, InputEntry, ListName } from "../api/deck-action";
import type { Clock } from "../base/clock";
import type { History } from "../undo/history";
import { t } from "../base/i18n";
import { messageOf } from "../base/notify";
import type { Permissions } from "../policy/permissions";
import { oncePerActor, subjectId, type Subject } from "../policy/subjects";
import { blame, isDenied, type Catalog, type Owned, type Program } from "./catalog";
import { Gestures } from "./gestures";

export interface InputParts {
  button: Button;
  catalog: Pick<Catalog, "program" | "subjects">;
  clock: Clock;
  history: Pick<History, "during">;
  permissions: Pick<Permissions, "warnDenied">;
  /** Flashes the host's warning sign on the key. */
  alert(): void;
  /** Why the last input failed; nothing as a new one begins. */
  report(error: string | undefined): void;
}

/** A longer pause between two ticks ends a spin. */
const SPIN_PAUSE_MS = 1000;

type Detail = Pick<ButtonData, "ticks" | "pressed" | "hold">;

/** One press, turn or tap, with what the key did and whom it showed as that began. */
interface Attempt {
  lists: Program;
  subjectIds: string[];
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
  const kind = ({ detail, subjectIds }: Attempt): string =>
    [Math.sign(detail.ticks ?? 0), detail.pressed, subjectIds].join();
  return kind(a) === kind(b);
}

/** Runs one key's entries for its presses, turns and taps. */
export class Inputs {
  readonly #parts: InputParts;
  readonly #gestures: Gestures;
  /** The first is running, and the others wait for it. */
  readonly #turns: Attempt[] = [];
  #spin = { lastTick: -Infinity };

  constructor(parts: InputParts) {
    this.#parts = parts;
    this.#gestures = new Gestures(parts.clock);
  }

  receive(input: KeyInput): void {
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
        const attempt = this.#begin({ hold: input.hold });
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
    const { button, catalog, report } = this.#parts;
    report(undefined);
    return { lists: catalog.program(button), subjectIds: button.subjects().map(subjectId), detail };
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

  /** Acts only on subjects that were the key's when the attempt began, and still are. */
  async #run(attempt: Attempt, list: ListName, entries: Owned<InputEntry>[]): Promise<boolean> {
    const { guard } = attempt.lists;
    if (entries.length === 0 && !guard.some(isDenied)) return true;
    if (guard.length > 0 && !(await (attempt.isAllowed ??= this.#askGuards(attempt)))) return false;

    const { button, catalog, history } = this.#parts;
    let subjects: Subject[] = [];
    try {
      subjects = catalog.subjects(button).filter((subject) => attempt.subjectIds.includes(subjectId(subject)));
      if (subjects.length === 0 && attempt.subjectIds.length > 0) throw new Error(t("keys.subjectChanged"));
    } catch (error) {
      // What a press started must be stopped, whatever has become of its subject.
      if (list === "keyUp" || list === "dialUp") void this.#run(attempt, "cancel", attempt.lists.cancel);
      if (list !== "cancel") return this.#fail(messageOf(error));
    }

    const gesture = list === "dial" ? this.#currentSpin() : attempt;
    const outcomes = entries.flatMap((entry) => {
      const per = entry.per ?? (entry.source === "onPress" ? "actor" : "key");
      const chosen = subjects.length > 0 ? SUBJECTS_PER[per](subjects) : [undefined];
      return chosen.map((subject) =>
        history.during(gesture, () => this.#runEntry(entry, this.#data(attempt, list, subject))),
      );
    });
    return (await Promise.all(outcomes)).every(Boolean);
  }

  /** The turns of one spin are one step to undo. */
  #currentSpin(): object {
    const now = performance.now();
    if (now - this.#spin.lastTick >= SPIN_PAUSE_MS) this.#spin = { lastTick: now };
    return Object.assign(this.#spin, { lastTick: now });
  }

  async #askGuards(attempt: Attempt): Promise<boolean> {
    const data = this.#data(attempt, "guard", this.#parts.button.subjects()[0]);
    for (const guard of attempt.lists.guard) {
      let answer = false;
      await this.#runEntry({ ...guard, run: async () => (answer = await guard.run(data)) }, data);
      if (!answer) return false;
    }
    return true;
  }

  #data({ detail }: Attempt, actionType: ListName, subject: Subject | undefined): ButtonData {
    const { button } = this.#parts;
    return { actionType, settings: button.settings, button, ...detail, ...subject };
  }

  async #runEntry(entry: Owned<InputEntry>, data: ButtonData): Promise<boolean> {
    if (isDenied(entry)) {
      this.#parts.permissions.warnDenied();
      this.#parts.alert();
      return false;
    }
    try {
      await entry.run(data);
      return true;
    } catch (error) {
      return this.#fail(blame(entry.moduleId, error));
    }
  }

  #fail(message: string): false {
    this.#parts.alert();
    this.#parts.report(message);
    return false;
  }
}
