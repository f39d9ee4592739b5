import { withDefaults, withEdit, type SettingValue } from "../../form";
import type { KeyInfo, KeyInput, Session } from "../../link/session";
import type * as Api from "../api/deck-action";
import type { Face, Renderer } from "../render/face";
import type { Clock } from "../table/clock";
import { t } from "../table/i18n";
import { messageOf, notify } from "../table/notify";
import type { Permissions } from "../table/permissions";
import { isTouched, oncePerActor, subjectId, type Subject } from "../table/subjects";
import { blame, type Catalog, type Owned, type Program } from "./catalog";
import { compose } from "./compose";
import { Gestures, type Press } from "./gestures";
import { Painter } from "./painter";
import type { Sync } from "./sync";
import { Update } from "./updates";

export interface KeyParts {
  catalog: Catalog;
  clock: Clock;
  permissions: Permissions;
  renderer: Renderer;
  session: Session;
  /** Asks for `refresh()` in the next batch. */
  schedule(key: Key): void;
  configured(): void;
  sync: Sync;
}

const SUBJECTS_PER: Record<NonNullable<Api.InputEntry["per"]>, (subjects: Subject[]) => Subject[]> = {
  key: (subjects) => subjects.slice(0, 1),
  actor: oncePerActor,
  token: (subjects) => subjects,
};

function isDenied({ permission }: { permission?: boolean }): boolean {
  return permission === false;
}

/** One visible key or dial: runs its action's entries, and keeps its face current. */
export class Key implements Api.Button {
  info: KeyInfo;
  settings: Api.KeySettings = {};
  face: Face = { text: "", icons: [] };
  readonly #parts: KeyParts;
  readonly #gestures: Gestures;
  readonly #painter: Painter;
  #isGone = false;
  #program?: Program;
  #updates: Update[] = [];
  #subject?: Subject;
  #subjectError?: string;
  #pressError?: string;
  /** What a handler set through `setTitle` or `setIcon`. */
  #manual: Api.Display = {};

  constructor(info: KeyInfo, parts: KeyParts) {
    this.info = info;
    this.#parts = parts;
    this.#gestures = new Gestures(parts.clock);
    this.#painter = new Painter({
      ...parts,
      shape: info.controller === "Encoder" ? "strip" : "key",
      send: (jpeg) => parts.session.sendImage(info.context, jpeg),
    });
    this.configure();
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

  get hooks(): string[] {
    return this.#updates.flatMap(({ entry }) => entry.on ?? []);
  }

  /** Starts afresh, after a change to its settings, the registered actions or the user's permissions. */
  configure(info: KeyInfo = this.info): void {
    const { catalog, clock, configured, schedule } = this.#parts;
    this.info = info;
    this.settings = withDefaults(catalog.form(info.action), info.settings);
    this.#program = catalog.program(info.action, this.settings);
    this.#updates = this.#program.update.filter((entry) => !isDenied(entry)).map((entry) => new Update(entry, clock));
    this.#pressError = undefined;
    this.#manual = {};
    configured();
    schedule(this);
  }

  remove(): void {
    this.#isGone = true;
    this.#gestures.cancel();
    this.#painter.stop();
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

  /** Runs the update entries that are due: all of them if the subject is another, or is among `changed`. */
  async refresh(changed: ReadonlySet<string>): Promise<void> {
    const [subjects, error] = this.#resolveSubjects();
    const isAnother = subjectId(subjects[0]) !== subjectId(this.#subject) || error !== this.#subjectError;
    [this.#subject, this.#subjectError] = [subjects[0], error];
    if (isAnother) {
      // New ones, so that nothing of the old subject outlives it through "doNothing" or a slow answer.
      this.#updates = this.#updates.map(({ entry }) => new Update(entry, this.#parts.clock));
      this.#pressError = undefined;
    } else if (this.#subject && isTouched(this.#subject, changed)) {
      for (const update of this.#updates) update.force();
    }

    const updates = this.#updates;
    const due = updates.filter(({ isDue }) => isDue);
    if (due.length === 0 && updates.length > 0) return;
    this.#manual = {};
    await Promise.all(due.map((update) => update.catchUp(this.#data("update", this.#subject))));
    if (updates === this.#updates) this.#show();
  }

  input(input: KeyInput): void {
    if (input.kind === "down") this.#gestures.down(this.#startPress());
    if (input.kind === "up") this.#gestures.up();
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

  #setManually(display: Api.Display): void {
    const manual = { ...this.#manual, ...display };
    // A malformed display throws here, at its caller, and is not kept.
    compose([manual]);
    this.#manual = manual;
    this.#show();
  }

  #resolveSubjects(): [Subject[], string?] {
    try {
      return [this.#parts.catalog.subjects(this)];
    } catch (error) {
      return [[], messageOf(error)];
    }
  }

  #data(actionType: Api.ListName, subject: Subject | undefined): Api.ButtonData {
    return { actionType, settings: this.settings, button: this, ...subject };
  }

  #show(): void {
    if (this.#isGone || !this.#program) return;
    const { errors, ...lists } = this.#program;
    const face = compose([...this.#updates.flatMap(({ display }) => display ?? []), this.#manual]);
    const fault = this.#subjectError ?? errors[0] ?? this.#updates.find(({ error }) => error)?.error;
    const denial = Object.values(lists).flat().some(isDenied) ? t("keys.denied") : undefined;

    // The first sentence of a message is its short form.
    if (fault) face.text = fault.split(/(?<=\.) |: /)[0] ?? fault;
    else if (denial) face.text = `${face.text}\n${t("keys.deniedShort")}`.trim();
    face.error = fault ?? denial ?? this.#pressError;
    this.face = face;
    if (this.position) this.#painter.show(face);
  }

  /** Entries and subjects are worked out anew for each press, since permissions and ownership may have changed. */
  #startPress(): Press<Owned<Api.InputEntry>> {
    const lists = this.#parts.catalog.program(this.action, this.settings);
    const ids = new Set(this.#resolveSubjects()[0].map(subjectId));
    this.#setPressError(undefined);
    return { lists, run: (list, entries) => this.#run(list, entries, ids) };
  }

  /** Acts only on subjects that were the key's when it went down, and still are. */
  async #run(list: Api.ListName, entries: Owned<Api.InputEntry>[], ids: Set<string>): Promise<boolean> {
    if (entries.length === 0) return true;
    const [current, error] = this.#resolveSubjects();
    const subjects = current.filter((subject) => ids.has(subjectId(subject)));
    if (list !== "cancel") {
      if (error) return this.#fail(error);
      if (subjects.length === 0 && ids.size > 0) return this.#fail(t("keys.subjectChanged"));
    }

    const outcomes = entries.flatMap((entry) => {
      const per = entry.per ?? (entry.source === "onPress" ? "actor" : "key");
      const chosen = subjects.length > 0 ? SUBJECTS_PER[per](subjects) : [undefined];
      return chosen.map((subject) => this.#runEntry(entry, this.#data(list, subject)));
    });
    return (await Promise.all(outcomes)).every(Boolean);
  }

  async #runEntry(entry: Owned<Api.InputEntry>, data: Api.ButtonData): Promise<boolean> {
    if (isDenied(entry)) {
      this.#parts.permissions.warnDenied();
      this.#parts.session.send({ type: "alert", context: this.context });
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
    if (message !== this.#pressError) notify("error", message);
    this.#parts.session.send({ type: "alert", context: this.context });
    this.#setPressError(message);
    return false;
  }

  #setPressError(message: string | undefined): void {
    if (message === this.#pressError) return;
    this.#pressError = message;
    this.#show();
  }
}
