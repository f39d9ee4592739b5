// The adapter for dnd5e 5.x. docs/dnd5e.md lists what it calls.
import { MODULE_ID } from "../../../link/names";
import type { DeckhandApi } from "../../api";
import { t } from "../../base/i18n";
import type { Defaults } from "../../api/adapter-data";
import type { ActionHandler, RollHandler } from "../../api/classes/handlers";
import type { DeckHalf } from "..";
import { systemFits } from "./fit";
import { buildActions } from "./tree/build";
import { click } from "./tree/click";
import { layout } from "./tree/layout";

declare global {
  interface SettingConfig {
    "deckhand.builtInAdapter": boolean;
    "deckhand.preparedSpellsOnly": boolean;
  }
}

function checkbox(id: string): { name: string; hint: string; config: true; type: BooleanConstructor } {
  return { name: t(`dnd5e.settings.${id}.name`), hint: t(`dnd5e.settings.${id}.hint`), config: true, type: Boolean };
}

/** Gives the loader of its deck half, unless it declines. */
export function register(api: DeckhandApi): (() => Promise<DeckHalf>) | undefined {
  game.settings.register(MODULE_ID, "builtInAdapter", {
    ...checkbox("builtInAdapter"),
    scope: "world",
    default: true,
    requiresReload: true,
  });
  if (!game.settings.get(MODULE_ID, "builtInAdapter") || !systemFits()) return undefined;

  class Actions extends api.ActionHandler {
    override buildSystemActions(): void {
      buildActions(this, { preparedOnly: game.settings.get(MODULE_ID, "preparedSpellsOnly") });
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
      const setting = { ...checkbox("preparedSpellsOnly"), default: false, onChange };
      game.settings.register(MODULE_ID, "preparedSpellsOnly", { ...setting, scope: "user" });
    }
  }

  api.registerSystem({ systemId: "dnd5e", moduleId: MODULE_ID, SystemManager });
  return () => import("./deck");
}
