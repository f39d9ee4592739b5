import { fire } from "../base/hooks";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { queueWrite, type Writer, type WriteRecorder } from "../foundry/writes";
import { requireChange } from "../policy/changes";
import {
  effective,
  holderName,
  holderOf,
  holds,
  isSameField,
  isSameValue,
  merged,
  revert,
  watchChanges,
  type Change,
} from "./changes";

export const HISTORY_CHANGED = "deckhand.historyChanged";
const MOST_STEPS = 50;
/** A step that arrives later than this after its press is no longer what the user expects on the undo key. */
const PROMPT_MS = 1000;

/** Something that a press did and that only its doer can take back, such as damage that a game system keeps books on. */
export interface OwnUndo {
  /** What the undo key shows: whom it concerns, and below that what was done. */
  label: string;
  value?: string;
  /** False once it can no longer be taken back. */
  isIntact?(): boolean;
  /** If it rejects, it stays for another try. */
  revert(): unknown;
}

/** Gathers all that one press, or one spin of a dial, does into one step. */
export interface Recorder extends WriteRecorder {
  add(undo: OwnUndo): void;
}

export interface Step {
  readonly id: number;
  readonly recorder: Recorder;
  /** The queues that its writes went through, which taking it back must wait in too. */
  readonly queues: Set<string | null>;
  changes: Change[];
  own: OwnUndo[];
  /** A try has left some of it in place. */
  wasRefused?: boolean;
}

const isDone = (change: Change): boolean => holds(change, change.after);
const overlap = (steps: Iterable<Step>, change: Change): boolean =>
  [...steps].some(({ changes }) => changes.some((each) => isSameField(each, change)));

/** What the deck has changed, a step for each press or spin. */
export class History {
  /** Differs after each change to the last step that the user expects, having just pressed a key. */
  view = 0;
  #steps: Step[] = [];
  #lastId = 0;
  readonly #undoing = new Set<Step>();
  /** The ends of the writes that are being recorded. */
  readonly #recording = new Set<Promise<unknown>>();

  get steps(): readonly Step[] {
    return this.#steps;
  }

  isIntact(step: Step): boolean {
    const { changes, own } = step;
    return this.#undoing.has(step) || (changes.every(isDone) && own.every((each) => each.isIntact?.() !== false));
  }

  /** Starts afresh. The returned function forgets the steps made since, and brings the earlier ones back. */
  setAside(): () => void {
    const replace = (steps: Step[]): void => {
      this.#steps = steps;
      this.#prune();
    };
    const kept = this.#steps;
    replace([]);
    return () => replace(kept);
  }

  /** A recorder for a new step, which joins the history once it holds something. */
  open(): Recorder {
    const openedAt = performance.now();
    const extend = (changes: Change[], edit: (step: Step) => unknown): void => {
      const step = this.#stepFor(recorder, changes);
      edit(step);
      if (performance.now() - openedAt < PROMPT_MS) this.view++;
      this.#steps = [...this.#steps.filter((each) => each !== step), step].slice(-MOST_STEPS);
      this.#prune();
    };
    const recorder: Recorder = {
      add: (undo) => extend([], ({ own }) => own.push(undo)),
      record: async (uuids, write, until) => {
        const stop = watchChanges(uuids, (changes) => {
          if (changes.length === 0) return;
          extend(changes, (step) => {
            for (const uuid of [...uuids, ...changes.map(({ uuid }) => uuid)]) step.queues.add(uuid);
            step.changes = merged(step.changes, changes);
          });
        });
        until.addEventListener("abort", stop);
        const end = new Promise((resolve) => until.addEventListener("abort", resolve));
        this.#recording.add(end);
        void end.then(() => this.#recording.delete(end));
        return write();
      },
    };
    return recorder;
  }

  /**
   * Takes back the step that the key showed or, if that is under way, the one before. It waits only for the step's own
   * documents. A key that showed none means the last, which may still be on its way.
   */
  async undo(shown: Step | undefined, press: Writer): Promise<void> {
    if (!shown) await Promise.all(this.#recording);
    const steps = shown ? this.#steps.slice(0, this.#steps.indexOf(shown) + 1) : this.#steps;
    const step = steps.findLast((each) => !this.#undoing.has(each));
    if (!step) throw new UserError(t("undo.nothing"));
    const queues = [...step.queues].map((uuid) => ({ uuid }));
    this.#undoing.add(step);
    try {
      await queueWrite(queues, () => this.#revert(step), { overdue: (write) => press.overdue(write) });
    } finally {
      this.#undoing.delete(step);
      this.view++;
      this.#prune();
    }
  }

  #stepFor(recorder: Recorder, changes: Change[]): Step {
    const open = this.#steps.findLast((each) => each.recorder === recorder);
    // If a value was changed by anything else between two ticks, the spin's earlier part is a step of its own.
    const follows = open?.changes.every((old) =>
      changes.every((change) => !isSameField(old, change) || isSameValue(old.after, change.before)),
    );
    return open && follows ? open : { id: ++this.#lastId, recorder, queues: new Set(), changes: [], own: [] };
  }

  #requireIntact(step: Step): void {
    const altered = step.changes.find((change) => !isDone(change));
    const spoilt = step.own.find((each) => each.isIntact?.() === false);
    if (!altered && !spoilt) return;
    const later = this.#steps.slice(this.#steps.indexOf(step) + 1);
    if (altered && overlap(later, altered)) throw new UserError(t("undo.overtaken"));
    // Kept, it would block every step before it.
    [step.changes, step.own] = [[], []];
    const name = altered ? holderName(altered) : spoilt?.label;
    throw new UserError(name ? t("undo.changed", { name }) : t("undo.deleted"));
  }

  async #revert(step: Step): Promise<void> {
    this.#requireIntact(step);
    const parts = [...Map.groupBy(step.changes, holderOf)].flatMap(([document, changes]) =>
      document ? { document, changes } : [],
    );
    for (const { document, changes } of parts) for (const { path } of changes) requireChange(document, [path]);

    const size = (): number => step.changes.length + step.own.length;
    const sizeBefore = size();
    const results = await Promise.allSettled([
      ...parts.map(({ document, changes }) => revert(document, changes)),
      ...step.own.toReversed().map(async (undo) => {
        await undo.revert();
        step.own = step.own.filter((each) => each !== undo);
      }),
    ]);
    for (const result of results) if (result.status === "rejected") console.warn("deckhand | Undo:", result.reason);
    step.changes = effective(step.changes.filter(isDone));
    if (size() === 0) return;

    const [kept] = step.changes;
    const name = (kept ? holderName(kept) : step.own[0]?.label) ?? "";
    const isHopeless = step.wasRefused && size() === sizeBefore;
    step.wasRefused = true;
    if (isHopeless) [step.changes, step.own] = [[], []];
    throw new UserError(t(isHopeless ? "undo.refusedAgain" : "undo.refused", { name }));
  }

  #prune(): void {
    this.#steps = this.#steps.filter(({ changes, own }) => changes.length + own.length > 0);
    fire(HISTORY_CHANGED);
  }
}

let shared: History | undefined;

/** The one that the deck and the HUD share, so that either takes back what the other did. */
export function tabHistory(): History {
  return (shared ??= new History());
}
