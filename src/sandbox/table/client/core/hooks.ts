import type { Loose } from "../../shared/objects";

type Handler = (...args: Loose[]) => unknown;

interface HookedFunction {
  hook: string;
  id: number;
  fn: Handler;
  once: boolean;
}

const events: Record<string, HookedFunction[]> = {};
let lastId = 0;

function run(entry: HookedFunction, args: unknown[]): unknown {
  if (entry.once) Hooks.off(entry.hook, entry.id);
  try {
    return entry.fn(...args);
  } catch (error) {
    console.error(`Error thrown in hooked function '${entry.fn.name}' for hook '${entry.hook}'.`, error);
    if (entry.hook !== "error") Hooks.callAll("error", "Hooks.#call", error, { hook: entry.hook });
    return undefined;
  }
}

/** Handlers are never awaited, and their errors are logged, not thrown. */
export const Hooks = {
  get events(): Record<string, HookedFunction[]> {
    return events;
  },
  on(hook: string, fn: Handler, { once = false } = {}): number {
    events[hook] = [...(events[hook] ?? []), { hook, id: ++lastId, fn, once }];
    return lastId;
  },
  once(hook: string, fn: Handler): number {
    return Hooks.on(hook, fn, { once: true });
  },
  off(hook: string, handler: Handler | number): void {
    const found = events[hook]?.find(({ id, fn }) => id === handler || fn === handler);
    events[hook] = events[hook]?.filter((entry) => entry !== found) ?? [];
  },
  call(hook: string, ...args: unknown[]): boolean {
    return (events[hook] ?? []).every((entry) => run(entry, args) !== false);
  },
  callAll(hook: string, ...args: unknown[]): true {
    for (const entry of events[hook] ?? []) run(entry, args);
    return true;
  },
};
