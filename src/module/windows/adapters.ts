import { MODULE_ID } from "../../link/names";
import { anywayIds, saveTicks, tickedIds } from "../compat/adapters/choice";
import { FAMILIES } from "../compat/adapters/families";
import { installedAdapters, isCoreActive, type Adapter } from "../compat/adapters/installed";
import type { AdapterLoader } from "../compat/adapters/loader";
import type { Misfit } from "../compat/adapters/requirements";
import { t } from "../base/i18n";
import { notify } from "../base/notify";

const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;

type RenderContext = foundry.applications.api.ApplicationV2.RenderContext;

function stateOf({ module, family }: Adapter, loader: AdapterLoader, misfits: Misfit[]): string {
  if (loader.failures.has(module.id)) return "failed";
  if (module.active) return "active";
  if (isCoreActive(family)) return "coreActive";
  if (!loader.loaded.has(module.id)) return misfits.some(({ holdsBack }) => holdsBack) ? "heldBack" : "off";
  return tickedIds().includes(module.id) ? "loaded" : "leaving";
}

function rowOf(adapter: Adapter, loader: AdapterLoader, misfits: Misfit[]): object {
  const { id, title, version, active } = adapter.module;
  const state = stateOf(adapter, loader, misfits);
  const isFixed = active || isCoreActive(adapter.family);
  return {
    id,
    title,
    state,
    origin: t("adapters.origin", { version, family: adapter.family.name }),
    note: t(`adapters.states.${state}`, { family: adapter.family.name, message: loader.failures.get(id) ?? "" }),
    isTicked: active || tickedIds().includes(id),
    isFixed,
    misfit: isFixed ? "" : misfits.map(({ text }) => text).join(" "),
    isAnyway: anywayIds().includes(id),
  };
}

/** The GM's list of installed adapter modules. Foundry constructs a menu's class itself, hence the closure. */
function adaptersWindow(loader: AdapterLoader): new () => foundry.applications.api.ApplicationV2.Any {
  async function save(_event: Event, form: HTMLFormElement): Promise<void> {
    const boxes = [...form.querySelectorAll<HTMLInputElement>("input:enabled")];
    const isUnloading = boxes.some(({ name, checked }) => !checked && loader.loaded.has(name));
    // Only the edited ones, since another GM may have changed the others since the window opened.
    const edited = boxes.filter(({ checked, defaultChecked }) => checked !== defaultChecked);
    const ticks = (idOf: (box: HTMLInputElement) => string | undefined): Map<string, boolean> =>
      new Map(edited.map((box) => [idOf(box) ?? "", box.checked] as const).filter(([id]) => id));
    await saveTicks(
      ticks(({ name }) => name),
      ticks(({ dataset }) => dataset.anyway),
    );
    // Scripts that have run cannot be taken back.
    if (isUnloading) notify("info", t("adapters.reload"));
  }

  return class AdaptersWindow extends HandlebarsApplicationMixin(ApplicationV2) {
    static override DEFAULT_OPTIONS = {
      id: "deckhand-adapters",
      tag: "form",
      window: { title: "DECKHAND.adapters.title", icon: "fa-solid fa-puzzle-piece" },
      position: { width: 520 },
      form: { handler: save, closeOnSubmit: true },
    };

    static override PARTS = { list: { template: `modules/${MODULE_ID}/templates/adapters.hbs` } };

    protected override async _prepareContext(): Promise<RenderContext> {
      const families = game.i18n.getListFormatter({ type: "disjunction" }).format(FAMILIES.map(({ name }) => name));
      const { misfitsOf } = await import("../compat/adapters/requirements");
      const view: object = {
        intro: t("adapters.intro", { families }),
        empty: t("adapters.empty", { families, system: game.system.title }),
        rows: installedAdapters().map((adapter) => rowOf(adapter, loader, misfitsOf(adapter))),
      };
      return { ...view };
    }
  };
}

export function registerAdaptersMenu(loader: AdapterLoader): void {
  game.settings.registerMenu(MODULE_ID, "adapters", {
    name: "DECKHAND.adapters.title",
    label: "DECKHAND.adapters.menu.label",
    hint: "DECKHAND.adapters.menu.hint",
    icon: "fa-solid fa-puzzle-piece",
    type: adaptersWindow(loader),
    restricted: true,
  });
}
