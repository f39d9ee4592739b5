// What system.ts declares, for the self-check to look for in the running system.
import type { Holder } from "../../api/types";
import { as5e, majorVersion, type Actor5e, type Item5e } from "./system";

const actors = (): Actor5e[] => game.actors.map(as5e);
const items = (): Item5e[] => actors().flatMap((actor) => [...actor.items]);

function actorData(type: string, members: string): Holder {
  return { name: `${type}.system`, members, sample: () => actors().find((actor) => actor.type === type)?.system };
}

function itemData(type: string, members: string): Holder {
  return { name: `${type}.system`, members, sample: () => items().find((item) => item.type === type)?.system };
}

function activity(type: string, members: string): Holder {
  const all = (): { type: string }[] => items().flatMap(({ system }) => [...(system.activities ?? [])]);
  return { name: `${type}Activity`, members, sample: () => all().find((each) => each.type === type) };
}

export function holders(): Holder[] {
  return [
    ...Object.entries({
      "game.system.config": `abilities activityActivationTypes actorSizes creatureTypes healingTypes tools
 conditionTypes.exhaustion.levels currencies damageTypes movementTypes skills
        spellLevels spellcasting.spell.getSpellSlotKey() spellcasting.spell.order`,
      "game.system.dice": "D20Roll() DamageRoll() aggregateDamageRolls()",
      "game.system.utils": "simplifyBonus()",
      "game.system.documents": "Trait.keyLabel()",
      "CONFIG.Actor.documentClass.prototype": `allApplicableEffects() applyDamage() applyTempHP() concentration
        endConcentration() longRest() rollAbilityCheck() rollConcentration() rollDeathSave() rollHitDie() rollInitiativeDialog()
        rollSavingThrow() rollSkill() rollToolCheck() shortRest()`,
      "CONFIG.Item.documentClass.prototype": "clone() use()",
    }).map(([name, members]) => ({ name, members })),
    actorData(
      "character",
      `abilities.dex.mod abilities.dex.save.value attributes.ac.value attributes.death.success attributes.exhaustion
      attributes.hd.value attributes.hp.effectiveMax attributes.hp.temp attributes.hp.value attributes.init.total
      attributes.movement.${majorVersion() < 6 ? "walk" : "speeds.walk"} attributes.prof attributes.spell.dc currency.gp details.xp.value skills.prc.passive
      skills.prc.total spells.pact spells.spell1.value tools`,
    ),
    actorData("npc", "attributes.ac.value attributes.hp.value resources.legact.value resources.legres.value"),
    itemData("weapon", "activities ammunitionOptions attackModes equipped identified quantity unidentified uses.value"),
    itemData("spell", "activities canPrepare level linkedActivity method prepared properties"),
    activity(
      "attack",
      `activation.type canUse consumption.spellSlot consumption.targets duration.units getDamageConfig() labels
      requiresSpellSlot rollAttack() rollDamage() use() uses`,
    ),
    activity("save", "damage.onSave save.ability save.dc.value"),
    activity("cast", "cachedSpell displayInSpellbook"),
  ];
}
