import { mergeObject, type Data } from "../../../shared/objects";
import { CONFIG, type StatusEffect } from "../../core/config";
import { game } from "../../core/game";
import { Hooks } from "../../core/hooks";
import type { Roll } from "../../dice/roll";
import { Combatant } from "../../documents/combat";
import { ActiveEffect5e } from "./active-effect";
import { Actor5e } from "./actor";
import { toolName } from "./actor-rolls";
import { Combat5e } from "./combat";
import { DND5E, titled } from "./config";
import { aggregateDamageRolls, BasicRoll, D20Roll, DamageRoll, SKIP_KEYS } from "./dice";
import { Item5e } from "./item";
import { entries, simplify, staticID } from "./rules";
import { TokenDocument5e } from "./token";
import { translations } from "./translations";

const SETTINGS = {
  rulesVersion: "modern",
  allowRests: true,
  attackRollVisibility: "none",
  bloodied: "player",
  disableConcentration: false,
  allowSummoning: false,
  movementAutomation: "full",
};

class Combatant5e extends Combatant {
  override getInitiativeRoll(formula?: string | null): Roll {
    return (this.actor as Actor5e | null)?.getInitiativeRoll() ?? super.getInitiativeRoll(formula);
  }
}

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
  const dice = { BasicRoll, D20Roll, DamageRoll };
  const documents = { Actor5e, Item5e, ActiveEffect5e, Trait: { keyLabel: toolName } };
  Hooks.once("i18nInit", () => void mergeObject(game.i18n.translations, translations(), { overwrite: false }));
  // Registered before any module's, so it runs first.
  Hooks.once("init", () => {
    CONFIG.DND5E = DND5E;
    CONFIG.Actor.documentClass = Actor5e;
    CONFIG.Item.documentClass = Item5e;
    CONFIG.ActiveEffect.documentClass = ActiveEffect5e;
    CONFIG.statusEffects = statusEffects();
    Object.assign(CONFIG.specialStatusEffects, { BLIND: "blinded", CONCENTRATING: "concentrating" });
    CONFIG.Token.documentClass = TokenDocument5e;
    CONFIG.Combat.documentClass = Combat5e;
    CONFIG.Combatant.documentClass = Combatant5e;
    Object.assign(CONFIG.Dice, dice);
    CONFIG.Dice.rolls.push(...Object.values(dice));
    for (const type of Object.keys(game.system.documentTypes.Item)) CONFIG.Item.typeLabels[type] = `TYPES.Item.${type}`;
    const dnd5e = Object.assign(game.system, {
      config: DND5E,
      dice: { ...dice, aggregateDamageRolls },
      documents,
      utils: { simplifyBonus: simplify },
    });
    for (const holder of [game, globalThis]) Object.assign(holder, { dnd5e });
    for (const [action, keys] of Object.entries(SKIP_KEYS)) {
      game.keybindings.register("dnd5e", action, { name: titled(action), editable: keys.map((key) => ({ key })) });
    }
    for (const [key, value] of Object.entries(SETTINGS)) {
      game.settings.register("dnd5e", key, { scope: "world", type: value.constructor, default: value });
    }
  });
}
