// The system's labels that modules look up.
import { expandObject, type Data } from "../../../shared/objects";
import { DND5E, names } from "./config";

const LABELS = `AC:AC, HP:HP, AbbreviationDC:DC, AbbreviationLevel:Lvl, Abilities, Ability, AbilityModifier, AbilityScore,
  AbilityUseCast:Cast Spell, Action, ActionAbil:Ability Check, ActionPl:Actions, ActionUtil:Utility, Advantage,
  ArmorClass, Attack, AttackRoll, Attributes, Attuned, BonusAction, ClassSaves:Saving Throws,
  ComponentMaterial:Material, ComponentSomatic:Somatic, ComponentVerbal:Verbal, Concentration, Conditions,
  ContextMenuActionEquip:Equip, ContextMenuActionPrepare:Prepare, ContextMenuActionUnequip:Unequip,
  ContextMenuActionUnprepare:Unprepare, Critical, CriticalHit, Currency, Damage, DeathSave:Death Saves, Default,
  Disadvantage, Effect, EffectPassive:Passive Effects, EffectTemporary:Temporary Effects, Effects, Encumbrance,
  Equipped, Exhaustion, Features, Filter, HitDice, HitPoints, HitPointsTempShort:Temporary HP, Initiative, Inspiration,
  Inventory, Level, Modifier, MythicActionLabel:Mythic Action, Normal, Number, PactMagic, Proficiency,
  ProficiencyBonus, Quantity, Range, Reaction, ReactionPl:Reactions, Ritual, RitualAbbr:R,
  SaveBonus:Saving Throw Bonus, SavingThrow, Skill, Skills, Special, Speed, SpellCantrip:Cantrip,
  SpellPrepAlways:Always Prepared, SpellPrepPrepared:Prepared, SpellPrepared:Prepared, SpellUnprepared:Unprepared,
  Spellbook, Spellcasting, ToHit, Type, Unequipped:Not Equipped, Use, Uses, Value, of:of, per:per,
  ACTIVITY.FIELDS.img.label:Icon, ACTIVITY.FIELDS.name.label:Name, ATTACK.Mode.Label:Attack Mode,
  ATTACK.Mode.Offhand:Offhand, ATTACK.Mode.OneHanded:One-Handed, ATTACK.Mode.Thrown:Thrown,
  ATTACK.Mode.ThrownOffhand:Offhand Throw, ATTACK.Mode.TwoHanded:Two-Handed, CAST.SECTIONS.Spellbook:Additional Spells,
  CONSUMPTION.FIELDS.consumption.spellSlot.label:Consume Spell Slot, CONSUMPTION.Type.SpellSlots.Label:Spell Slots,
  ENCHANT.FIELDS.restrictions.type.label:Item Type, ENCHANTMENT.Period.AtWill:At Will, ExperiencePoints.Abbreviation:XP,
  FACILITY.FIELDS.order.label:Order, LegendaryAction.Label:Legendary Action, REST.Long.Label:Long Rest,
  REST.Short.Label:Short Rest, RollConfiguration.Configuration:Configuration, Rule.Type.Condition:Condition,
  SAVE.Title.one:Save, Scroll.RequiresConcentration:Requires Concentration`;

const ITEM_TYPES = `background, backgroundPl:Backgrounds, class, classPl:Classes, consumable, consumablePl:Consumables,
  container, containerPl:Containers, equipment, equipmentPl:Equipment, feat:Feature, featurePl:Features, loot,
  lootPl:Loot, race:Species, raceLegacyPl:Races, spell, spellPl:Spells, subclass, subclassPl:Subclasses, tool,
  toolPl:Tools, weapon, weaponPl:Weapons`;

export function translations(): Data {
  const levels = Object.entries(DND5E.spellLevels).map(([level, label]) => [`SpellLevel${level}`, label]);
  return {
    DND5E: expandObject({ ...names(LABELS), ...Object.fromEntries(levels) }),
    TYPES: { Item: names(ITEM_TYPES), Actor: names("character:Player Character, npc:Non-Player Character") },
  };
}
