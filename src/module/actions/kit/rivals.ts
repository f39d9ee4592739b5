import type { Form, SettingValue } from "../../../form";
import type { DeckAction } from "../../api/deck-action";
import type { Rivals } from "../../api/deck-kit";
import type { Registered } from "../../api/registration";

const STAT_LIST = "tokenMode.stats.mode";
/** A module that brings both is a whole adapter, not an addition to one. */
const TELLTALE_STATS = ["HP", "AC"];

/** `registered` is asked each time, since modules may register at any time. */
export function rivalsIn(registered: () => readonly Registered[], moduleId: string, actionId: string): Rivals {
  const known = new WeakMap<DeckAction, Form>();

  function patchesOf(action: DeckAction): Form {
    try {
      const patches = known.get(action) ?? action.settingsConfig?.() ?? [];
      const appending = patches.filter((patch) => Array.isArray(patch?.appendOptions));
      known.set(action, appending);
      return appending;
    } catch {
      // The catalog reports a faulty form, and leaves it out.
      return [];
    }
  }

  function offers(listId: string | undefined, value: SettingValue | undefined): boolean {
    return registered()
      .filter((each) => each.moduleId !== moduleId)
      .flatMap(({ actions }) => actions.filter(({ id }) => id === actionId))
      .flatMap(patchesOf)
      .some(({ id, appendOptions }) => id === listId && appendOptions?.some((option) => option?.value === value));
  }

  return {
    offers,
    get replaceUs() {
      return TELLTALE_STATS.every((stat) => offers(STAT_LIST, stat));
    },
    yieldIn(form) {
      if (this.replaceUs) return [];
      return form.map(({ appendOptions, ...setting }) => ({
        ...setting,
        ...(appendOptions && { appendOptions: appendOptions.filter(({ value }) => !offers(setting.id, value)) }),
      }));
    },
  };
}
