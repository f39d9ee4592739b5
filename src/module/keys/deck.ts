import type { Form } from "../../form";
import type { Device, KeyInfo, Session, SessionHandler, ToModule } from "../../link/session";
import { SYSTEMS_CHANGED } from "../api/systems";
import { attempt } from "../base/attempt";
import { getOrMake } from "../base/bounded-map";
import { batched, debounced } from "../base/clock";
import { documentHooks, fire, listen } from "../base/hooks";
import { notify } from "../base/notify";
import { PERMISSIONS_CHANGED } from "../policy/permissions";
import { lineage } from "../policy/subjects";
import { drawAhead, type Forecast } from "./ahead";
import { ACTIONS_CHANGED, ART_CHANGED, KEY_DRAWN, KEY_ERROR_CHANGED, KEYS_CHANGED } from "./hooks";
import { Inspector, type Assistant } from "./inspector";
import { Key, type KeyParts } from "./key";
import { LIKELY_ART_HOOKS, likelyArt } from "./likely-art";
import { Showing } from "./showing";
import type { Strip } from "./strip";
import { Sync, SYNC_CHANGED, type SyncParts } from "./sync";

/** After any of these a key's subject may be another, or may have changed. */
const SUBJECT_HOOKS = [
  ...documentHooks("Actor", "Token", "Item", "ActiveEffect", "Combat", "Combatant"),
  ...["controlToken", "hoverToken", "targetToken", "canvasReady", "updateScene", "updateUser"],
];
/** The user's own moves that give keys another subject. So do their own changes to the encounter. */
const STEERING_HOOKS = ["controlToken", "hoverToken", "targetToken", "canvasInit", "canvasReady", SYNC_CHANGED];
const MOST_REMEMBERED_KEYS = 1000;
/** After any of these the lists in a form may be out of date. */
const LIST_HOOKS = [...documentHooks("Actor", "Token", "Scene", "Macro"), "canvasReady"];
const LIST_DELAY_MS = 300;
/** Art is loaded ahead only once the scene has settled. */
const PRELOAD_DELAY_MS = 3000;
/** After any of these, another combatant may be next. Their keys are drawn once this turn's are done. */
const AHEAD_HOOKS = [...documentHooks("Combat", "Combatant"), KEYS_CHANGED];
const AHEAD_DELAY_MS = 800;

export interface DeckParts extends Pick<KeyParts, "catalog" | "clock" | "history" | "permissions" | "renderer"> {
  assistants: Record<string, Assistant>;
  forecast: Forecast;
  syncStore: SyncParts["store"];
}

/** The keys of every connected device, for the length of one session. */
export class Deck implements SessionHandler {
  devices: Device[] = [];
  readonly #keys = new Map<string, Key>();
  readonly #parts: KeyParts;
  readonly #inspector: Inspector;
  readonly #ending = new AbortController();
  readonly #due = new Set<Key>();
  readonly #listeners = new Map<string, () => void>();
  readonly #stops: (() => void)[];
  readonly #requestBatch = batched(() => this.#runBatch(), this.#ending.signal);
  readonly #showings = new Map<string, Showing>();
  /** Presses that came while their key was behind, oldest first. */
  readonly #waiting = new Set<{ key: Key; resolve(): void }>();
  /** What the last input set going may not have reached the keys yet. */
  #hasFreshInput = false;
  #steering = 0;
  readonly #drawErrors = new Set<string>();
  #changedUuids = new Set<string>();
  #haveKeysChanged = false;
  #strip?: Promise<Strip>;

  constructor(session: Session, parts: DeckParts) {
    const { catalog, clock, assistants, syncStore } = parts;
    const sync = new Sync({ clock, form: (action) => catalog.form(action), keys: () => this.keys, store: syncStore });
    this.#parts = {
      ...parts,
      session,
      signal: this.#ending.signal,
      sync,
      schedule: (key) => this.#schedule(key),
      whenCurrent: (key) => this.#whenCurrent(key),
      showing: (info) => getOrMake(this.#showings, JSON.stringify(info), MOST_REMEMBERED_KEYS, () => new Showing()),
      steering: () => this.#steering,
      configured: () => this.#noteKeysChanged(),
      strip: () => (this.#strip ??= import("./strip").then(({ Strip }) => new Strip(this.#ending.signal))),
      drawn: (key) => fire(KEY_DRAWN, key),
      errorChanged: (key) => fire(KEY_ERROR_CHANGED, key),
      cannotDraw: (message) => {
        if (!this.#drawErrors.has(message)) notify("error", message);
        this.#drawErrors.add(message);
      },
    };
    this.#inspector = new Inspector({ catalog, session, assistants });
    catalog.forgetForms();
    // Some art, such as video, does not load in a hidden tab.
    const retryImages = (): void =>
      void (document.hidden || this.#keys.forEach(({ output }) => output.painter.retry()));
    document.addEventListener("visibilitychange", retryImages);
    const preloadSoon = debounced(clock, PRELOAD_DELAY_MS, () => parts.renderer.preload(likelyArt()));
    preloadSoon();
    let ahead = new AbortController();
    const drawAheadSoon = debounced(clock, AHEAD_DELAY_MS, () => {
      attempt(() => drawAhead(this.keys, parts, AbortSignal.any([ahead.signal, this.#ending.signal])), "deck");
    });
    this.#stops = [
      () => document.removeEventListener("visibilitychange", retryImages),
      listen(STEERING_HOOKS, () => this.#steering++),
      listen(documentHooks("Combat", "Combatant"), (_, args) => args.at(-1) === game.user.id && this.#steering++),
      listen(SUBJECT_HOOKS, (hook, args) => this.#noteChange(hook, args)),
      listen(
        LIST_HOOKS,
        debounced(clock, LIST_DELAY_MS, () => this.#inspector.refresh()),
      ),
      listen(LIKELY_ART_HOOKS, preloadSoon),
      listen(AHEAD_HOOKS, () => {
        ahead.abort();
        ahead = new AbortController();
        drawAheadSoon();
      }),
      listen([ART_CHANGED], () => this.#keys.forEach(({ output }) => output.painter.redraw())),
      listen([SYSTEMS_CHANGED, PERMISSIONS_CHANGED, ACTIONS_CHANGED], () => this.#reconfigure()),
      // A player's sight moves with their token, and Foundry has no hook for one token coming into view.
      listen(game.user.isGM ? [] : ["sightRefresh"], (hook) => this.#noteChange(hook, [])),
    ];
  }

  get keys(): Key[] {
    return [...this.#keys.values()];
  }

  form(actionId: string): Form {
    return this.#parts.catalog.form(actionId);
  }

  receive(message: ToModule): void {
    switch (message.type) {
      case "deck":
        this.devices = message.devices;
        for (const context of this.#keys.keys()) this.#remove(context);
        for (const info of message.keys) this.#place(info);
        return;
      case "devices":
        this.devices = message.devices;
        return this.#noteKeysChanged();
      case "key":
        return this.#place(message.key);
      case "keyGone":
        return this.#remove(message.context);
      case "input":
        this.#keys.get(message.context)?.input(message.input);
        this.#hasFreshInput = true;
        return this.#requestBatch();
      case "fromInspector": {
        const key = this.#keys.get(message.context);
        return key && attempt(() => this.#inspector.receive(key, message.message), "deck");
      }
      case "inspectorClosed":
        return this.#inspector.closed(message.context);
    }
  }

  close(): void {
    this.#ending.abort();
    for (const context of this.#keys.keys()) this.#remove(context);
    for (const stop of this.#stops) stop();
    this.devices = [];
    for (const { resolve } of this.#waiting) resolve();
  }

  #place(info: KeyInfo): void {
    const known = this.#keys.get(info.context);
    const slot = ({ settings, ...rest }: KeyInfo): string => JSON.stringify(rest);
    // OpenDeck's contexts name slots, so the same one can come back as another action.
    if (known && slot(known.info) === slot(info)) {
      const before = known.settings;
      known.configure(info);
      return this.#parts.sync.edited(known, before);
    }
    this.#remove(info.context);
    const key = new Key(info, this.#parts);
    this.#keys.set(info.context, key);
    this.#parts.sync.appeared(key);
  }

  #remove(context: string): void {
    const key = this.#keys.get(context);
    if (!key) return;
    this.#keys.delete(context);
    this.#due.delete(key);
    this.#inspector.closed(context);
    key.remove();
    this.#noteKeysChanged();
  }

  #reconfigure(): void {
    this.#parts.catalog.forgetForms();
    for (const key of this.keys) key.configure();
    this.#inspector.refresh();
  }

  #noteChange(hook: string, [document, changes]: unknown[]): void {
    const isNewRole = hook === "updateUser" && document === game.user && Object.hasOwn(Object(changes), "role");
    if (isNewRole) this.#reconfigure();
    for (const uuid of lineage(document)) this.#changedUuids.add(uuid);
    for (const key of this.keys) this.#schedule(key);
  }

  #noteKeysChanged(): void {
    this.#haveKeysChanged = true;
    this.#requestBatch();
  }

  #schedule(key: Key): void {
    this.#due.add(key);
    this.#requestBatch();
  }

  #isBehind(key: Key): boolean {
    return this.#due.has(key) || key.isRefreshing;
  }

  #whenCurrent(key: Key): Promise<void> | undefined {
    const isNext = [...this.#waiting].every((each) => each.key.action !== key.action);
    if (isNext && !this.#hasFreshInput && !this.#isBehind(key)) return undefined;
    return new Promise((resolve) => this.#waiting.add({ key, resolve }));
  }

  /** One in a batch, and in order within an action, since a press may turn the page that the next one is meant for. */
  #releasePress(): void {
    const firsts = [...Map.groupBy(this.#waiting, ({ key }) => key.action).values()].flatMap(([first]) => first ?? []);
    const next = firsts.find(({ key }) => !this.#isBehind(key));
    if (!next) return;
    this.#waiting.delete(next);
    next.resolve();
    this.#requestBatch();
  }

  async #refresh(key: Key, changed: ReadonlySet<string>): Promise<void> {
    try {
      await key.refresh(changed);
    } finally {
      if (this.#waiting.size > 0) this.#requestBatch();
    }
  }

  /** One batch for all that happened in a task: selecting another token is a release and then a control. */
  #runBatch(): void {
    if (this.#haveKeysChanged) {
      this.#haveKeysChanged = false;
      this.#followHooks();
      fire(KEYS_CHANGED);
    }
    this.#hasFreshInput = false;
    this.#releasePress();
    const [due, changed] = [[...this.#due], this.#changedUuids];
    this.#due.clear();
    this.#changedUuids = new Set();
    for (const key of due) attempt(() => this.#refresh(key, changed), "deck");
  }

  /** Listens to just the hooks that visible keys ask for. */
  #followHooks(): void {
    const wanted = new Set(this.keys.flatMap(({ hooks }) => hooks));
    for (const [hook, stop] of this.#listeners) {
      if (wanted.delete(hook)) continue;
      stop();
      this.#listeners.delete(hook);
    }
    for (const hook of wanted) {
      const stop = listen([hook], (_, args) => this.#keys.forEach((key) => key.hear(hook, args)));
      this.#listeners.set(hook, stop);
    }
  }
}
