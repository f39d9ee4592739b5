// Core reads a layout from a file at each build, and for a player it does so through the GM's browser.
import type { CoreApp, LayoutQuery } from "./core-internals";

/** The files that our managers have read, kept until Core's own HUD shows that they may have changed. */
export class LayoutFiles {
  readonly #files = new Map<string | undefined, Promise<unknown>>();

  /** Core's data handler, reading through this. */
  handler({ dataHandler }: CoreApp): object {
    const getDataAsGm = async (query: LayoutQuery): Promise<unknown> => {
      const key = query.id ?? query.file;
      const reading = this.#files.get(key) ?? dataHandler.getDataAsGm(query);
      this.#files.set(key, reading);
      let data: unknown;
      try {
        // A manager writes into what it reads.
        return structuredClone((data = await reading));
      } finally {
        // There was no GM to ask.
        if (data === undefined) this.#files.delete(key);
      }
    };
    return new Proxy(dataHandler, {
      get: (own, name) => (name === "getDataAsGm" ? getDataAsGm : Reflect.get(own, name)),
    });
  }

  forget(actorId: string): void {
    this.#files.delete(actorId);
  }

  forgetAll(): void {
    this.#files.clear();
  }
}
