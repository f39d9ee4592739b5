// The adapter for pf2e 7 and 8, and for sf2e. docs/pf2e.md lists what it calls.
import type { ActionHandler, DeckhandApi, Defaults, PoolFilter, RollHandler } from "../../api/types";
import { isBuiltInWanted } from "../choice";
import { MODULE_ID } from "../kit";
import { conceals } from "./concealment";
import { conditionsOf } from "./conditions";
import { systemFits } from "./fit";
import { changeHealth, undoHealth } from "./health";
import { outcome } from "./outcome";
import { watchAttacks } from "./penalty";
import { as2e } from "./system";
import { buildActions } from "./tree/build";
import { click } from "./tree/click";
import { layout } from "./tree/layout";
import { vitals } from "./vitals";

const FILTERS: Record<string, PoolFilter> = {
  strikes: { label: "pf2e.groups.strikes", conditions: ["group: strikes"] },
  reactions: { label: "pf2e.groups.reactions", conditions: ["group: reactions"], sort: "name" },
};

export function register(api: DeckhandApi): void {
  const ids = { systemId: game.system.id, moduleId: MODULE_ID };
  // These two are of use even where the adapter stands down.
  api.registerSystem({ ...ids, filters: FILTERS, selfCheck: async () => (await import("./members")).holders() });
  const isWanted = isBuiltInWanted("pf2e.setting");
  if (!systemFits()) return;
  // A GM who prefers the generic actions still has secrets to keep, and conditions to show.
  api.registerSystem({ ...ids, conceals, statusesOf: (actor) => conditionsOf(as2e(actor)).map(({ slug }) => slug) });
  if (!isWanted) return;
  watchAttacks();

  class Actions extends api.ActionHandler {
    override buildSystemActions(): Promise<void> {
      return buildActions(this);
    }
  }

  class Rolls extends api.RollHandler {
    override handleActionClick(_event: PointerEvent, encodedValue: string | null): Promise<unknown> {
      return click(this, encodedValue ?? "");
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
  }

  api.registerSystem({
    ...ids,
    SystemManager,
    rules: { outcome, vitals, changeHealth, undoHealth },
    trial: async () => (await import("./trial")).trial(),
    loadActions: async () => (await import("./deck")).deckActions(),
  });
}
