// `activity.use`, from the dialog to the follow-up roll.
import { deepClone, type Data } from "../../../shared/objects";
import { game } from "../../core/game";
import { Hooks } from "../../core/hooks";
import { notify } from "../../core/notify";
import type { Activity } from "./activity";
import { DND5E } from "./config";
import { ask } from "./dialogs";
import { postCard, type Call } from "./dice";
import { addStatus } from "./follow-ups";
import { entries, fill, isVersion6 } from "./rules";

function withDefaults(activity: Activity, usage: Data): Data {
  const { item, actor, consumption, target } = activity;
  const config = deepClone(usage);
  const linked = activity.getLinkedActivity(config.cause?.activity);
  if (config.create !== false)
    fill(config, { create: { measuredTemplate: Boolean(target.template.type) && target.prompt } });
  if (config.consume !== false) {
    const action = Boolean(DND5E.activityActivationTypes[activity.activation.type]?.consume);
    const spellSlot = !linked && activity.requiresSpellSlot && consumption.spellSlot;
    if (config.consume !== true)
      fill(config, { consume: { action, spellSlot, resources: [...consumption.targets.keys()] } });
    config.hasConsumption =
      action || spellSlot || consumption.targets.length > 0 || linked?.consumption.targets.length > 0;
  }
  // A spell's free follow-up costs its wand nothing either.
  const resources = linked?.consumption.targets.length > 0 && !(activity.isSpell && !consumption.spellSlot);
  if (linked) fill(config, { cause: { activity: linked.relativeUUID, resources } });
  if (activity.requiresSpellSlot) {
    const { level, method } = item.system;
    const slot = linked?.spell?.level
      ? `spell${linked.spell.level}`
      : DND5E.spellcasting[method].getSpellSlotKey(level);
    fill(config, { spell: { slot } });
  }
  config.scaling = (linked ? linked.consumption.scaling.allowed : activity.canScale) ? (config.scaling ?? 0) : false;
  if (activity.requiresConcentration && !game.settings.get("dnd5e", "disableConcentration")) {
    const held = [...(actor?.concentration.effects ?? [])];
    fill(config, { concentration: { begin: true } });
    if (held.length >= actor?.system.attributes.concentration.limit) config.concentration.end ??= held[0]?.id;
  }
  activity.prepareUsage(config);
  return config;
}

function needsDialog({ concentration, create, consume, cause, hasConsumption, scaling }: Data): boolean {
  const anyOf = (options: Data = {}): boolean =>
    Object.values(options).some((value) => value === true || value?.length);
  const consumes = hasConsumption && (anyOf(consume) || cause?.resources === true);
  return concentration?.begin === true || anyOf(create) || consumes || scaling !== false;
}

/** A spell offers each slot that can cast it. */
async function configure({ item, actor, requiresSpellSlot }: Activity, config: Data): Promise<boolean> {
  const slots = entries(requiresSpellSlot ? actor?.system.spells : {})
    .filter(([, { max, level }]) => max && level >= item.system.level)
    .map(([id, { label, value }]) => [id, `${label} (${value})`]);
  const choice = await ask("activity-usage", item.name, slots.length > 0 ? Object.fromEntries(slots) : { use: "Use" });
  if (choice && slots.length > 0) config.spell.slot = choice;
  return choice !== null;
}

export async function use(
  original: Activity,
  ...[usage = {}, dialog = {}, message = {}]: Call
): Promise<Data | undefined> {
  const { item, actor } = original;
  if (!actor) return undefined;
  if (!item.isOwner || !original.canUse) {
    notify("error", item.isOwner ? `${original.name} cannot be used now.` : `You do not own ${item.name}.`);
    return undefined;
  }
  const config = withDefaults(original, usage);
  // Hooks get copies to change. In version 6's `documents/activity/mixin.mjs`, the card has no flags yet.
  const data = isVersion6() ? { system: {} } : { flags: {} };
  [dialog, message] = [{ configure: true, ...dialog }, fill(deepClone(message), { data })];
  if (!Hooks.call("dnd5e.preUseActivity", original, config, dialog, message)) return undefined;
  if (dialog.configure && needsDialog(config) && !(await configure(original, config))) return undefined;

  const spellLevel = original.isSpell ? actor.system.spells?.[config.spell?.slot]?.level : undefined;
  if (spellLevel) config.scaling = spellLevel - item.system.level;
  // Only this copy is raised, so a later roll on the actor's own activity is at the spell's base level.
  const raised = item.clone({ flags: { dnd5e: { scaling: config.scaling || 0 } } }, { keepId: true });
  const activity: Activity = raised.system.activities.get(original.id);
  const updates = await activity.consume(config, message);
  if (!updates) return undefined;

  const effects = [];
  if (config.concentration?.begin) {
    const changes = {
      name: `Concentrating: ${item.name}`,
      origin: item.uuid,
      "flags.dnd5e.item.id": item.id,
      "flags.dnd5e.scaling": config.scaling,
    };
    effects.push(await addStatus(actor, "concentrating", changes, false));
    await actor.effects.get(config.concentration.end)?.delete();
  }
  const card = { flags: { dnd5e: activity.messageFlags }, system: { scaling: config.scaling || 0, spellLevel } };
  const results = { effects, templates: [], updates, message: await postCard(item, card, message) };
  Hooks.callAll("dnd5e.postCreateUsageMessage", activity, results.message);
  if (config.create?.measuredTemplate) await ask("area-placement", item.name, { place: "Place the Area" });
  await activity.finishUsage(config, results);
  const carriesOn = Hooks.call("dnd5e.postUseActivity", activity, config, results);
  if (carriesOn && config.subsequentActions !== false) void activity.rollFollowUp(config);
  return results;
}
