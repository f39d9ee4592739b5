import { el, iconButton } from "../dom";
import { localize, world } from "../world";

interface Tool {
  name: string;
  title: string;
  icon: string;
  order?: number;
  visible?: boolean;
  toggle?: boolean;
  button?: boolean;
  active?: boolean;
  onChange?: (event: Event, active: boolean) => unknown;
  /** Deprecated, and called until v15. */
  onClick?: (active: boolean) => unknown;
}

interface Control extends Tool {
  activeTool: string;
  tools: Record<string, Tool>;
}

/** Each control's title, icon and tools. Only the token tools act on the board. */
const CONTROLS: Record<string, [string, string, Record<string, string>]> = {
  tokens: ["Token Controls", "user", { select: "expand", target: "bullseye" }],
  tiles: ["Tile Controls", "cubes", { select: "expand", tile: "cube" }],
  walls: ["Wall Controls", "building-columns", { select: "expand", walls: "bars", doors: "door-open" }],
  lighting: ["Lighting Controls", "lightbulb", { light: "lightbulb" }],
  notes: ["Journal Notes", "bookmark", { select: "expand", journal: "book-open" }],
};

function coreControls(): Record<string, Control> {
  const controls = Object.entries(CONTROLS).map(([name, [title, icon, icons]], order) => {
    const tools = Object.entries(icons).map(([id, glyph], order) => [
      id,
      { name: id, title: id.replace(/^./, (first) => first.toUpperCase()), icon: `fa-solid fa-${glyph}`, order },
    ]);
    const visible = name === "tokens" || name === "notes" || world.game.user.isGM;
    const control = { name, title, icon: `fa-solid fa-${icon}`, order, visible, activeTool: Object.keys(icons)[0] };
    const onChange = (_: Event, active: boolean): unknown =>
      active && world.canvas.tokens?.[name === "tokens" ? "activate" : "deactivate"]();
    return [name, { ...control, onChange, tools: Object.fromEntries(tools) }];
  });
  return Object.fromEntries(controls);
}

function tell(tool: Tool | undefined, event: Event, active: boolean): void {
  tool?.onChange?.(event, active);
  tool?.onClick?.(active);
}

function keepVisible(record: Record<string, Tool>): void {
  for (const [name, { visible }] of Object.entries(record)) if (visible === false) Reflect.deleteProperty(record, name);
}

/** `ui.controls`, in the shape that v13 gave it: records of controls and of tools. */
export class SceneControls {
  readonly element = el("aside", { id: "scene-controls", "aria-label": "Scene controls" });
  controls: Record<string, Control> = {};
  #active = "tokens";

  constructor() {
    world.Hooks.on("activateTokenLayer", () => this.#active === "tokens" || this.activate({ control: "tokens" }));
  }

  get control(): Control | undefined {
    return this.controls[this.#active];
  }

  get tools(): Record<string, Tool> {
    return this.control?.tools ?? {};
  }

  get tool(): Tool | undefined {
    return this.tools[this.control?.activeTool ?? ""];
  }

  async activate(options: { control?: string; tool?: string; toggles?: Record<string, boolean> } = {}): Promise<void> {
    const event = new Event("change");
    const next = this.controls[options.control ?? this.#active];
    if (!next) return;
    if (next !== this.control) {
      tell(this.control, event, false);
      this.#active = next.name;
      tell(next, event, true);
    }
    const tool = next.tools[options.tool ?? ""];
    if (tool && !tool.button && !tool.toggle) next.activeTool = tool.name;
    if (tool && !tool.toggle) tell(tool, event, true);
    for (const [name, active] of Object.entries(options.toggles ?? {})) {
      const toggle = next.tools[name];
      if (toggle?.toggle) tell(Object.assign(toggle, { active }), event, active);
    }
    await this.render();
    world.Hooks.callAll("activateSceneControls", this, options);
  }

  async render({ reset = false } = {}): Promise<this> {
    if (reset) {
      this.controls = coreControls();
      world.Hooks.callAll("getSceneControlButtons", this.controls);
      keepVisible(this.controls);
      for (const control of Object.values(this.controls)) keepVisible(control.tools);
    }
    this.element.replaceChildren(
      this.#menu("control", this.controls, this.control),
      this.#menu("tool", this.tools, this.tool),
    );
    world.Hooks.callAll("renderSceneControls", this, this.element, {}, {});
    return this;
  }

  #menu(kind: "control" | "tool", entries: Record<string, Tool>, current?: Tool): HTMLElement {
    const sorted = Object.values(entries).sort((a, b) => (a.order ?? Infinity) - (b.order ?? Infinity));
    const buttons = sorted.map((entry) =>
      iconButton(entry.icon, localize(entry.title), {
        [`data-${kind}`]: entry.name,
        "aria-pressed": String(entry.toggle ? Boolean(entry.active) : entry === current),
        onclick: () =>
          this.activate(entry.toggle ? { toggles: { [entry.name]: !entry.active } } : { [kind]: entry.name }),
      }),
    );
    const id = kind === "control" ? "scene-controls-layers" : "scene-controls-tools";
    return el("menu", { id }, ...buttons.map((button) => el("li", {}, button)));
  }
}
