// The adapter for any game system. It knows only what Foundry itself knows of an actor.
import type { ActionHandler, DeckhandApi, Defaults, GroupData, RollHandler } from "../../api/types";
import { MODULE_ID, t } from "../kit";
import { buildActions } from "./build";
import { click } from "./click";
import { FILTERS } from "./filters";

function group(id: string, type: string, groups: GroupData[] = []): GroupData {
  return { id, type, name: t(`generic.groups.${id}`), groups };
}

function layout(): GroupData[] {
  const untitled = (data: GroupData): GroupData => ({ ...data, settings: { showTitle: false } });
  return [
    group("items", "system"),
    group("status", "custom", [group("bars", "system"), group("conditions", "system")]),
    group("macros", "custom", [untitled(group("macros", "core"))]),
    group("compendiums", "core"),
    group("utility", "custom", [group("combat", "system"), group("token", "system")]),
  ];
}

export function register(api: DeckhandApi): void {
  class GenericActions extends api.ActionHandler {
    override buildSystemActions(): void {
      buildActions(this);
    }
  }

  class GenericRolls extends api.RollHandler {
    override handleActionClick(_event: PointerEvent, encodedValue: string | null): Promise<unknown> {
      return click(this, encodedValue ?? "");
    }
  }

  class SystemManager extends api.SystemManager {
    override getActionHandler(): ActionHandler {
      return new GenericActions();
    }

    override getRollHandler(): RollHandler {
      return new GenericRolls();
    }

    override registerDefaults(): Defaults {
      return { layout: layout() };
    }
  }

  api.registerSystem({
    systemId: "*",
    moduleId: MODULE_ID,
    SystemManager,
    filters: FILTERS,
    loadActions: async () => (await import("./unclaimed")).unclaimedActions(api),
  });
}
