// What each kind of step does.
import { getPath } from "../../../form";
import { isTrue, Reader } from "../../../formula";
import type { Button, Press } from "../../api/deck-action";
import { formula } from "../../formula";
import { compiled } from "../../formula/compiled";
import { worded } from "../../formula/failure";
import { CREATURE_HOOKS, hooksFor } from "../../formula/live";
import { worldOf } from "../../formula/world";
import { pressHeadless, type HeadlessParts } from "../../keys/headless";
import type { Clock } from "../../base/clock";
import { listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import { isBlank } from "../../foundry/lookup";
import { requireMacro, runMacro } from "../../effects/macros";
import { notify, UserError } from "../../base/notify";
import { oncePerActor, type Subject } from "../../policy/subjects";
import type { Trees } from "../../api/tree";
import { actionNamed, branchOf } from "../pool/sources/actions";
import type { Allows, CorePermission } from "../permissions";
import { secondsOf } from "./check";
import { fill, fillUrl, type Scope } from "./fill";
import type { Step, StepKind } from "./format";
import { fillBody } from "./json-body";
import { fillSettings } from "./settings";
import { sendWebhook } from "./webhook";

const DEFAULT_TIMEOUT_SECONDS = 10;
/** A timer that is this late was held up by a computer that slept, and the moment has passed. */
const LATEST_MS = 10_000;
/** With one of these, an action step chooses its own subject. */
const SUBJECT_SETTINGS = ["selection.mode", "combatTrackerMode"];

export interface StepParts extends HeadlessParts {
  trees: Trees;
  allows: Allows;
}

export interface StepContext extends StepParts {
  button: Button;
  press: Press;
  signal: AbortSignal;
  /** The roots that formulas get: `vars`, and on a turn `ticks`. */
  variables: Record<string, unknown>;
  /** Those of the press. It throws if they are gone. */
  subjects(): Subject[];
  scope: Scope;
}

interface Runner {
  permission?: CorePermission;
  run(step: Step, context: StepContext): Promise<unknown>;
}

async function text(value: unknown, { scope }: StepContext): Promise<string> {
  return String(await fill(value, scope));
}

async function seconds(step: Step, field: string, { scope }: StepContext): Promise<number> {
  return isBlank(step[field]) ? DEFAULT_TIMEOUT_SECONDS : secondsOf(await fill(step[field], scope), field);
}

async function forEachActor(context: StepContext, run: (subject: Subject) => Promise<unknown>): Promise<void> {
  const subjects = oncePerActor(context.subjects());
  for (const subject of subjects.length > 0 ? subjects : [{}]) await run(subject);
}

/** Ends after `length` seconds, on the signal, or on one of the hooks. */
async function pause(clock: Clock, length: number, signal: AbortSignal, hooks: string[] = []): Promise<boolean> {
  const due = Date.now() + length * 1000;
  const stops: (() => void)[] = [];
  const isOver = await new Promise<boolean>((resolve) => {
    const wake = (): void => resolve(false);
    signal.addEventListener("abort", wake);
    stops.push(() => signal.removeEventListener("abort", wake), listen(hooks, wake));
    stops.push(clock.after(length * 1000, () => resolve(true)));
    if (signal.aborted) wake();
  });
  for (const stop of stops) stop();
  signal.throwIfAborted();
  if (Date.now() - due > LATEST_MS) throw new UserError(t("custom.late"));
  return isOver;
}

async function wait(step: Step, context: StepContext): Promise<void> {
  const source = String(step.wait);
  const [condition, timeout] = [await compiled.expression(source), await seconds(step, "timeout", context)];
  const hooks = [...new Set([...hooksFor(source), ...CREATURE_HOOKS])];
  const end = Date.now() + timeout * 1000;
  let isOver = false;
  while (!worded(() => isTrue(condition(new Reader(worldOf(context.scope())))))) {
    if (isOver) throw new UserError(t("custom.waitedInVain", { source, seconds: timeout }));
    isOver = await pause(context.clock, (end - Date.now()) / 1000, context.signal, hooks);
  }
}

async function use(step: Step, context: StepContext): Promise<void> {
  const { trees, button } = context;
  const [name, subjects] = [(await text(step.use, context)).trim(), context.subjects()];
  if (subjects.length === 0) throw new UserError(t("common.noSubject"));
  const branch = await branchOf(trees, subjects, { button, isFlat: false, sift: (cells) => cells });
  const found = actionNamed(branch, name) ?? actionNamed({ ...branch, tree: await trees.unarranged(subjects) }, name);
  if (!found) throw new UserError(t("custom.noAction", { name, actor: branch.tree.name }));
  const modifiers = isBlank(step.with) || step.with === "none" ? {} : { [String(step.with)]: true };
  await trees.trigger(found[1].tree, found[0], { ...modifiers, deck: true, press: context.press });
}

async function action(step: Step, context: StepContext): Promise<void> {
  const { catalog, button: parent, signal, scope } = context;
  const id = String(step.action);
  const settings = await fillSettings(Object(step.settings), catalog.form(id), scope);
  const hasOwn = SUBJECT_SETTINGS.some((setting) => getPath(settings, setting) !== undefined);
  await pressHeadless(context, {
    parent,
    action: id,
    settings,
    signal,
    undo: context.press.undo,
    subjects: hasOwn ? undefined : context.subjects,
  });
}

export const RUNNERS: Record<StepKind, Runner> = {
  formula: {
    permission: "Token.Formula",
    run: (step, context) =>
      forEachActor(context, (subject) =>
        formula.run(String(step.formula), { ...subject, press: context.press, variables: context.variables }),
      ),
  },
  use: { permission: "Hud.All", run: use },
  macro: {
    permission: "Macro.All",
    async run(step, context) {
      const macro = requireMacro(await text(step.macro, context));
      await forEachActor(context, async (subject) => {
        const named = await fill(step.args || {}, () => ({ ...subject, variables: context.variables }));
        return runMacro(macro, subject, Object(named));
      });
    },
  },
  action: { run: action },
  delay: {
    run: async (step, context) => pause(context.clock, await seconds(step, "delay", context), context.signal),
  },
  wait: { run: wait },
  notify: {
    async run(step, context) {
      notify(step.level === "warn" || step.level === "error" ? step.level : "info", await text(step.notify, context));
    },
  },
  webhook: {
    permission: "Custom.Webhook",
    async run(step, context) {
      const webhook = {
        address: await fillUrl(String(step.webhook), context.scope),
        method: String(step.method || "POST"),
        body: await fillBody(step.body, context.scope),
        seconds: await seconds(step, "timeout", context),
      };
      await sendWebhook(webhook, context.clock, context.signal);
    },
  },
};
