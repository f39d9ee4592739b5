import { t } from "../../base/i18n";
import { messageOf, UserError } from "../../base/notify";
import { present, stillThere, type Subject } from "../../policy/subjects";
import type { Allows } from "../permissions";
import { checkStep } from "./check";
import { kindsOf, type Gesture, type Step } from "./format";
import { RUNNERS, type StepContext, type StepParts } from "./steps";

export interface Sequence {
  gesture: Gesture;
  steps: Step[];
  /** It ends what a press began, so a disconnect stops it only at a step that waits. */
  isCleanup: boolean;
  progress(text: string): void;
}

function failure({ gesture, steps }: Pick<Sequence, "gesture" | "steps">, index: number, cause: unknown): UserError {
  const kind = t(`custom.kind.${kindsOf(steps[index] ?? {})[0] ?? "unknown"}`);
  const data = { number: index + 1, gesture: t(`custom.gestures.${gesture}`), kind, message: messageOf(cause) };
  return new UserError(t("custom.stepFailed", data), { cause });
}

/** What can be known before anything runs, so that a slip in the last step does not leave the first ones done. */
export async function checkSequence(
  sequence: Pick<Sequence, "gesture" | "steps">,
  { allows, catalog }: StepParts,
): Promise<void> {
  for (const [index, step] of sequence.steps.entries()) {
    try {
      await checkStep(step, [], { formOf: (action) => catalog.form(action) });
      requirePermission(step, allows);
    } catch (error) {
      throw failure(sequence, index, error);
    }
  }
}

function requirePermission(step: Step, allows: Allows): void {
  const isAllowed = allows("Custom.All") && kindsOf(step).every((kind) => allows(RUNNERS[kind].permission));
  if (!isAllowed) throw new UserError(t("keys.denied"));
}

/** The same subjects as the user may see them now: a sequence can outlast a token, or the right to it. */
export function requireAll(subjects: Subject[]): Subject[] {
  const now = subjects.map(stillThere);
  if (now.includes(undefined)) throw new UserError(t("custom.subjectGone"));
  return present(...now);
}

export async function runSequence(sequence: Sequence, context: StepContext): Promise<void> {
  const { steps, isCleanup } = sequence;
  const { allows, signal } = context;
  await checkSequence(sequence, context);
  for (const [index, step] of steps.entries()) {
    try {
      if (!isCleanup) signal.throwIfAborted();
      requirePermission(step, allows);
      sequence.progress(`${index + 1}/${steps.length}`);
      for (const kind of kindsOf(step)) await RUNNERS[kind].run(step, context);
    } catch (error) {
      const stop = signal.reason instanceof UserError ? signal.reason : t("custom.disconnected");
      throw failure(sequence, index, signal.aborted ? stop : error);
    }
  }
}
