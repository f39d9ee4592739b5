import { registerChoice } from "./choice";
import type { AdapterLoader } from "./loader";

/** Call during `init`. Resolves once the ticked modules have been loaded. */
export function startAdapters(loader: AdapterLoader): Promise<void> {
  registerChoice(() => game.ready && void loader.catchUp());
  return new Promise((resolve) => Hooks.once("ready", () => resolve(loader.catchUp())));
}
