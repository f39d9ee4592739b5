import { withDefaults, withEdit, type SettingValue } from "../../form";
import type { KeyInfo, KeyInput } from "../../link/session";
import type * as Api from "../api/deck-action";
import type { Face } from "../render/face";
import type { History } from "../undo/history";
import { t } from "../base/i18n";
import { messageOf, notify } from "../base/notify";
import type { Permissions } from "../policy/permissions";
import { isTouched, subjectId, type Subject } from "../policy/subjects";
import { isDenied, programOf, type Catalog, type Program } from "./catalog";
import { compose } from "./compose";
import { Inputs } from "./inputs";
import type { Loan } from "./loan";
import { Output, type OutputParts } from "./output";
import { UNSEEN, type Sight } from "./press";
import type { Aim, Showing } from "./showing";
import type { Sync } from "./sync";
import { Update } from "./updates";

export interface KeyParts extends Pick<OutputParts, "clock" | "renderer" | "session" | "strip" | "cannotDraw"> {
  catalog: Catalog;
  history: History;
  permissions: Permissions;
  /** Aborts when the session ends. */
  signal: AbortSignal;
  /** Asks for `refresh()` in the next batch. */
  schedule(key: Key): void;
  /** Resolves once the key has caught up with what has happened. Nothing if it has already. */
  whenCurrent(key: Key): Promise<void> | undefined;
  /** The same for the same key with the same settings, which the deck may show its old image for. */
  showing(info: KeyInfo): Showing;
  steering(): Aim["steering"];
  configured(): void;
  drawn(key: Key): void;
  errorChanged(key: Key): void;
  sync: Sync;
}

/** One visible key or dial: runs its action's entries, and keeps its face current. */
export class Key implements Api.Button {
  info: KeyInfo;
  settings: Api.KeySettings = {};
  readonly output: Output;
  readonly #parts: KeyParts;
  readonly #inputs: Inputs;
  #isGone = false;
  #program?: Program;
  #updates: Update[] = [];
  #showing: Showing;
  #aim: Aim = { subjectIds: "", steering: 0 };
  /** Whether the updates have answered for the present settings and subjects. */
  #isComputed = false;
  #refreshes = 0;
  #subjectError?: string;
  #pressError?: string;
  /** What a handler set through `setTitle` or `setIcon`. */
  #manual: Api.Display = {};
  #loan?: Loan;
  #isDown = false;
  /** A change of hands waits for the key to come up. */
  #whenUp?: () => void;

  constructor(info: KeyInfo, parts: KeyParts) {
    this.info = info;
    this.#parts = parts;
    this.#showing = parts.showing(info);
    this.#inputs = new Inputs({
      ...parts,
      button: this,
      catalog: { program: () => this.#currentProgram(), subjects: () => this.#currentSubjects() },
      subjects: () => this.#resolveSubjects()[0],
      sight: (subjects) => this.#sight(subjects),
      alert: () => this.output.alert(),
      report: (error) => this.#setPressError(error),
    });
    this.output = new Output(info, {
      ...parts,
      drawn: () => parts.drawn(this),
      errorChanged: () => parts.errorChanged(this),
      caughtUp: () => this.#isComputed && this.#showing.drawn(),
      showAgain: () => this.#show(),
    });
    this.configure();
  }

  get face(): Face {
    return this.output.face;
  }

  get image(): Uint8Array | undefined {
    return this.output.image;
  }

  get lastError(): string | undefined {
    return this.output.lastError;
  }

  get context(): string {
    return this.info.context;
  }

  get action(): string {
    return this.info.action;
  }

  get device(): { id: string } {
    return { id: this.info.device };
  }

  get controller(): KeyInfo["controller"] {
    return this.info.controller;
  }

  get position(): KeyInfo["position"] {
    return this.info.position;
  }

  get signal(): AbortSignal {
    return this.#parts.signal;
  }

  get hooks(): string[] {
    return this.#updates.flatMap(({ entry }) => entry.on ?? []);
  }

  /** Its update entries are still at work. */
  get isRefreshing(): boolean {
    return this.#refreshes > 0 && !this.#isGone;
  }

  /** It has caught up with the game, and the deck has shown it for long enough that a press would count. */
  get isReady(): boolean {
    const isKnown = this.#showing.wasKnownAt(performance.now()) && (this.output.stripPart?.isKnown ?? true);
    return this.#isComputed && !this.isRefreshing && isKnown;
  }

  /** Starts afresh, after a change to its settings, the registered actions or the user's permissions. */
  configure(info: KeyInfo = this.info): void {
    this.info = info;
    this.#showing = this.#parts.showing(info);
    this.settings = withDefaults(this.#parts.catalog.form(info.action), info.settings);
    this.#restart();
  }

  /**
   * Lends the key or, with no loan, gives it its own action afresh. Its settings and `subjects()` stay its own. No
   * press counts until the deck has had the new image for `wait` ms.
   */
  changeOver(loan: Loan | undefined, wait: number): void {
    if (this.#isGone) return;
    if (this.#isDown) return void (this.#whenUp = () => this.changeOver(loan, wait));
    this.#loan = loan;
    this.#showing.startOver(wait);
    this.#restart();
  }

  remove(): void {
    this.#isGone = true;
    this.#inputs.cancel();
    this.output.stop();
  }

  hear(hook: string, args: unknown[]): void {
    const listeners = this.#updates.filter(({ entry }) => entry.on?.includes(hook));
    for (const update of listeners) update.hear(hook, args);
    if (listeners.length > 0) this.#parts.schedule(this);
  }

  update(reason?: string): void {
    for (const update of this.#updates) update.force(reason);
    this.#parts.schedule(this);
  }

  /** Runs the update entries that are due: all of them if the subjects are others, or one is among `changed`. */
  async refresh(changed: ReadonlySet<string>): Promise<void> {
    const [subjects, error] = this.#resolveSubjects();
    const aim = this.#aimAt(subjects);
    const isAnother = aim.subjectIds !== this.#aim.subjectIds || error !== this.#subjectError;
    [this.#aim, this.#subjectError] = [aim, error];
    if (isAnother) {
      // New ones, so that nothing of the old subject outlives it through "doNothing" or a slow answer.
      this.#updates = this.#updates.map(({ entry }) => new Update(entry, this.#parts.clock));
      [this.#pressError, this.#isComputed] = [undefined, false];
    } else if (subjects.some((subject) => isTouched(subject, changed))) {
      for (const update of this.#updates) update.force();
    }

    const updates = this.#updates;
    const due = updates.filter(({ isDue }) => isDue);
    if (due.length === 0 && updates.length > 0) return this.#noteMeaning();
    this.#manual = {};
    const data: Api.ButtonData = { actionType: "update", settings: this.settings, button: this, ...subjects[0] };
    this.#refreshes++;
    await Promise.all(due.map((update) => update.catchUp(data)));
    if (!this.output.stripPart && this.output.wideFaceIn(this.#displays)) await this.output.joinStrip();
    this.#refreshes--;
    if (updates !== this.#updates) return;
    this.#isComputed ||= updates.every(({ hasAnswered }) => hasAnswered);
    this.#show();
  }

  input(input: KeyInput): void {
    if (input.kind === "tap" && this.output.stripPart?.isKnown === false) {
      this.output.alert();
      return notify("warn", t("keys.justChanged"));
    }
    this.#inputs.receive(input, input.kind === "tap" ? this.output.stripPart?.panelAt(input.x) : undefined);
    if (input.kind === "down") this.#isDown = true;
    else if (input.kind === "up" || input.kind === "cancel") this.#cameUp();
  }

  /** Ends a press whose release will never come. */
  cancel(): void {
    this.#inputs.cancel();
    this.#cameUp();
  }

  subjects(): Subject[] {
    return this.#resolveSubjects(() => this.#parts.catalog.subjects(this))[0];
  }

  /** The face that the entries below a priority give, for an entry that must tell whether the rest has changed. */
  faceBelow(priority: number): Face {
    const below = this.#updates.filter(({ entry }) => (entry.priority ?? 0) < priority);
    return compose(below.flatMap(({ displays }) => displays));
  }

  setTitle(text: string | number): void {
    this.#setManually({ text, replace: "text" });
  }

  setIcon(icon: Api.Display["icon"], options?: Api.DisplayOptions): void {
    this.#setManually({ icon, options });
  }

  set(text: string | number, icon: Api.Display["icon"], options?: Api.DisplayOptions): void {
    this.#setManually({ text, icon, options, replace: "text" });
  }

  sendData(request: Api.SyncRequest): void {
    this.#parts.sync.send(this, request);
  }

  shared(action: string, switchId: string): Record<string, SettingValue> | undefined {
    return this.#parts.sync.shared(this.device.id, action, switchId);
  }

  save(values: Record<string, SettingValue>): void {
    const form = this.#parts.catalog.form(this.action);
    let { settings } = this.info;
    for (const [id, value] of Object.entries(values)) settings = withEdit(form, settings, id, value);
    if (this.#isGone || JSON.stringify(settings) === JSON.stringify(this.info.settings)) return;
    this.#parts.session.send({ type: "saveSettings", context: this.context, settings });
    this.configure({ ...this.info, settings });
  }

  #restart(): void {
    const { clock, configured, schedule } = this.#parts;
    this.#isComputed = false;
    this.#program = this.#currentProgram();
    this.#updates = this.#program.update.filter((entry) => !isDenied(entry)).map((entry) => new Update(entry, clock));
    this.#pressError = this.output.lastError = undefined;
    this.#manual = {};
    configured();
    schedule(this);
  }

  #currentProgram(): Program {
    return this.#loan ? programOf(this.#loan.actions()) : this.#parts.catalog.program(this);
  }

  #currentSubjects(): Subject[] {
    return this.#loan?.subjects() ?? this.#parts.catalog.subjects(this);
  }

  get #displays(): Api.Display[] {
    return this.#updates.flatMap(({ displays }) => displays);
  }

  #cameUp(): void {
    const waiting = this.#whenUp;
    [this.#isDown, this.#whenUp] = [false, undefined];
    waiting?.();
  }

  #aimAt(subjects: Subject[]): Aim {
    return { subjectIds: subjects.map(subjectId).join(), steering: this.#parts.steering() };
  }

  #noteMeaning(): void {
    if (!this.#isComputed) return;
    const thing = this.#displays.findLast((each) => each.thing)?.thing;
    this.#showing.computed({ ...this.#aim, thing });
  }

  #sight(subjects: Subject[]): Sight {
    if (!this.position) return UNSEEN;
    const [showing, pressedAt] = [this.#showing, performance.now()];
    const read = (): Awaited<Sight["thing"]> =>
      this.#isComputed && showing === this.#showing && showing.wasKnownAt(pressedAt)
        ? { value: showing.thing?.value }
        : undefined;
    const current = showing.thing || !this.#isComputed ? this.#parts.whenCurrent(this) : undefined;
    const knowsSubjects = showing.knowsAim(this.#aimAt(subjects));
    return { knowsSubjects, id: showing.thing?.id, thing: current?.then(read) ?? Promise.resolve(read()) };
  }

  #setManually(display: Api.Display): void {
    if (this.#loan) return;
    const manual = { ...this.#manual, ...display };
    // A malformed display throws here, at its caller, and is not kept.
    compose([manual]);
    this.#manual = manual;
    this.#show();
  }

  #resolveSubjects(find = (): Subject[] => this.#currentSubjects()): [Subject[], string?] {
    try {
      return [find()];
    } catch (error) {
      return [[], messageOf(error)];
    }
  }

  #show(): void {
    if (this.#isGone || !this.#program) return;
    const { errors, ...lists } = this.#program;
    const displays = [...this.#displays, this.#manual];
    const face = compose(displays);
    const fault = this.#subjectError ?? errors[0] ?? this.#updates.find(({ error }) => error)?.error;
    const denial = Object.values(lists).flat().some(isDenied) ? t("keys.denied") : undefined;

    const part = this.output.stripPart?.offer(fault || denial ? undefined : this.output.wideFaceIn(this.#displays));
    if (part === "pending") return;

    // The first sentence of a message is its short form.
    if (fault) [face.text, face.dim] = [fault.split(/(?<=\.) |: /)[0] ?? fault, undefined];
    else if (denial) face.text = `${face.text}\n${t("keys.deniedShort")}`.trim();
    face.error = fault ?? denial ?? this.#pressError;
    this.#noteMeaning();
    this.output.show(part ?? face, part?.error ?? face.error, () => this.#showing.awaitsImage);
    if (this.controller === "Encoder") this.output.describeDial(displays);
  }

  #setPressError(message: string | undefined): void {
    if (message === this.#pressError) return;
    if (message) notify("error", message);
    this.#pressError = message;
    this.#show();
  }
}
