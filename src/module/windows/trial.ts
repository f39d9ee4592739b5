import { MODULE_ID } from "../../link/names";
import { ask } from "../base/ask";
import { t } from "../base/i18n";
import { messageOf, notify } from "../base/notify";
import { describeGame } from "../self-check/versions";
import { runTrial, type Outcome, type TrialParts } from "../trial";
import { copyText } from "./status/copy";

const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;

const ICONS = { passed: "fa-circle-check", failed: "fa-circle-xmark", skipped: "fa-circle-minus" };
/** What needs the user's attention comes first. */
const ORDER = ["failed", "skipped", "passed"] as const;

/** Asks, runs the trial, and shows how it goes. Closing it ends the trial. */
export class TrialWindow extends HandlebarsApplicationMixin(ApplicationV2) {
  static override DEFAULT_OPTIONS = {
    id: "deckhand-trial",
    window: { title: "DECKHAND.trial.title", icon: "fa-solid fa-flask" },
    // Below the notifications, which a failing key raises.
    position: { width: 520, top: 170 },
    actions: {
      stop(this: TrialWindow) {
        this.#running?.abort();
      },
      again(this: TrialWindow) {
        return this.start();
      },
      async copyReport(this: TrialWindow) {
        const field = this.element.querySelector("textarea");
        const isCopied = field && (await copyText(field));
        notify(isCopied ? "info" : "warn", t(isCopied ? "selfCheck.copied" : "selfCheck.notCopied"));
      },
    },
  };

  static override PARTS = { trial: { template: `modules/${MODULE_ID}/templates/trial.hbs`, scrollable: ["ul"] } };

  readonly #borrowKeys: TrialParts["borrowKeys"];
  #running?: AbortController;
  #isAsking = false;
  #outcomes: Outcome[] = [];
  #total = 1;
  #fault?: string;

  constructor(borrowKeys: TrialParts["borrowKeys"]) {
    super();
    this.#borrowKeys = borrowKeys;
  }

  async start(): Promise<void> {
    if (this.#running) return void (await this.render({ force: true }));
    if (this.#isAsking) return;
    this.#isAsking = true;
    const isWanted = await ask(t("trial.run"), t("trial.ask.what"), t("trial.ask.safe"), t("trial.ask.wait"));
    this.#isAsking = false;
    if (!isWanted) return;

    const { signal } = (this.#running = new AbortController());
    [this.#outcomes, this.#total, this.#fault] = [[], 1, undefined];
    const report = (outcome: Outcome, total: number): void => {
      this.#outcomes.push(outcome);
      this.#total = total;
      void this.render();
    };
    try {
      await this.render({ force: true });
      await runTrial({ borrowKeys: this.#borrowKeys, signal, report });
    } catch (error) {
      console.error("Deckhand | Trial:", error);
      this.#fault = messageOf(error);
    }
    this.#running = undefined;
    await this.render();
  }

  protected override _onClose(): void {
    this.#running?.abort();
  }

  protected override async _prepareContext(): Promise<foundry.applications.api.ApplicationV2.RenderContext> {
    const groups = ORDER.map((wanted) => this.#outcomes.filter(({ verdict }) => verdict === wanted));
    const [failed = 0, skipped = 0, passed = 0] = groups.map(({ length }) => length);
    const [done, total] = [this.#outcomes.length, this.#total];
    const state = this.#state(failed);
    const [title, counts] = [t(`trial.states.${state}`), t("trial.counts", { passed, failed, skipped })];
    const rows = (this.#running ? this.#outcomes.toReversed() : groups.flat()).map((outcome) => ({
      ...outcome,
      icon: ICONS[outcome.verdict],
      word: t(`trial.verdicts.${outcome.verdict}`),
    }));
    const lines = rows.map(({ word, label, note }) => [word, label, note].filter(Boolean).join(": "));
    const report = [title, this.#fault ?? [], counts, describeGame(), lines].flat().join("\n");
    const view = {
      state,
      title,
      counts,
      fault: this.#fault,
      isRunning: state === "running",
      done,
      total,
      rows,
      report,
    };
    return { ...(view as object) };
  }

  #state(failed: number): string {
    if (this.#running) return "running";
    if (this.#fault || failed > 0) return "failed";
    return this.#outcomes.length < this.#total ? "stopped" : "passed";
  }
}
