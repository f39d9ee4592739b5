// Plays Deckhand against documents of its own. The self-check looks for members; this sees how they behave.
import type { Session } from "../../link/session";
import type { Trial, TrialCheck, TrialStage } from "../api/trial";
import { tabClock, withDeadline } from "../base/clock";
import { listen } from "../base/hooks";
import { t } from "../base/i18n";
import { messageOf, moduleTitle, UserError } from "../base/notify";
import { waitUntil } from "../base/until";
import { navigate, selectOnCanvas, viewScene } from "../foundry/canvas";
import { requireGM } from "../foundry/writes";
import type { Deck } from "../keys/deck";
import { CHECKS } from "./checks";
import { noteView, withhold, type Withheld } from "./curtain";
import { removeTrialDocuments } from "./leftovers";
import { makeProps, type Props } from "./props";
import { Rig } from "./rig";

/** For one effect to show, on a slow link to a hosted game. */
const PATIENCE_MS = 5000;
const LONGEST_CHECK_MS = 4 * PATIENCE_MS;

export interface Outcome {
  label: string;
  verdict: "passed" | "failed" | "skipped";
  note?: string;
}

/** The key runtime, lent out. Until it is given back, the user's own undo steps are set aside. */
export interface Loan {
  openDeck(session: Session): Deck;
  giveBack(): void;
}

export interface TrialParts {
  borrowKeys(): Promise<Loan>;
  /** Ends the trial after the check that is under way. */
  signal: AbortSignal;
  report(outcome: Outcome, total: number): void;
}

const localize = (text: string): string => game.i18n.localize(text);
const json = (value: unknown): string => JSON.stringify(value) ?? "–";

/** An adapter whose checks cannot be had is a failure of its own. */
async function adapterTrials(): Promise<Trial[]> {
  const trials = game.deckhand.registrations().map(async ({ trial, moduleId }) => {
    try {
      const given = await trial?.();
      return { ...given, checks: [...(given ? given.checks : [])] };
    } catch (error) {
      const prepare = (): Promise<never> => Promise.reject(error);
      return { checks: [{ label: moduleTitle(moduleId), prepare, read: () => false, want: () => true }] };
    }
  });
  return Promise.all(trials);
}

function createStage(props: Props, withheld: Withheld, rig: Rig): TrialStage {
  async function until(holds: () => unknown): Promise<void> {
    const isOver = await waitUntil(() => rig.key?.face.error ?? holds(), PATIENCE_MS);
    if (rig.key?.face.error) throw new Error(rig.key.face.error);
    if (!isOver) throw new Error(t("trial.tooSlow"));
  }
  return {
    ...{ ...props, ...withheld, until, face: () => rig.key?.face, image: () => rig.key?.image },
    async use(key) {
      const wasInView = game.combat;
      rig.place(key, props.token.uuid);
      await until(() => rig.key?.image && !rig.key.isRefreshing);
      // Some keys act on whatever is in view or selected.
      const isOnStage = props.scene.isView && game.combat === wasInView;
      if (!isOnStage) throw new UserError(t("trial.leftScene"));
      if (key.isPressed !== false) rig.press(key);
    },
  };
}

/** Gives a reason to skip it, or nothing if it passed. */
async function perform(check: TrialCheck, stage: TrialStage, fired: Set<string>): Promise<string | undefined> {
  if (!stage.token.object) throw new UserError(t("trial.leftScene"));
  selectOnCanvas([stage.token.object]);
  const reason = check.skip?.(stage);
  if (reason) return reason;
  await check.prepare?.(stage);
  const before = check.read(stage);
  const [found, wanted] = [(): string => json(check.read(stage)), json(check.want(before, stage))];
  if (json(before) === wanted) throw new Error(t("trial.provesNothing", { wanted }));

  fired.clear();
  if (check.key) await stage.use(typeof check.key === "function" ? check.key(stage) : check.key);
  const lateReason = await check.act?.(stage);
  if (typeof lateReason === "string") return lateReason;
  await stage
    .until(() => found() === wanted)
    .catch((error) => {
      throw stage.face()?.error ? error : new Error(t("trial.mismatch", { wanted, found: found() }));
    });
  await stage
    .until(() => !check.hook || fired.size > 0)
    .catch(() => {
      throw new Error(t("trial.noHook", { hook: check.hook ?? "" }));
    });
  return undefined;
}

async function outcomeOf(check: TrialCheck, stage: TrialStage): Promise<Outcome> {
  const label = localize(String(check?.label));
  const fired = new Set<string>();
  const stop = listen(check?.hook ? [check.hook] : [], (hook) => fired.add(hook));
  try {
    const late = (): Error => new Error(t("trial.tooSlow"));
    const reason = await withDeadline(tabClock(), LONGEST_CHECK_MS, perform(check, stage, fired), late);
    return reason ? { label, verdict: "skipped", note: localize(reason) } : { label, verdict: "passed" };
  } catch (error) {
    return { label, verdict: "failed", note: messageOf(error) };
  } finally {
    stop();
  }
}

/** Rejects if it cannot set up or go on. It tidies up in any case, and reports that as its last outcome. */
export async function runTrial({ borrowKeys, signal, report }: TrialParts): Promise<void> {
  requireGM();
  if (!canvas?.initialized) throw new UserError(t("trial.noCanvas"));
  const trials = await adapterTrials();
  const checks = [...CHECKS, ...trials.flatMap((trial) => trial.checks)];
  const total = checks.length + 1;
  const goBack = await navigate(noteView);
  /** Run from last to first. */
  const endings: (() => unknown)[] = [];
  const withheld: Withheld = { messages: [], playbacks: [] };
  const stopWithholding = withhold(withheld);
  try {
    const loan = await borrowKeys();
    endings.push(loan.giveBack);
    const props = await makeProps(trials.findLast(({ actor }) => actor)?.actor);
    // A user who has gone to another scene meanwhile stays there.
    endings.push(() => props.scene.isView && goBack());
    await navigate(() => viewScene(props.scene));
    const rig = new Rig(loan.openDeck);
    endings.push(() => rig.close());
    const stage = createStage(props, withheld, rig);
    for (const check of checks) {
      if (signal.aborted) break;
      if (!props.scene.isView) throw new UserError(t("trial.leftScene"));
      rig.clear();
      withheld.messages.length = withheld.playbacks.length = 0;
      report(await outcomeOf(check, stage), total);
    }
  } finally {
    const faults: string[] = [];
    for (const end of endings.toReversed()) await (async () => end())().catch((error) => faults.push(messageOf(error)));
    const count = await removeTrialDocuments();
    stopWithholding();
    if (count > 0) faults.push(t("trial.leftOver", { count }));
    report({ label: t("trial.tidy"), verdict: faults.length > 0 ? "failed" : "passed", note: faults.join(" ") }, total);
  }
}
