import { MODULE_ID } from "../../link/names";
import { listen } from "../base/hooks";
import { LiveWindow } from "../foundry/live-window";
import { openSheet } from "../api/classes/handlers";
import type { Modifiers, Tree, Trees } from "../api/tree";
import { attempt } from "../base/attempt";
import type { WorldTree } from "../tree/world";
import { listenToDrags } from "./dragging";
import { documentAt } from "./dropped";
import { Editor, pathTo } from "./editor";
import { compileFlowTemplates, FlowBar, type FlowTemplates } from "./flow-bar";
import { idOf } from "./flow/flow";
import { templatePath as template } from "./flow/slots";
import { controlsIn, rememberPlace } from "./focus";
import { watchFurniture } from "./furniture";
import { listenToHovers } from "./hovering";
import { listenToKeys } from "./keyboard";
import { TOP } from "./layout/format";
import type { LayoutStore } from "./layout-store";
import { Looks, mendImages } from "./looks";
import { makeMovable } from "./moving";
import { subjectView } from "./node-view";
import { optionRows, type OptionRow } from "./options";
import { compilePartTemplates, Parts, type PartTemplates } from "./parts";
import { HUD_SETTINGS_CHANGED, type HudCommand } from "./settings";
import { actionOf, closest, entryOf, modifiersOf, type Surface } from "./surface";
import { SEARCH_BOX, updateTools } from "./tools";
import { HudView, type Entry, type ViewState } from "./view";

type Templates = FlowTemplates & PartTemplates;

interface Attached {
  looks: Looks;
  parts: Parts;
  reposition(drawPanel: () => void): void;
  checkHover(): void;
  detach(): void;
}

const NO_TREE: Tree = { name: "", subjects: [], groups: [] };

/** The on-screen HUD: a bar of a subject's vitals, quick actions and top groups, and the one panel that is open. */
export class Hud extends LiveWindow implements Surface {
  static override DEFAULT_OPTIONS = {
    id: "deckhand-hud",
    tag: "section",
    classes: ["deckhand-hud"],
    window: { frame: false, positioned: false },
  };

  static override PARTS = {
    subject: { template: template("subject") },
    flow: { template: template("flow") },
    bar: { template: template("bar"), templates: [template("tab"), template("title")] },
    // Drawn once, so that typing in the search box is never disturbed.
    tools: { template: template("tools") },
    panel: { template: template("panel"), templates: [template("section"), template("tab"), template("title")] },
  };

  view: HudView | undefined;
  editor: Editor | undefined;
  flowBar: FlowBar | undefined;
  readonly #state: ViewState = { openTabs: new Map(), folded: new Map(), query: "", isEditing: false };
  /** The lazy groups that were asked for, since the subjects last changed. */
  readonly #expanded = new Set<string>();
  #tree = NO_TREE;
  #options?: OptionRow[];
  #prepared?: { view: HudView; editor?: Editor; name: string };
  #attached?: Attached;

  /** What a button's `data-click` does. */
  readonly #clicks: Record<string, (button: HTMLElement, event: MouseEvent) => unknown> = {
    run: (button, event) => {
      const entry = entryOf(this, button);
      if (entry) this.run(entry, modifiersOf(event));
    },
    tab: (button, event) => this.#clickTab(button, event),
    fold: ({ dataset: { head = "" }, ariaExpanded }, event) => {
      this.#state.folded.set(head, ariaExpanded === "true");
      return Promise.all([this.#draw(), this.#tellAdapter(head, event)]);
    },
    collapse: () => this.obey("collapse"),
    unlock: () => this.#change(() => (this.#state.isEditing = !this.#state.isEditing)),
    options: () => this.#change(() => this.#showOptions(!this.#options)),
    option: async ({ dataset }) => {
      const all = this.#options?.flatMap(({ options }) => options);
      await all?.find(({ id }) => id === dataset.focus)?.run();
      await this.#draw();
    },
    hideGroup: ({ dataset }) => this.editor?.toggleHidden(dataset.nestId ?? ""),
    editGroup: ({ dataset }) => this.editor?.configure(dataset.nestId),
    addGroup: async ({ dataset: { nestId: parent = TOP } }) => {
      const nestId = await this.editor?.addGroup(parent);
      if (nestId) await this.#change(() => this.#state.openTabs.set(parent, nestId));
    },
  };

  constructor(
    private readonly trees: Trees,
    private readonly world: WorldTree,
    private readonly store: LayoutStore,
    private readonly templates: Templates,
  ) {
    super();
  }

  static async compileTemplates(): Promise<Templates> {
    const [parts, flow] = await Promise.all([compilePartTemplates(), compileFlowTemplates()]);
    return { ...parts, ...flow };
  }

  /** Without a tree, or with one of nobody that holds nothing, the HUD is hidden. */
  async show(tree = NO_TREE): Promise<void> {
    // A token gets its number when a namesake arrives.
    if (tree === this.#tree && this.#attached && subjectView(tree).name === this.#prepared?.name) return;
    if (idOf(tree) !== idOf(this.#tree)) this.#expanded.clear();
    this.#tree = tree;
    await this.#draw();
  }

  /** Whether there was a HUD to obey. */
  obey(command: Exclude<HudCommand, "toggle" | "ring"> | number): boolean {
    if (!this.#attached || this.element.hidden) return false;
    if (typeof command === "number") return this.flowBar?.pick(command) ?? false;
    attempt(async () => {
      const isCollapsed = command === "collapse" && !game.settings.get(MODULE_ID, "hudCollapsed");
      await game.settings.set(MODULE_ID, "hudCollapsed", isCollapsed);
      if (command === "collapse") return;
      await this.#draw();
      const find = (selector: string): HTMLElement | null => this.element.querySelector(selector);
      (command === "search" ? find(SEARCH_BOX) : (find(".dh-bar .dh-opener") ?? find(".dh-tab")))?.focus();
      if (command === "search") this.element.querySelector<HTMLInputElement>(SEARCH_BOX)?.select();
    });
    return true;
  }

  openTab(nestId: string): Promise<void> {
    const parent = pathTo(this.view?.tree.groups ?? [], nestId).at(-2)?.nestId ?? TOP;
    this.#showOptions(false);
    return this.#change(() => this.#state.openTabs.set(parent, nestId));
  }

  closePanel(): Promise<void> {
    if (!this.#state.query && !this.#options) this.#state.openTabs.delete(TOP);
    return this.#change(() => this.#showOptions(false));
  }

  /** While the HUD is unlocked, this hides or shows the action instead. */
  run(entry: Entry, modifiers: Modifiers): void {
    const [{ action }, tree] = [entry, this.view?.tree ?? NO_TREE];
    attempt(async () => {
      if (this.editor) return this.editor.toggleHidden(entry);
      // An `onClick` is told nothing of the click, so the sheet is ours to open.
      const shown = modifiers.rightClick && action.onClick ? await documentAt(action.uuid) : undefined;
      if (shown instanceof Item || shown instanceof Macro || shown instanceof RollTable) openSheet(shown);
      else if (tree.subjects.length === 0) await this.world.trigger(action);
      else await this.flowBar?.flow.click(action, modifiers);
    });
  }

  protected override watch(): (() => void)[] {
    return [listen([HUD_SETTINGS_CHANGED], () => attempt(() => this.#draw(), "hud"))];
  }

  protected override async readView(): Promise<object> {
    const tree = this.#tree;
    const canEdit = this.trees.source().kind !== "core";
    const isEditing = (this.#state.isEditing &&= canEdit) && tree.subjects.length > 0;
    const editor = isEditing ? new Editor(this.store, await this.trees.unarranged(tree.subjects)) : undefined;
    const isCollapsed = game.settings.get(MODULE_ID, "hudCollapsed");
    const showImages = game.settings.get(MODULE_ID, "hudImages");
    const state = isCollapsed || this.#options ? { ...this.#state, query: "", openTabs: new Map() } : this.#state;
    const view = new HudView(editor?.tree ?? tree, state, showImages);
    const subject = subjectView(tree);
    this.#prepared = { view, editor, name: subject.name };
    this.#options &&= optionRows(canEdit ? this.store : undefined, this.trees);
    const options = isCollapsed ? undefined : this.#options;
    return { ...view, subject, isCollapsed, isEditing, options };
  }

  /** Settled here, since a render may be asked for while the first is still under way. */
  protected override _configureRenderOptions(options: { parts?: string[] }): void {
    super._configureRenderOptions(options);
    if (this.#attached) options.parts = [];
  }

  protected override async _onRender(context: object, options: object): Promise<void> {
    await super._onRender(context, options);
    const isSamePanel = this.view?.panelId === this.#prepared?.view.panelId;
    ({ view: this.view, editor: this.editor } = this.#prepared ?? {});
    const { looks, parts, reposition, checkHover } = (this.#attached ??= this.#attach());
    const restorePlace = rememberPlace(this.element);
    const { tree = NO_TREE, tabs = [] } = this.view ?? {};
    const [isOwn, isEditing, hasOptions] = [tree.subjects.length > 0, Boolean(this.editor), Boolean(this.#options)];
    const canEdit = isOwn && this.trees.source().kind !== "core";
    parts.drawBar(context);
    this.element.hidden = !isOwn && tabs.length === 0;
    updateTools(this.element, { ...this.#state, isEditing, canEdit, hasOptions });
    this.flowBar?.show(tree, !isEditing && !game.settings.get(MODULE_ID, "hudCollapsed"));
    looks.apply(this.trees.styles());
    reposition(() => parts.drawPanel(`${idOf(tree)} ${isEditing}`, context, this.view));
    restorePlace(isSamePanel);
    checkHover();
    for (const group of this.view?.unfilled ?? []) {
      const expand = (): unknown => (isOwn ? this.trees.expand(this.#tree, group) : this.world.expand(group));
      if (!this.#expanded.has(group.nestId)) attempt(expand);
      this.#expanded.add(group.nestId);
    }
  }

  protected override _onClose(options: object): void {
    super._onClose(options);
    this.#attached?.detach();
    this.#attached = undefined;
  }

  async #draw(): Promise<void> {
    await this.render({ force: !this.#attached });
  }

  #change(change: () => unknown): Promise<void> {
    change();
    return this.#draw();
  }

  /** Either way, it ends a search. */
  #showOptions(isShown: boolean): void {
    this.#options = isShown ? [] : undefined;
    this.#state.query = "";
  }

  #attach(): Attached {
    const root = this.element;
    root.ariaLabel = game.i18n.localize("DECKHAND.hud.title");
    root.addEventListener("click", (event) => {
      const button = closest(event, "button[data-click]");
      if (button) attempt(() => this.#clicks[button.dataset.click ?? ""]?.(button, event));
    });
    root.addEventListener("contextmenu", (event) => {
      const button = closest(event, "[data-entry], [data-head]");
      if (!button) return;
      event.preventDefault();
      const [entry, nestId = ""] = [entryOf(this, button), button.dataset.head];
      if (this.editor) attempt(() => this.editor?.configure(entry ?? nestId));
      else attempt(() => (entry ? this.run(entry, modifiersOf(event)) : this.#tellAdapter(nestId, event)));
    });
    root.addEventListener("input", ({ target }) => {
      if (!(target instanceof HTMLInputElement && target.matches(SEARCH_BOX))) return;
      this.#options = undefined;
      attempt(() => this.#change(() => (this.#state.query = target.value)));
    });
    root.addEventListener("auxclick", (event) => {
      if (event.button === 1) this.flowBar?.togglePin(actionOf(this, closest(event, "button")));
    });
    // The middle button would start the browser's own scrolling.
    root.addEventListener("mousedown", (event) => event.button === 1 && event.preventDefault());
    mendImages(root);
    listenToKeys(this);
    listenToDrags(this);

    const [looks, reposition, checkHover] = [new Looks(root), makeMovable(root), listenToHovers(this, this.trees)];
    const stopWatching = watchFurniture(root.ownerDocument, "html, body, .deckhand-hud .dh-tools", () => reposition());
    const flowBar = (this.flowBar = new FlowBar(root, this.templates, this.trees, () => (reposition(), checkHover())));
    function detach(): void {
      flowBar.stop();
      stopWatching();
      looks.takeOff();
    }
    return { looks, parts: new Parts(root, this.templates), reposition, checkHover, detach };
  }

  async #clickTab(button: HTMLElement, event: MouseEvent): Promise<void> {
    const nestId = button.dataset.head ?? "";
    const isKey = event.detail === 0;
    const isInBar = button.closest(".dh-bar") !== null;
    const isHeldOpen = this.element.matches(".dh-hovering:not(.dh-editing)") && !isKey;
    if (isInBar && button.ariaExpanded === "true" && !isHeldOpen) await this.closePanel();
    else await this.openTab(nestId);
    if (isKey && isInBar) {
      const panel = this.element.querySelector(".dh-panel");
      (panel?.querySelector<HTMLElement>(".dh-action") ?? controlsIn(panel)[0])?.focus();
    }
    await this.#tellAdapter(nestId, event);
  }

  async #tellAdapter(nestId: string, event: MouseEvent): Promise<void> {
    const tree = this.view?.tree ?? NO_TREE;
    const group = pathTo(tree.groups, nestId).at(-1);
    if (!group || group.isAdded || this.editor || tree.subjects.length === 0) return;
    await this.trees.clickGroup(tree, group, modifiersOf(event));
  }
}
