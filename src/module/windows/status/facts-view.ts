import type { StatusParts } from ".";
import { compareNames } from "../../base/names";
import { MODULE_ID } from "../../../link/names";
import type { Deck } from "../../keys/deck";
import type { Key } from "../../keys/key";
import type { LinkStatus } from "../../link/status";
import { t } from "../../base/i18n";
import { moduleTitle } from "../../base/notify";

export function factsView({ state, plugin }: LinkStatus, { deck, systems, trees }: StatusParts): object[] {
  const { version } = game.modules.get(MODULE_ID);
  const devices = (deck()?.devices ?? []).map((device) => t("link.facts.device", device));
  const { kind, moduleId } = trees.source();
  const registered = new Set(systems.all.map((registration) => registration.moduleId));
  registered.delete(MODULE_ID);
  const facts = {
    versions: [t(plugin ? "link.facts.both" : "link.facts.moduleOnly", { version, plugin: plugin?.version ?? "" })],
    devices: state.name === "connected" && devices.length === 0 ? [t("link.facts.noDevice")] : devices,
    adapter: [t(`link.facts.sources.${kind}`, { module: moduleTitle(moduleId), system: game.system.title })],
    modules: [...registered].map(moduleTitle),
  };
  return Object.entries(facts)
    .filter(([, values]) => values.length > 0)
    .map(([id, values]) => ({ id, label: t(`link.facts.${id}`), values }));
}

/** Counted from 1, as a person would. */
function placeOf({ device, controller, position }: Key, { devices }: Deck): string {
  const name = devices.find(({ id }) => id === device.id)?.name ?? device.id;
  if (!position) return t("link.errors.multiAction", { device: name });
  return t(`link.errors.${controller}`, { device: name, column: position.column + 1, row: position.row + 1 });
}

export function keyErrorsView(deck: Deck): object[] {
  return deck.keys
    .filter(({ lastError }) => lastError)
    .map((key) => ({ place: placeOf(key, deck), message: key.lastError, isOver: !key.face.error }))
    .sort((a, b) => compareNames(a.place, b.place));
}
