interface Listener {
  hook: string;
  id: number;
  once: boolean;
  fn(...args: unknown[]): unknown;
}

/** Foundry's types know only the hooks declared to them, and not that `events` is keyed by hook. */
interface HookTable {
  events: Record<string, Listener[] | undefined>;
  off(hook: string, id: number): void;
}

function hookTable(): HookTable {
  return Hooks as unknown as HookTable;
}

export function listenersOf(hook: string): Listener[] {
  return [...(hookTable().events[hook] ?? [])];
}

/** Knows which module registered which listener, so that hooks can be run for those modules alone. */
export class Listeners {
  readonly #hooks: string[];
  readonly #fail: (moduleId: string | undefined, error: unknown) => void;
  readonly #owners = new Map<number, string>();
  readonly #spent = new Set<number>();

  constructor(hooks: string[], fail: (moduleId: string | undefined, error: unknown) => void) {
    this.#hooks = hooks;
    this.#fail = fail;
  }

  /** Call the result once the module's code has run: the listeners added since are taken to be the module's. */
  watch(moduleId: string): () => void {
    const ids = (): number[] => this.#hooks.flatMap(listenersOf).map(({ id }) => id);
    const before = new Set(ids());
    return () => {
      for (const id of ids()) if (!before.has(id)) this.#owners.set(id, moduleId);
    };
  }

  /** Takes back the listeners of a module that loaded only in part. */
  drop(moduleId: string): void {
    for (const { hook, id } of this.#hooks.flatMap(listenersOf)) {
      if (this.#owners.get(id) === moduleId) hookTable().off(hook, id);
    }
  }

  /** Runs a hook that is long past, for the watched modules only. */
  replay(hook: string): void {
    for (const listener of listenersOf(hook)) if (this.#owners.has(listener.id)) this.#run(listener, []);
  }

  /** As `Hooks.callAll`, but each listener hears it once, and one that fails is named. */
  tell(hook: string, args: unknown[]): void {
    for (const listener of listenersOf(hook)) this.#run(listener, args);
  }

  /** Takes these listeners off their hooks. The result runs those of one module, and those of no known module. */
  postpone(listeners: Listener[]): (moduleId: unknown) => void {
    for (const { hook, id } of listeners) hookTable().off(hook, id);
    return (moduleId) => {
      for (const each of listeners) if ((this.#owners.get(each.id) ?? moduleId) === moduleId) this.#run(each, []);
    };
  }

  ownerOf({ id }: Listener): string | undefined {
    return this.#owners.get(id);
  }

  #run({ hook, id, once, fn }: Listener, args: unknown[]): void {
    if (this.#spent.has(id)) return;
    this.#spent.add(id);
    if (once) hookTable().off(hook, id);
    const owner = this.#owners.get(id);
    const claim = owner ? this.watch(owner) : undefined;
    // Like Foundry, this does not wait for a listener.
    new Promise((resolve) => resolve(fn(...args))).catch((error: unknown) => this.#fail(owner, error));
    claim?.();
  }
}
