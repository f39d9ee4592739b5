import { MODULE_ID } from "../../../link/names";
import type { DeckhandApi } from "../../api";
import { RegistrationError } from "../../api/registration";
import { t } from "../../base/i18n";
import { messageOf, moduleTitle, notify } from "../../base/notify";
import { modulesInStack } from "../../base/stack";
import { waitBriefly } from "../../base/wait";
import { anywayIds, tickedIds } from "./choice";
import { FAMILIES, type Family, type Layer } from "./families";
import { addLanguages, addStyles, runScripts } from "./files";
import { allowFlags } from "./flags";
import { installedAdapters, isCoreActive, type Adapter, type Module } from "./installed";
import { Listeners, listenersOf } from "./listeners";

const EARLY_HOOKS = ["init", "i18nInit", "setup"];
const SLOWEST_LOAD_MS = 30_000;

function deadline(): Promise<never> {
  return new Promise((_resolve, reject) => setTimeout(() => reject(new Error(t("adapters.tooSlow"))), SLOWEST_LOAD_MS));
}

/** An active module's listeners were not watched, but its errors carry its folder. */
export function moduleInStack(error: unknown): string | undefined {
  return error instanceof Error ? modulesInStack(error).find(Boolean) : undefined;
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
  readonly #warned = new Set<string>();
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
    const adapters = installedAdapters().filter(({ family: own }) => own === family);
    const due: Module[] = [];
    for (const adapter of adapters) if (await this.#admit(adapter)) due.push(adapter.module);
    const isAwaited = adapters.some(({ module }) => module.active) || listenersOf(family.readyHook).length > 0;
    if (due.length === 0 && (!isAwaited || this.#layers.has(family))) return;

    const layer = this.#layers.get(family) ?? (await family.supply(this.#api));
    this.#layers.set(family, layer);
    for (const module of due) await this.#load(module);

    for (const hook of EARLY_HOOKS) this.#listeners.replay(hook);
    if (family.announces === "afterReady") this.#listeners.replay("ready");
    layer.announce(this.#listeners);
    this.#listeners.replay("ready");
  }

  /** Whether to load it now. The GM hears once of what its manifest asks for in vain. */
  async #admit(adapter: Adapter): Promise<boolean> {
    const { id, active, title } = adapter.module;
    if (active || !tickedIds().includes(id) || this.loaded.has(id)) return false;
    if (anywayIds().includes(id)) return true;
    const misfits = (await import("./requirements")).misfitsOf(adapter);
    const isHeldBack = misfits.some(({ holdsBack }) => holdsBack);
    if (misfits.length > 0 && game.user.isGM && !this.#warned.has(id)) {
      const reasons = misfits.map(({ text }) => text).join(" ");
      notify("warn", t(isHeldBack ? "adapters.heldBack" : "adapters.doubtful", { module: title, reasons }));
      this.#warned.add(id);
    }
    return !isHeldBack;
  }

  async #load(module: Module): Promise<void> {
    this.loaded.add(module.id);
    try {
      allowFlags(module.id);
      const languages = addLanguages(module, (error) => this.#fail(module.id, error));
      await Promise.race([Promise.all([languages, waitBriefly(addStyles(module))]), deadline()]);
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
