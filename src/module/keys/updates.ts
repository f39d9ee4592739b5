import type { ButtonData, Display, UpdateEntry, UpdateResult } from "../api/deck-action";
import { withDeadline, type Clock } from "../base/clock";
import { t } from "../base/i18n";
import { blame, type Owned } from "./catalog";
import { compose } from "./compose";

const SLOWEST_UPDATE_MS = 5000;
/** Past this many hooks in one batch, one plain run says as much as all of them. */
const MOST_QUEUED_HOOKS = 8;

type Cause = Pick<ButtonData, "hook" | "args">;

/** One update entry of one key: the hooks that it has yet to answer, and what it showed last. */
export class Update {
  readonly entry: Owned<UpdateEntry>;
  displays: Display[] = [];
  error?: string;
  readonly #clock: Clock;
  #hooks: Cause[] = [];
  #forced?: Cause = {};
  #startedRuns = 0;
  #keptRun = 0;
  #hasKept = false;

  constructor(entry: Owned<UpdateEntry>, clock: Clock) {
    this.entry = entry;
    this.#clock = clock;
  }

  get isDue(): boolean {
    return this.#forced !== undefined || this.#hooks.length > 0;
  }

  get hasAnswered(): boolean {
    return this.#keptRun > 0 || this.#hasKept;
  }

  force(reason?: string): void {
    this.#forced = { hook: reason };
  }

  hear(hook: string, args: unknown[]): void {
    if (this.#hooks.length < MOST_QUEUED_HOOKS) this.#hooks.push({ hook, args });
    else this.force();
  }

  /** Never rejects. */
  async catchUp(data: ButtonData): Promise<void> {
    const [hooks, forced] = [this.#hooks, this.#forced];
    [this.#hooks, this.#forced] = [[], undefined];
    const answers = await Promise.all(hooks.map((cause) => this.#run({ ...data, ...cause })));
    if (forced && !answers.includes(true)) await this.#run({ ...data, ...forced });
  }

  /** Resolves to false when the entry keeps what it showed. */
  async #run(data: ButtonData): Promise<boolean> {
    const run = ++this.#startedRuns;
    let result: UpdateResult;
    let error: string | undefined;
    try {
      const answer = this.entry.run(data);
      const tooSlow = (): Error => new Error(t("keys.tooSlow"));
      result = answer instanceof Promise ? await withDeadline(this.#clock, SLOWEST_UPDATE_MS, answer, tooSlow) : answer;
      this.#hasKept ||= result === "doNothing";
      if (result === "doNothing") return false;
      // A malformed result must fail here, where its module is known.
      if (result) compose([result].flat());
    } catch (thrown) {
      [result, error] = [undefined, blame(this.entry.moduleId, thrown)];
    }
    if (run > this.#keptRun) [this.#keptRun, this.displays, this.error] = [run, [result || []].flat(), error];
    return true;
  }
}
