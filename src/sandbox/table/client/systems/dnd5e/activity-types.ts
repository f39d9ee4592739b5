// What each type of activity adds to the common one.
import { mergeObject, type Data } from "../../../shared/objects";
import { canvas } from "../../canvas/canvas";
import { game } from "../../core/game";
import { notify } from "../../core/notify";
import type { Roll } from "../../dice/roll";
import { Activity } from "./activity";
import { AttackActivity } from "./attack";
import { DND5E } from "./config";
import { ask } from "./dialogs";
import { postCard, rollBasic, type Call } from "./dice";
import type { Item5e } from "./item";
import { fill, isVersion6, simplify } from "./rules";

const browse = ({ item }: Activity): Promise<string | null> =>
  ask("compendium-browser", item.name, { select: "Select" });

/** Casts a spell from an item, through a copy of the spell that the actor holds. */
class CastActivity extends Activity {
  get cachedSpell(): Item5e | undefined {
    return this.actor?.items.find(({ flags }) => flags.dnd5e?.cachedFor === this.relativeUUID);
  }

  get displayInSpellbook(): boolean {
    return this.canUse && this.item.system.magicAvailable !== false && this.spell?.spellbook;
  }

  override async use(...call: Call): Promise<Data | undefined> {
    if (!this.cachedSpell) notify("error", `The sandbox has no compendium to take ${this.item.name}'s spell from.`);
    return this.cachedSpell?.use(...call);
  }
}

/** Runs another activity of its item, and pays for that in its own way. */
class ForwardActivity extends Activity {
  declare activity: Data;

  override async use(...[usage = {}, ...rest]: Call): Promise<Data | undefined> {
    const own = { cause: { activity: this.relativeUUID }, consume: { resources: false, spellSlot: false } };
    return this.item.system.activities.get(this.activity.id)?.use(mergeObject(own, usage), ...rest);
  }
}

class UtilityActivity extends Activity {
  declare roll: Data;

  async rollFormula(...[config = {}, dialog, message]: Call): Promise<Roll[] | undefined> {
    const { actor, item, roll } = this;
    if (!roll.formula) return undefined;
    const flags = { ...this.messageFlags, roll: { type: "generic" } };
    const test = { actor, name: "Formula", flavor: item.name, parts: [roll.formula], data: this.getRollData(), flags };
    return rollBasic(test, { ...config, subject: this }, { configure: roll.prompt, ...dialog }, message);
  }
}

/** Its use only posts the card, whose buttons roll. */
class CheckActivity extends Activity {
  declare check: Data;

  override prepareFinalData(): void {
    super.prepareFinalData();
    const { check, actor } = this;
    check.associated = new Set(check.associated);
    if (check.ability === "spellcasting") check.ability = this.spellcastingAbility;
    const { calculation, formula } = check.dc;
    const ability = calculation === "spellcasting" ? this.spellcastingAbility : calculation;
    check.dc.value = actor?.system.abilities?.[ability]?.dc ?? (simplify(formula, this.getRollData()) || null);
  }

  getAbility(id: string): string | null {
    const ofTool = id in DND5E.tools && this.item.type === "tool" && this.item.system.ability;
    return this.check.ability || ofTool || (DND5E.skills[id] ?? DND5E.tools[id])?.ability || null;
  }
}

abstract class ProfiledActivity extends Activity {
  declare profiles: Data[];

  get availableProfiles(): Data[] {
    return this.profiles.filter(({ level }) => this.reaches(level));
  }
}

/** With no compendium, a token that bears the profile's name stands for the creature. */
class SummonActivity extends ProfiledActivity {
  declare summon: Data;
  declare creatureSizes: Set<string>;
  declare creatureTypes: Set<string>;

  get canSummon(): boolean {
    return game.user.can("TOKEN_CREATE") && (game.user.isGM || game.settings.get("dnd5e", "allowSummoning"));
  }

  override prepareFinalData(): void {
    super.prepareFinalData();
    [this.creatureSizes, this.creatureTypes] = [new Set(this.creatureSizes), new Set(this.creatureTypes)];
  }

  override prepareUsage(config: Data): void {
    const [[first], [creatureSize], [creatureType]] = [this.availableProfiles, this.creatureSizes, this.creatureTypes];
    if (config.create !== false) config.create.summons ??= Boolean(this.canSummon && first && this.summon.prompt);
    fill(config, { summons: { profile: first?._id, creatureSize, creatureType } });
  }

  override async finishUsage({ create, summons }: Data, results: Data): Promise<void> {
    const profile = this.profiles.find(({ _id }) => _id === summons.profile);
    if (!create?.summons || !profile || !this.canSummon) return;
    if (this.summon.mode === "cr" && !(await browse(this))) return;
    if (!(await ask("token-placement", this.item.name, { place: "Place the Token" }))) return;
    const token = { name: profile.name || this.item.name, x: 0, y: 0, flags: { dnd5e: { summon: summons } } };
    results.summoned = await canvas.scene?.createEmbeddedDocuments("Token", [token]);
  }
}

/** The use only chooses the creature, and a button on the card transforms. Version 6's mode `form` applies an effect. */
class TransformActivity extends ProfiledActivity {
  declare transform: Data;
  declare effects: Data[];

  get #isForm(): boolean {
    return isVersion6() && this.transform.mode === "form";
  }

  override get availableProfiles(): Data[] {
    return this.#isForm ? this.effects.filter(({ level }) => this.reaches(level)) : super.availableProfiles;
  }

  override async rollFollowUp({ transform }: Data): Promise<void> {
    const { actor, item, uuid } = this;
    if (!this.#isForm || !actor) return;
    await actor.effects.find(({ origin }) => origin === uuid)?.delete();
    const form = item.effects.get(transform.profile)?.toObject();
    if (form) await actor.createEmbeddedDocuments("ActiveEffect", [{ ...form, origin: uuid }]);
  }

  override prepareUsage(config: Data): void {
    fill(config, { transform: { profile: this.availableProfiles[0]?._id } });
  }

  override async finishUsage({ transform }: Data, { message }: Data): Promise<void> {
    await message.setFlag("dnd5e", "transform.profile", transform.profile);
    if (transform.profile && this.transform.mode && !this.#isForm) await browse(this);
  }
}

/** The item to enchant is then dropped on the card. */
class EnchantActivity extends Activity {
  declare effects: Data[];

  get availableEnchantments(): Data[] {
    return this.effects.filter(({ _id, level }) => this.item.effects.has(_id) && this.reaches(level));
  }

  override prepareFinalData(): void {
    super.prepareFinalData();
    for (const each of this.effects) {
      const get = (): unknown => {
        if (isVersion6()) console.warn("An activity's `effect` has become `getEffect()`.");
        return this.item.effects.get(each._id);
      };
      Object.defineProperty(each, "effect", { get, configurable: true });
    }
  }

  override prepareUsage(config: Data): void {
    config.enchantmentProfile ??= this.availableEnchantments[0]?._id;
  }

  override async finishUsage({ enchantmentProfile }: Data, { message }: Data): Promise<void> {
    await message.setFlag("dnd5e", "use.enchantmentProfile", enchantmentProfile);
  }
}

/** Of version 6. A button on the card plans the move. */
class TeleportActivity extends Activity {
  readonly canPlanTeleport = true;

  planTeleport(): Promise<unknown> {
    return ask("token-placement", this.item.name, { place: "Teleport" });
  }
}

/** A bastion facility's. It has no activation, costs, range or uses. */
class OrderActivity extends Activity {
  override prepareFinalData(): void {}

  override async use(...[, dialog = {}, message = {}]: Call): Promise<Data | undefined> {
    if (dialog.configure === false) throw new TypeError("An order has no costs until its dialog sets them.");
    if (!(await ask("activity-usage", this.item.name, { use: "Execute Order" }))) return undefined;
    return { message: await postCard(this.item, {}, message) };
  }
}

const CLASSES: Record<string, new (data: Data, item: Item5e) => Activity> = {
  attack: AttackActivity,
  cast: CastActivity,
  check: CheckActivity,
  enchant: EnchantActivity,
  forward: ForwardActivity,
  order: OrderActivity,
  summon: SummonActivity,
  teleport: TeleportActivity,
  transform: TransformActivity,
  utility: UtilityActivity,
};

export const createActivity = (data: Data, item: Item5e): Activity => new (CLASSES[data.type] ?? Activity)(data, item);
