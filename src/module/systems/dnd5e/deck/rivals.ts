import type { DeckAction, Form, Registered, SettingValue } from "../../../api/types";
import { MODULE_ID } from "../../kit";
import { STAT_LIST } from "./stats";

/** A module that brings both is a whole dnd5e adapter, not an addition to this one. */
const TELLTALE_STATS = ["HP", "AC"];

/** What other modules add to one action. They may register at any time. */
export class Rivals {
  readonly #registered: () => readonly Registered[];
  readonly #actionId: string;
  readonly #patches = new WeakMap<DeckAction, Form>();

  constructor(registered: () => readonly Registered[], actionId: string) {
    this.#actionId = actionId;
    this.#registered = registered;
  }

  get replaceUs(): boolean {
    return TELLTALE_STATS.every((stat) => this.offers(STAT_LIST, stat));
  }

  /** Whether one of them adds this option to that list. */
  offers(listId: string | undefined, value: SettingValue | undefined): boolean {
    return this.#registered()
      .filter(({ moduleId }) => moduleId !== MODULE_ID)
      .flatMap(({ actions }) => actions.filter(({ id }) => id === this.#actionId))
      .flatMap((action) => this.#patchesOf(action))
      .some(({ id, appendOptions }) => id === listId && appendOptions?.some((option) => option?.value === value));
  }

  /** Our settings, less what the others bring. */
  yieldIn(form: Form): Form {
    if (this.replaceUs) return [];
    return form.map(({ appendOptions, ...setting }) => ({
      ...setting,
      ...(appendOptions && { appendOptions: appendOptions.filter(({ value }) => !this.offers(setting.id, value)) }),
    }));
  }

  #patchesOf(action: DeckAction): Form {
    try {
      const patches = this.#patches.get(action) ?? action.settingsConfig?.() ?? [];
      const appending = patches.filter((patch) => Array.isArray(patch?.appendOptions));
      this.#patches.set(action, appending);
      return appending;
    } catch {
      // The catalog reports a faulty form, and leaves it out.
      return [];
    }
  }
}
