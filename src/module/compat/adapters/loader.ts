import { MODULE_ID } from "../../../link/names";
import type { DeckhandApi } from "../../api";
import { RegistrationError } from "../../api/registration";
import { t } from "../../base/i18n";
import { messageOf, moduleTitle, notify } from "../../base/notify";
import { tickedIds } from "./choice";
import { FAMILIES, type Family, type Layer } from "./families";
import { addLanguages, addStyles, runScripts } from "./files";
import { installedAdapters, isCoreActive, type Module } from "./installed";
import { Listeners, listenersOf } from "./listeners";

const EARLY_HOOKS = ["init", "i18nInit", "setup"];
const SLOWEST_LOAD_MS = 30_000;

function deadline(): Promise<never> {
  return new Promise((_resolve, reject) => setTimeout(() => reject(new Error(t("adapters.tooSlow"))), SLOWEST_LOAD_MS));
}

/** An active module's listeners were not watched, but its errors carry its folder. */
export function moduleInStack(error: unknown): string | undefined {
  const folders = (error instanceof Error ? (error.stack ?? "") : "").matchAll(/\/modules\/([\w-]+)\//g);
  return [...folders].map(([, id]) => id).find((id) => id !== MODULE_ID);
}

/** Runs the adapter modules that the GM has ticked, and stands in for the core that they and active ones wait for. */
export class AdapterLoader {
  /** The inactive modules whose files this page has taken in. */
  readonly loaded = new Set<string>();
  /** The first failure of each module. */
  readonly failures = new Map<string, string>();
  readonly #api: DeckhandApi;
  readonly #layers = new Map<Family, Layer>();
  readonly #listeners = new Listeners(
    [...EARLY_HOOKS, "ready", ...FAMILIES.map(({ readyHook }) => readyHook)],
    (moduleId, error) => this.#fail(moduleId ?? moduleInStack(error) ?? MODULE_ID, error),
  );
  #queue = Promise.resolve();

  constructor(api: DeckhandApi) {
    this.#api = api;
  }

  /** Loads what is not loaded yet. It starts after the hook that calls it has ended, and never rejects. */
  catchUp(): Promise<void> {
    for (const family of FAMILIES) {
      this.#queue = this.#queue.then(() => this.#start(family)).catch((error) => this.#fail(MODULE_ID, error));
    }
    return this.#queue;
  }

  async #start(family: Family): Promise<void> {
    if (isCoreActive(family)) return;
    const modules = installedAdapters().flatMap(({ module, family: own }) => (own === family ? module : []));
    const due = modules.filter(({ id, active }) => !active && tickedIds().includes(id) && !this.loaded.has(id));
    const isAwaited = modules.some(({ active }) => active) || listenersOf(family.readyHook).length > 0;
    if (due.length === 0 && (!isAwaited || this.#layers.has(family))) return;

    const layer = this.#layers.get(family) ?? (await family.supply(this.#api));
    this.#layers.set(family, layer);
    for (const module of due) await this.#load(module);

    for (const hook of EARLY_HOOKS) this.#listeners.replay(hook);
    if (family.announces === "afterReady") this.#listeners.replay("ready");
    const announced = layer.announce((...args) => this.#listeners.tell(family.readyHook, args));
    this.#listeners.replay("ready");
    await announced;
  }

  async #load(module: Module): Promise<void> {
    this.loaded.add(module.id);
    try {
      addStyles(module);
      await Promise.race([addLanguages(module, (error) => this.#fail(module.id, error)), deadline()]);
      const claim = this.#listeners.watch(module.id);
      await Promise.race([runScripts(module), deadline()]).finally(claim);
    } catch (error) {
      this.#listeners.drop(module.id);
      this.#fail(module.id, error);
    }
  }

  #fail(moduleId: string, error: unknown): void {
    console.error(`${MODULE_ID} | ${moduleId}`, error);
    if (this.failures.has(moduleId)) return;
    const message = messageOf(error);
    this.failures.set(moduleId, message);
    if (error instanceof RegistrationError) return;
    notify("error", t("adapters.failed", { module: moduleTitle(moduleId), message }));
  }
}
