/** Foundry takes any string as a hook's name; its types know only the hooks declared to them. */
interface OpenHooks {
  on(name: string, listener: (...args: unknown[]) => void): number;
  off(name: string, id: number): void;
  callAll(name: string, ...args: unknown[]): unknown;
}

/** Listens to hooks whose names are data, such as an adapter's. Returns a function that stops. */
export function listen(names: Iterable<string>, listener: (hook: string, args: unknown[]) => void): () => void {
  const hooks = Hooks as OpenHooks;
  const ids = [...names].map((name) => [name, hooks.on(name, (...args) => void listener(name, args))] as const);
  return () => ids.forEach(([name, id]) => hooks.off(name, id));
}

export function fire(name: string, ...args: unknown[]): void {
  (Hooks as OpenHooks).callAll(name, ...args);
}

/** The hooks that Foundry fires when a document of one of these kinds is created, updated or deleted. */
export function documentHooks(...kinds: string[]): string[] {
  return kinds.flatMap((kind) => [`create${kind}`, `update${kind}`, `delete${kind}`]);
}
