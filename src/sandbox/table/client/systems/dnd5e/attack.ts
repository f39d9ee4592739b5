import type { Data } from "../../../shared/objects";
import { Activity } from "./activity";
import { rollD20, type Call, type D20Roll, type Test } from "./dice";
import { attackAbility, attackParts } from "./formulas";
import { isVersion6, signed, simplify } from "./rules";

/** The wanted one if it is offered, else the first. */
const among = (offered: (string | undefined)[], wanted?: string): string | undefined =>
  wanted && offered.includes(wanted) ? wanted : offered[0];
const values = (options?: Data[] | null): string[] => options?.map(({ value }) => value) ?? [];

export class AttackActivity extends Activity {
  override get ability(): string | null {
    return attackAbility(this);
  }

  override get actionType(): string {
    const { value, classification } = this.attack.type;
    return `${value === "ranged" ? "r" : "m"}${classification === "spell" ? "s" : "w"}ak`;
  }

  override prepareFinalData(): void {
    const { attack, item } = this;
    attack.type.value ||= item.system.type?.value?.endsWith("R") ? "ranged" : "melee";
    attack.type.classification ||= this.isSpell ? "spell" : "weapon";
    const either = !attack.ability && item.system.properties.has("fin") ? ["str", "dex"] : [];
    if (isVersion6()) attack.abilities = new Set([this.ability ?? [], either].flat());
    super.prepareFinalData();
    const data = this.getRollData();
    const bonus = attackParts(this).reduce<number>((total, part) => total + simplify(part, data), 0);
    Object.assign(this.labels, { modifier: String(bonus), toHit: signed(bonus) });
  }

  /** Ammunition that is named but gone gives none, not another. */
  #choices(config: Data): Data {
    const { system } = this.item;
    const last = { ...this.item.getFlag("dnd5e", `last.${this.id}`), ...config };
    const stock = values(system.ammunitionOptions);
    return {
      ability: among([...(this.attack.abilities ?? [])], last.ability),
      ammunition: last.ammunition === undefined ? stock[0] : stock.find((id) => id === last.ammunition),
      attackMode: among(values(system.attackModes), last.attackMode),
      mastery: among(values(system.masteryOptions), last.mastery),
    };
  }

  async rollAttack(...[config = {}, ...rest]: Call): Promise<D20Roll[] | null> {
    const { item, actor } = this;
    let choices: Data = {};
    const build = (final: Data): Partial<Test> => {
      choices = Object.fromEntries(Object.entries(this.#choices(final)).filter(([, value]) => value));
      return {
        parts: [...attackParts(this, choices.ability), actor?.items.get(choices.ammunition)?.system.magicalBonus],
        options: { ...choices, criticalSuccess: this.attack.critical.threshold ?? 20 },
        flags: { ...this.messageFlags, roll: { type: "attack", ...choices } },
      };
    };
    const test = {
      actor,
      name: "Attack",
      flavor: `${item.name} - Attack Roll`,
      parts: [],
      data: this.getRollData(),
      build,
    };
    const rolls = await rollD20(test, { ...config, subject: this }, ...rest);
    if (!rolls) return null;
    if (Object.keys(choices).length > 0) await this.remember(choices);
    const spent = actor?.items.get(choices.ammunition ?? (choices.attackMode?.startsWith("thrown") ? item.id : ""));
    if (!spent?.isOwner || spent.system.properties.has("ret")) return rolls;
    const quantity = Math.max(spent.system.quantity - 1, 0);
    const isDestroyed = quantity === 0 && choices.ammunition && spent.system.uses.autoDestroy;
    await (isDestroyed ? spent.delete() : spent.update({ "system.quantity": quantity }));
    return rolls;
  }

  override rollFollowUp({ event }: Data): Promise<unknown> {
    return this.rollAttack({ event });
  }
}
