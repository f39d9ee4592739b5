// What system.ts declares, for the self-check to look for in the running system.
import type { Holder } from "../../api/types";
import { as2e, damageRollClass, type Actor2e } from "./system";

const actors = (): Actor2e[] => game.actors.map(as2e);
const creatures = (): Actor2e[] => actors().filter(({ type }) => type === "character" || type === "npc");

function actor(type: string, members: string): Holder {
  return { name: type, members, sample: () => actors().find((each) => each.type === type) };
}

function item(type: string, members: string): Holder {
  return {
    name: type,
    members,
    sample: () =>
      actors()
        .flatMap(({ items }) => [...items])
        .find((each) => each.type === type),
  };
}

const CREATURE = `armorClass.value conditions.active getResource() hitPoints.temp hitPoints.value initiative.roll()
  initiative.statistic movement.speeds perception.roll() rollRecovery() saves.will.dc.value saves.will.mod
  skills.athletics.roll() rollOptions.all spellcasting.canCastConsumable() spellcasting.collections
  synthetics.toggles system.actions system.attributes.dying.max system.attributes.shield.raised updateResource()`;

export function holders(): Holder[] {
  return [
    ...Object.entries({
      "game.pf2e": `actions.get() actions.raiseAShield() actions.restForTheNight() actions.treatWounds()
        ConditionManager.conditions ConditionManager.getCondition() ElementalBlast() rollItemMacro() settings.metagame.results settings.tokens.nameVisibility`,
      "CONFIG.PF2E": "conditionTypes damageTypes effectTraits saves skills",
      "CONFIG.Combatant.documentClass.prototype": "toggleDefeated()",
      "game.user.settings": "showCheckDialogs showDamageDialogs",
      "CONFIG.Actor.documentClass.prototype": `applyDamage() decreaseCondition() getContextualClone() getSelfRollOptions()
        getStatistic() increaseCondition() isOfType() toggleRollOption() undoDamage()`,
    }).map(([name, members]) => ({ name, members })),
    {
      name: "DamageRoll.prototype",
      members: "alter()",
      sample: () => damageRollClass()?.prototype ?? {},
    },
    actor("character", `${CREATURE} system.resources.heroPoints`),
    actor("npc", CREATURE),
    {
      name: "strike",
      members: "critical() damage() item.isMelee label ready slug variants.0.label variants.0.roll()",
      sample: () =>
        creatures()
          .flatMap(({ system }) => system.actions ?? [])
          .find(({ type }) => type === "strike"),
    },
    {
      name: "spellcasting",
      members: "entry.cast() entry.getSheetData() id",
      sample: () => creatures().flatMap(({ spellcasting }) => [...(spellcasting?.collections ?? [])])[0],
    },
    item(
      "spell",
      "atWill baseRank damageKinds hasVariants isAttack loadVariant() overlays rank rollAttack() rollDamage() system.cast.focusPoints",
    ),
    item("action", "actionCost frequency getOriginData()"),
    item("weapon", "attach() dealsDamage isIdentified system.traits.toggles.update()"),
    item("consumable", "consume() quantity uses"),
    item("effect", "decrease() increase() isExpired isIdentified"),
  ];
}
