import type { Data } from "../../../shared/objects";
import { CONFIG, type StatusEffect } from "../../core/config";
import { game } from "../../core/game";
import { Hooks } from "../../core/hooks";
import { ActiveEffect5e } from "./active-effect";
import { Actor5e } from "./actor";
import { DND5E } from "./config";
import { Item5e } from "./item";
import { entries, staticID } from "./rules";

const SETTINGS = { rulesVersion: "modern", allowRests: true, bloodied: "player", disableConcentration: false };

function statusEffects(): StatusEffect[] {
  const hidden = entries(DND5E.encumbrance.effects).map(
    ([id, status]) => [id, { ...status, hud: false }] as [string, Data],
  );
  return [...entries(DND5E.statusEffects), ...entries(DND5E.conditionTypes), ...hidden].map(([id, status]) => ({
    ...(status as StatusEffect),
    id,
    _id: staticID(`dnd5e${id}`),
  }));
}

export function installDnd5e(): void {
  // Registered before any module's, so it runs first.
  Hooks.once("init", () => {
    CONFIG.DND5E = DND5E;
    CONFIG.Actor.documentClass = Actor5e;
    CONFIG.Item.documentClass = Item5e;
    CONFIG.ActiveEffect.documentClass = ActiveEffect5e;
    CONFIG.statusEffects = statusEffects();
    Object.assign(CONFIG.specialStatusEffects, { BLIND: "blinded", CONCENTRATING: "concentrating" });
    Object.assign(game.system, { config: DND5E });
    for (const [key, value] of Object.entries(SETTINGS)) {
      game.settings.register("dnd5e", key, { scope: "world", type: value.constructor, default: value });
    }
  });
}
