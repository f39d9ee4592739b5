import { closest } from "../dom";
import { attempt, localize, world, type Data } from "../world";
import { closeDetached, detachedWindows, openDetached } from "./detached";
import { FormDataExtended } from "./form-data";
import { applyPosition, buildFrame, resolvePosition, type Frame } from "./frame";
import { mergeOptions, type FormOptions, type Options, type Position, type RenderOptions } from "./options";
import { prepareTabs, showTab, type Tab, type TabGroup } from "./tabs";

const STATES = { ERROR: -3, CLOSING: -2, CLOSED: -1, NONE: 0, RENDERING: 1, RENDERED: 2 };

/** `foundry.applications.instances`: the open applications by id. */
export const instances = new Map<string, ApplicationV2>();

let lastAppId = 0;
let topZIndex = 100;

/** `foundry.applications.api.ApplicationV2`. The empty methods are the steps that subclasses fill in. */
export class ApplicationV2 extends EventTarget {
  static RENDER_STATES = STATES;
  static TABS: Record<string, TabGroup> = {};
  static DEFAULT_OPTIONS: Data = {
    id: "app-{id}",
    classes: [],
    tag: "div",
    window: { frame: true, positioned: true, title: "", icon: "", contentTag: "section", contentClasses: [] },
    actions: {},
    form: { submitOnChange: false, closeOnSubmit: false },
    position: { width: "auto", height: "auto" },
  };

  static *inheritanceChain(): Generator<typeof ApplicationV2> {
    yield this;
    if (this !== ApplicationV2) yield* (Object.getPrototypeOf(this) as typeof ApplicationV2).inheritanceChain();
  }

  options: Readonly<Options>;
  position: Position;
  tabGroups: Record<string, string | null> = {};
  #element: HTMLElement | null = null;
  #frame?: Frame;
  #windowId?: string;
  #state = STATES.NONE;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: Data = {}) {
    super();
    this.options = Object.freeze(this._initializeApplicationOptions(options));
    this.position = { ...this.options.position };
  }

  get id(): string {
    return this.options.id.replace("{id}", this.options.uniqueId);
  }
  get title(): string {
    return localize(this.options.window.title);
  }
  /** Null while closed, as in Foundry. */
  get element(): HTMLElement {
    return this.#element as HTMLElement;
  }
  get classList(): DOMTokenList | undefined {
    return this.#element?.classList;
  }
  get form(): HTMLFormElement | null {
    return this.#element instanceof HTMLFormElement ? this.#element : null;
  }
  get window(): Partial<Frame> & { windowId?: string } {
    return { ...this.#frame, windowId: this.#windowId };
  }
  get hasFrame(): boolean {
    return this.options.window.frame;
  }
  get state(): number {
    return this.#state;
  }
  get rendered(): boolean {
    return this.#state === STATES.RENDERED;
  }

  _initializeApplicationOptions(options: Data): Options {
    const chain = [...(this.constructor as typeof ApplicationV2).inheritanceChain()].reverse();
    const defaults = chain.filter((type) => Object.hasOwn(type, "DEFAULT_OPTIONS")).map((type) => type.DEFAULT_OPTIONS);
    const merged = [...defaults, options].reduce(mergeOptions, { uniqueId: String(++lastAppId) }) as Options;
    merged.classes = [...new Set([...(merged.window.frame ? ["application"] : []), ...merged.classes])];
    return merged;
  }

  render(options: RenderOptions | boolean = {}, legacyOptions: RenderOptions = {}): Promise<this> {
    const given = typeof options === "boolean" ? { ...legacyOptions, force: options } : { ...options };
    return this.#enqueue(() => this.#render(given));
  }

  close(options: Data = {}): Promise<this> {
    return this.#enqueue(() => this.#close(options));
  }

  /** Only v14 has it. */
  get detachWindow(): (() => Promise<this>) | undefined {
    if (world.game.release.generation < 14) return undefined;
    return () =>
      this.#enqueue(async () => {
        openDetached(this.id, this.element.getBoundingClientRect()).document.body.append(this.element);
        this.#windowId = this.id;
        this.setPosition({ left: 0, top: 0 });
      });
  }

  async submit(): Promise<unknown> {
    const { form } = this;
    if (!form) throw new Error(`${this.constructor.name} is not a form, so it cannot be submitted.`);
    return this.options.form.handler?.call(this, new SubmitEvent("submit"), form, new FormDataExtended(form));
  }

  setPosition(position: Position = {}): Position | undefined {
    if (!this.options.window.positioned) return undefined;
    Object.assign(this.position, position);
    if (!this.#element) return this.position;
    this._prePosition(this.position);
    Object.assign(this.position, this._updatePosition(this.position));
    applyPosition(this.#element, this.position);
    this._onPosition(this.position);
    return this.position;
  }

  bringToFront(): void {
    if (!this.#element || !this.hasFrame) return;
    this.position.zIndex = ++topZIndex;
    this.#element.style.zIndex = String(topZIndex);
  }

  changeTab(tab: string, group: string): void {
    showTab(this.element, tab, group);
    this.tabGroups[group] = tab;
  }

  _prepareTabs(group: string): Record<string, Tab> {
    const config = (this.constructor as typeof ApplicationV2).TABS[group] ?? { tabs: [] };
    return prepareTabs(config, group, (this.tabGroups[group] ??= config.initial ?? null));
  }

  _configureRenderOptions(options: RenderOptions): void {
    if (options.isFirstRender && this.hasFrame) options.window = { title: this.title, ...options.window };
    if (options.isFirstRender) options.position = { ...this.position, ...options.position };
  }

  async _prepareContext(_options: RenderOptions): Promise<Data> {
    const [group, ...others] = Object.keys((this.constructor as typeof ApplicationV2).TABS);
    return group && others.length === 0 ? { tabs: this._prepareTabs(group) } : {};
  }

  async _renderFrame(_options: RenderOptions): Promise<HTMLElement> {
    const element = document.createElement(this.options.tag);
    element.id = this.id;
    element.classList.add(...this.options.classes);
    if (this.hasFrame) this.#frame = buildFrame(element, this.options, (to) => this.setPosition(to));
    return element;
  }

  _attachFrameListeners(): void {
    const { element, options } = this;
    element.addEventListener("pointerdown", () => this.bringToFront(), true);
    element.addEventListener("click", (event) => this.#onClick(event));
    element.addEventListener("auxclick", (event) => this.#onClick(event));
    this.form?.addEventListener("submit", (event) => void this._onSubmitForm(options.form, event));
    this.form?.addEventListener("change", (event) => this._onChangeForm(options.form, event));
  }

  async _renderHTML(_context: Data, _options: RenderOptions): Promise<unknown> {
    throw new Error(`${this.constructor.name} needs _renderHTML and _replaceHTML, or HandlebarsApplicationMixin.`);
  }

  _insertElement(element: HTMLElement): void {
    const page = detachedWindows.get(this.#windowId ?? "")?.document ?? document;
    const existing = page.getElementById(element.id);
    if (existing) existing.replaceWith(element);
    else page.body.append(element);
  }

  _removeElement(element: HTMLElement): void {
    element.remove();
  }

  _updatePosition(position: Position): Position {
    return resolvePosition(this.element, position);
  }

  async _onSubmitForm({ handler, closeOnSubmit }: FormOptions, event: Event): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    await attempt(async () => {
      await handler?.call(this, event, form, new FormDataExtended(form));
      if (closeOnSubmit) await this.close({ submitted: true });
    });
  }

  _onChangeForm(config: FormOptions, event: Event): void {
    if (config.submitOnChange) void this._onSubmitForm(config, event);
  }

  _canRender(_options: RenderOptions): false | undefined {
    return undefined;
  }
  _replaceHTML(_result: unknown, _content: HTMLElement, _options: RenderOptions): void {}
  async _preFirstRender(_context: Data, _options: RenderOptions): Promise<void> {}
  async _preRender(_context: Data, _options: RenderOptions): Promise<void> {}
  async _onFirstRender(_context: Data, _options: RenderOptions): Promise<void> {}
  async _onRender(_context: Data, _options: RenderOptions): Promise<void> {}
  async _postRender(_context: Data, _options: RenderOptions): Promise<void> {}
  async _preClose(_options: Data): Promise<void> {}
  _onClose(_options: Data): void {}
  _prePosition(_position: Position): void {}
  _onPosition(_position: Position): void {}
  _onClickAction(_event: MouseEvent, _target: HTMLElement): void {}

  #enqueue(step: () => Promise<void>): Promise<this> {
    const done = this.#queue.then(step).then(() => this);
    this.#queue = done.catch(() => undefined);
    // A promise of its own, so that a failure nobody awaits is still reported.
    return done.then();
  }

  async #render(options: RenderOptions): Promise<void> {
    const first = !this.#element;
    if (this._canRender(options) === false || (first && !options.force)) return;
    options.isFirstRender = first;
    if (first) this.#windowId = options.window?.windowId;
    this._configureRenderOptions(options);
    const context = await this._prepareContext(options);
    if (first) await this._preFirstRender(context, options);
    this.#state = STATES.RENDERING;
    try {
      await this._preRender(context, options);
      if (first) this.#element = await this._renderFrame(options);
      if (first) this._attachFrameListeners();
      this._replaceHTML(await this._renderHTML(context, options), this.#frame?.content ?? this.element, options);
    } catch (error) {
      this.#state = STATES.ERROR;
      if (first) this.#element = null;
      throw error;
    }
    if (first) instances.set(this.id, this);
    if (first) this._insertElement(this.element);
    if (this.#frame && options.window?.title !== undefined) this.#frame.title.textContent = options.window.title;
    this.#state = STATES.RENDERED;
    if (options.force) this.bringToFront();
    if (first) await this._onFirstRender(context, options);
    await this._onRender(context, options);
    this.#announce("render", this.element, context, options);
    // After `_onRender`: modules that override `setPosition` rely on what they set up there.
    if (options.position) this.setPosition(options.position);
    await this._postRender(context, options);
  }

  async #close(options: Data): Promise<void> {
    if (!this.#element) return;
    await this._preClose(options);
    this._removeElement(this.#element);
    closeDetached(this.id);
    this.#element = null;
    this.#state = STATES.CLOSED;
    instances.delete(this.id);
    this._onClose(options);
    this.#announce("close");
  }

  #announce(event: string, ...args: unknown[]): void {
    this.dispatchEvent(new Event(event));
    for (const { name } of (this.constructor as typeof ApplicationV2).inheritanceChain()) {
      if (name) world.Hooks.callAll(event + name, this, ...args);
    }
  }

  #onClick(event: MouseEvent): void {
    const target = closest(event, "[data-action]");
    if (!target) return;
    const { action = "", tab, group } = target.dataset;
    if (action === "close" && event.button === 0) return void this.close();
    if (action === "tab" && tab && group) return this.changeTab(tab, group);
    const entry = this.options.actions[action];
    if (!entry) return this._onClickAction(event, target);
    const { handler, buttons = [0] } = typeof entry === "function" ? { handler: entry } : entry;
    if (buttons.includes(event.button)) handler?.call(this, event, target);
  }
}
