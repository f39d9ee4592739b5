// The adapter for dnd5e 5 and 6. docs/dnd5e.md lists what it calls.
import type { ActionHandler, DeckhandApi, Defaults, RollHandler } from "../../api/types";
import { isBuiltInWanted } from "../choice";
import { MODULE_ID, t } from "../kit";
import { conceals } from "./concealment";
import { systemFits } from "./fit";
import { rules } from "./rules";
import { buildActions } from "./tree/build";
import { click } from "./tree/click";
import { layout } from "./tree/layout";
import { watchTurns } from "./turn";

declare global {
  interface SettingConfig {
    "deckhand.preparedSpellsOnly": boolean;
    "deckhand.hideSpentItems": boolean;
    "deckhand.hideUnequippedItems": boolean;
  }
}

function checkbox(id: string): { name: string; hint: string; config: true; type: BooleanConstructor } {
  return { name: t(`dnd5e.settings.${id}.name`), hint: t(`dnd5e.settings.${id}.hint`), config: true, type: Boolean };
}

export function register(api: DeckhandApi): void {
  const ids = { systemId: "dnd5e", moduleId: MODULE_ID };
  // This is of use even where the adapter stands down.
  api.registerSystem({ ...ids, selfCheck: async () => (await import("./members")).holders() });
  if (!isBuiltInWanted("dnd5e.settings.builtInAdapter") || !systemFits()) return;
  watchTurns();

  class Actions extends api.ActionHandler {
    override buildSystemActions(): void {
      buildActions(this, {
        preparedOnly: game.settings.get(MODULE_ID, "preparedSpellsOnly"),
        hideSpent: game.settings.get(MODULE_ID, "hideSpentItems"),
        hideUnequipped: game.settings.get(MODULE_ID, "hideUnequippedItems"),
      });
    }
  }

  class Rolls extends api.RollHandler {
    override handleActionClick(event: PointerEvent, encodedValue: string | null): Promise<unknown> {
      return click(this, event, encodedValue ?? "");
    }
  }

  class SystemManager extends api.SystemManager {
    override getActionHandler(): ActionHandler {
      return new Actions();
    }

    override getRollHandler(): RollHandler {
      return new Rolls();
    }

    override registerDefaults(): Defaults {
      return { layout: layout() };
    }

    override registerSettings(onChange: () => void): void {
      for (const id of ["preparedSpellsOnly", "hideSpentItems", "hideUnequippedItems"] as const) {
        game.settings.register(MODULE_ID, id, { ...checkbox(id), default: false, onChange, scope: "user" });
      }
    }
  }

  api.registerSystem({
    ...ids,
    SystemManager,
    conceals,
    rules,
    trial: async () => (await import("./trial")).trial(),
    loadActions: async () => (await import("./deck")).deckActions(api),
  });
}
