import type { Data } from "../../shared/objects";
import { game } from "./game";

interface Binding {
  key: string;
  modifiers?: string[];
}

export class ClientKeybindings {
  readonly actions = new Map<string, Data>();
  /** Undefined until `init` is over. */
  bindings?: Map<string, Binding[]>;

  register(namespace: string, action: string, config: Data): void {
    if (this.bindings) throw new Error("You cannot register a Keybinding after the init hook");
    this.actions.set(`${namespace}.${action}`, { precedence: 1, editable: [], uneditable: [], ...config, namespace });
  }

  initialize(): void {
    const chosen: Data = game.settings.get("core", "keybindings");
    this.bindings = new Map();
    for (const [id, { editable, uneditable }] of this.actions) {
      const bindings: Binding[] = [...uneditable, ...(chosen[id] ?? editable)];
      this.bindings.set(
        id,
        bindings.map((binding) => ({ modifiers: [], ...binding })),
      );
    }
  }

  get(namespace: string, action: string): Binding[] {
    if (!this.actions.has(`${namespace}.${action}`)) throw new Error("This is not a registered keybind action");
    return this.bindings?.get(`${namespace}.${action}`) ?? [];
  }

  async set(namespace: string, action: string, bindings: Binding[]): Promise<void> {
    const chosen = { ...game.settings.get("core", "keybindings"), [`${namespace}.${action}`]: bindings };
    await game.settings.set("core", "keybindings", chosen);
    this.initialize();
  }
}

export class KeyboardManager {
  static readonly MODIFIER_KEYS = { CONTROL: "Control", SHIFT: "Shift", ALT: "Alt" };
  static readonly MODIFIER_CODES: Record<string, string[]> = {
    Alt: ["AltLeft", "AltRight"],
    Control: ["ControlLeft", "ControlRight", "MetaLeft", "MetaRight"],
    Shift: ["ShiftLeft", "ShiftRight"],
  };

  readonly downKeys = new Set<string>();

  get hasFocus(): boolean {
    return document.activeElement?.matches("input, select, textarea, [contenteditable]") ?? false;
  }

  isModifierActive(modifier: string): boolean {
    return KeyboardManager.MODIFIER_CODES[modifier]?.some((code) => this.downKeys.has(code)) ?? false;
  }

  listen(): void {
    window.addEventListener("keydown", (event) => this.#handle(event, false));
    window.addEventListener("keyup", (event) => this.#handle(event, true));
    window.addEventListener("blur", () => this.downKeys.clear());
  }

  #handle(event: KeyboardEvent, up: boolean): void {
    if (up) this.downKeys.delete(event.code);
    if (this.hasFocus) return;
    if (!up) this.downKeys.add(event.code);

    const held = { Shift: event.shiftKey, Control: event.ctrlKey || event.metaKey, Alt: event.altKey };
    const modifiers = Object.entries(held).flatMap(([name, down]) => (down ? [name] : []));
    const { code: key, repeat } = event;
    const context = {
      event,
      key,
      up,
      repeat,
      modifiers,
      isShift: held.Shift,
      isControl: held.Control,
      isAlt: held.Alt,
    };
    const actions = [...game.keybindings.actions].sort(([, a], [, b]) => a.precedence - b.precedence);
    for (const [id, action] of actions) {
      if ((action.restricted && !game.user.isGM) || (repeat && !action.repeat)) continue;
      const bound = game.keybindings.bindings?.get(id)?.some((binding) => matches(binding, action, context));
      if (bound && action[up ? "onUp" : "onDown"]?.({ ...context, action: id })) return event.preventDefault();
    }
  }
}

function matches({ key, modifiers: required = [] }: Binding, action: Data, context: Data): boolean {
  if (key !== context.key) return false;
  const allowed = (modifier: string): boolean =>
    [...required, ...(action.reservedModifiers ?? [])].includes(modifier) ||
    KeyboardManager.MODIFIER_CODES[modifier]?.includes(key) === true;
  return context.up || (required.every((name) => context.modifiers.includes(name)) && context.modifiers.every(allowed));
}
