import type {
  Button,
  ButtonActions,
  ButtonData,
  DeckAction,
  Display,
  InputEntry,
  PressData,
  UpdateEntry,
} from "../../api/deck-action";
import { compiled } from "../../formula/compiled";
import { hooksFor, liveEntry } from "../../formula/live";
import { toText } from "../../../formula";
import { HOLD_MS } from "../../keys/gestures";
import { isHeadless } from "../../keys/headless";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import type { Subject } from "../../policy/subjects";
import { background, stateRing } from "../kit/colors";
import { restricted } from "../kit/restricted";
import { describeDial } from "../kit/triggers";
import { subjectsOf } from "../token/selection";
import { customForm } from "./form";
import { GESTURES, type Gesture } from "./format";
import { RunQueues, RUNS_CHANGED } from "./runs";
import { scriptOf, type Script } from "./script";
import { checkSequence, requireAll, runSequence } from "./sequence";
import type { StepParts } from "./steps";

const MOST_QUEUED = 20;
const DEFAULT_ICON = "fas fa-list-ol";

function presetLook({ preset, variables }: Script): UpdateEntry[] {
  if (!preset) return [];
  const sources = { text: String(preset.title ?? preset.name), icon: String(preset.icon ?? "") };
  return Object.entries(sources).map(([part, source]) =>
    liveEntry({
      compile: () => compiled.template(source),
      on: hooksFor(source),
      scope: ({ actor, token }) => ({ actor, token, variables: { vars: variables } }),
      show: (value) => ({ [part]: toText(value, 0) }),
    }),
  );
}

/** The `custom` action: a sequence of steps for each gesture. */
export function customAction(parts: StepParts): DeckAction {
  const queues = new RunQueues();

  /** It shows a fault in the steps before anyone presses the key. */
  async function showSteps(script: Script): Promise<Display> {
    for (const gesture of GESTURES) await checkSequence({ gesture, steps: await script.steps(gesture) }, parts);
    if (GESTURES.some(script.has)) return { icon: DEFAULT_ICON };
    return { text: t("custom.noSteps"), icon: DEFAULT_ICON, options: { dim: true } };
  }

  function showRuns({ button, settings }: ButtonData): Display {
    const queue = queues.of(button);
    const texts = { topLeft: queue?.progress, topRight: queue && queue.size > 1 && `+${queue.size - 1}` };
    const badges = (["topLeft", "topRight"] as const).flatMap((corner) =>
      texts[corner] ? { corner, text: texts[corner] } : [],
    );
    return { options: { ...stateRing(settings, Boolean(queue)), badges } };
  }

  /** Whether a new press may run, given what the key is doing. */
  function admit(button: Button): boolean {
    const waiting = isHeadless(button) ? 0 : (queues.of(button)?.size ?? 0);
    const { whileRunning } = button.settings;
    if (waiting === 0) return true;
    if (whileRunning === "stop") queues.stop(button);
    else if (whileRunning === "ignore" || waiting > MOST_QUEUED) throw new UserError(t("custom.busy"));
    return whileRunning !== "stop";
  }

  function run(script: Script, gesture: Gesture, data: PressData): Promise<void> {
    const { button, press, ticks, actionType } = data;
    const variables = { vars: script.variables, ...(ticks !== undefined && { ticks }) };
    const now = (): Subject[] => requireAll(press.subjects);
    const context = { ...parts, button, press, variables, subjects: now, scope: () => ({ ...now()[0], variables }) };
    const work = async (signal: AbortSignal, progress: (text: string) => void): Promise<void> => {
      const steps = await script.steps(gesture);
      const sequence = { gesture, steps, isCleanup: actionType === "cancel", progress };
      await runSequence(sequence, { ...context, signal });
    };
    // A step is in its parent's queue already, and would wait for itself.
    return isHeadless(button) ? work(press.signal, () => undefined) : queues.run(data, work);
  }

  /** Made anew as each press begins, so that its gestures share one answer from `admit`. */
  function inputs(script: Script, button: Button): ButtonActions {
    let isAdmitted: boolean | undefined;
    function start(gesture: Gesture, data: PressData): Promise<void> | undefined {
      if (isAdmitted === undefined && gesture !== "turn") {
        isAdmitted = false;
        isAdmitted = admit(button);
      }
      return isAdmitted === false ? undefined : run(script, gesture, data);
    }
    const on = (gesture: Gesture, more = {}): InputEntry[] =>
      script.has(gesture) ? [{ run: (data) => start(gesture, data), ...more }] : [];
    // Only the release tells a press from a hold.
    const press = on("press", { stopOnHold: true });
    const [early, late] = script.has("hold") ? [[], press] : [press, []];
    return {
      keyDown: early,
      keyUp: [...late, ...on("release")],
      cancel: on("release"),
      hold: on("hold", { delay: HOLD_MS }),
      doubleTap: on("doubleTap"),
      dial: on("turn"),
    };
  }

  return restricted("Custom.All", parts.allows, {
    id: "custom",
    subjects: ({ selection }) => subjectsOf(selection),
    settingsConfig: customForm,
    buttonActions(settings, button) {
      const script = scriptOf(settings);
      let shown: Promise<Display> | undefined;
      const described = (gesture: Gesture): string => (script.has(gesture) ? `custom.triggers.${gesture}` : "");
      const update: UpdateEntry[] = [
        { run: () => (shown ??= showSteps(script)) },
        ...presetLook(script),
        { on: [RUNS_CHANGED], run: showRuns },
        describeDial({ rotate: described("turn"), push: described("press") }),
        background,
      ];
      return { update, ...inputs(script, button) };
    },
  });
}
