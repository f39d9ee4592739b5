import { compareNames } from "../../base/names";
import { getPath } from "../../../form";
import type { DeckhandApi } from "../../api";
import type { Button, KeySettings } from "../../api/deck-action";
import { fire } from "../../base/hooks";

interface Sortable {
  name?: string;
  sort?: number;
}

const ORDERS: Record<string, (a: Sortable, b: Sortable) => number> = {
  name: (a, b) => compareNames(a.name ?? "", b.name ?? ""),
  order: (a, b) => (a.sort ?? 0) - (b.sort ?? 0),
};

/** A mode that one key sets and another uses up, such as advantage on the next roll. */
class ModeSwitcher {
  #value: unknown;
  #resetTo: unknown;
  readonly #hook: string;

  constructor(initial: unknown, hook: string) {
    this.#value = initial;
    this.#hook = hook;
  }

  set(value: unknown, resetTo?: unknown): void {
    [this.#value, this.#resetTo] = [value, resetTo];
    fire(this.#hook);
  }

  get(useUp = false): unknown {
    const value = this.#value;
    if (useUp && this.#resetTo != null && this.#resetTo !== "none") this.set(this.#resetTo);
    return value;
  }
}

/** Whether `checked` is at least `required`. */
function compareVersions(checked: string | number, required: string | number): boolean {
  return !foundry.utils.isNewerVersion(String(required), String(checked));
}

/** `materialDeck.Helpers`. */
export function createHelpers(api: DeckhandApi): object {
  return {
    ModeSwitcher,
    getButtonAction: (button?: Button) => button?.action,
    getButtonSettings: (button?: Button) => button?.settings,
    sort(documents: Iterable<Sortable>, mode: string): Sortable[] {
      const order = ORDERS[mode];
      return order ? [...documents].sort(order) : [...documents];
    },
    stringIncludes: (text?: string, part?: string) =>
      Boolean(part) &&
      String(text ?? "")
        .toLowerCase()
        .includes(String(part).toLowerCase()),
    capitalizeFirstLetter: (text = "") => text.charAt(0).toUpperCase() + text.slice(1),
    /** Whether a sync group holds all of `values`. Modules do not say on which device, so any will do. */
    isSynced(values: KeySettings, switchId: string, prefix: string, action: string): boolean {
      const leaves = Object.keys(foundry.utils.flattenObject(values));
      const onePerDevice = new Map(api.buttons().map((button) => [button.device.id, button]));
      return [...onePerDevice.values()].some((button) => {
        const shared = button.shared(action, switchId);
        return shared !== undefined && leaves.every((leaf) => shared[prefix + leaf] === getPath(values, leaf));
      });
    },
    compareVersions,
    compatibleCore: (required: string) => compareVersions(game.version, required),
    compatibleSystem: (required: string) => compareVersions(game.system.version, required),
    notifyNoPermission: () => api.permissions.warnDenied(),
  };
}
