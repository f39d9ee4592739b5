import type { Data } from "../../../shared/objects";
import { Collection } from "../../core/collection";
import { Item } from "../../documents/item";
import { migrateItem } from "./migrate";
import { entries, prepareUses, slug } from "./rules";

export class Item5e extends Item {
  static override migrateData(source: Data): Data {
    migrateItem(source);
    return source;
  }

  get identifier(): string {
    return this.system.identifier || slug(this.name);
  }

  get areEffectsSuppressed(): boolean {
    const { equipped, attuned, attunement, type } = this.system;
    const worn = this.type !== "consumable" || ["rod", "trinket", "wand"].includes(type.value);
    return (worn && equipped === false) || (attunement === "required" && !attuned);
  }

  override prepareBaseData(): void {
    const { system } = this;
    if (system.properties) system.properties = new Set(system.properties);
    if (system.activities) system.activities = new Collection(entries(system.activities));
  }

  override prepareDerivedData(): void {
    const { armor, attuned, attunement } = this.system;
    if (armor?.value && (attuned || attunement !== "required")) armor.value += Number(armor.magicalBonus ?? 0);
  }

  /** Runs after the actor's own preparation, since formulas refer to it. */
  prepareFinalAttributes(): void {
    const data = { ...this.actor?.getRollData(), item: this.system };
    for (const { uses } of [this.system, ...(this.system.activities ?? [])]) if (uses) prepareUses(uses, data);
  }
}
