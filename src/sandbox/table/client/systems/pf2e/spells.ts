// `actor.spellcasting.collections`: a spellcasting entry's spells by rank, and how each kind of entry pays.
import type { Data, Loose } from "../../../shared/objects";
import { Collection } from "../../core/collection";
import { notify } from "../../core/notify";
import { textKey } from "./config";
import { Statistic } from "./dice";

const RANKS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const CANTRIPS = textKey("Spellcasting.", "cantrips");

const rankOf = (spell: Loose): number => (spell.isCantrip ? 0 : spell.rank);
const ordinal = (rank: number): string => `${rank}${["st", "nd", "rd"][rank - 1] ?? "th"} Rank`;

class Entry {
  readonly id: string;
  readonly name: string;
  readonly category: string;
  readonly statistic?: Statistic;
  /** For the spell of an item: the entry that casts it. */
  readonly original?: Entry;

  /** Rituals and the spells of items have no item of their own, and so no `system`. */
  constructor(
    readonly actor: Loose,
    readonly item: Loose,
    readonly spells: Loose[],
  ) {
    [this.id, this.name, this.category] = [item.id, item.name, item.system?.prepared?.value ?? item.category];
    [this.original, this.statistic] = [item.original, item.original?.statistic];
    if (!item.system) return;
    const { value = 0, dc = 10 } = item.system.spelldc ?? {};
    const more = { dc: { value: dc + actor.adjustment } };
    this.statistic = new Statistic(actor, "spell-attack", this.name, value + actor.adjustment, "attack-roll", more);
  }

  get system(): Data | undefined {
    return this.item.system;
  }

  get isFlexible(): boolean {
    return this.system?.prepared.flexible === true;
  }

  get isPrepared(): boolean {
    return this.category === "prepared";
  }

  #slots(rank: number): Data {
    return { value: 0, max: 0, prepared: [], ...this.system?.slots?.[`slot${rank}`] };
  }

  #group(rank: number): Data {
    const { value, max, prepared } = this.#slots(rank);
    const own = this.spells.filter((spell) => rankOf(spell) === rank);
    if (this.isPrepared && !(this.isFlexible && rank > 0)) {
      const byId = new Map(this.spells.map((spell) => [spell.id, spell]));
      const active = Array.from({ length: Math.max(max, prepared.length) }, (_, slot) => {
        const spell = byId.get(prepared[slot]?.id);
        return spell ? { spell, castRank: rank || spell.rank, expended: prepared[slot].expended ?? false } : null;
      });
      return { uses: { max }, active };
    }
    if (rank > 0 && (this.category === "spontaneous" || this.isFlexible)) {
      const signatures = this.spells.filter(
        (spell) => spell.system.location.signature && spell.baseRank <= rank && max > 0,
      );
      const virtual = signatures
        .filter((spell) => rankOf(spell) !== rank)
        .map((spell) => ({ spell, castRank: rank, virtual: true }));
      const active = [...own.map((spell) => ({ spell })), ...virtual].map((each) => ({
        ...each,
        expended: value === 0,
      }));
      return { uses: { value, max }, active };
    }
    const uses = this.category === "focus" && rank > 0 ? this.actor.system.resources.focus : undefined;
    const isSpent = (spell: Loose): boolean =>
      this.category === "innate" && !spell.atWill && !spell.system.location.uses.value;
    return { uses, active: own.map((spell) => ({ spell, expended: isSpent(spell) })) };
  }

  async getSheetData(): Promise<Data> {
    const groups = RANKS.map((rank): Data => ({
      id: rank || "cantrips",
      label: rank ? ordinal(rank) : CANTRIPS,
      ...this.#group(rank),
    }));
    const { id, name, category, isPrepared, isFlexible } = this;
    const kinds = { isPrepared, isFlexible, isInnate: category === "innate", isFocusPool: category === "focus" };
    return { id, name, category, ...kinds, groups: groups.filter(({ active }) => active.length > 0) };
  }

  setSlotExpendedState(rank: number, slot: number, expended: boolean): Promise<unknown> {
    const prepared = this.#slots(rank).prepared.map((each: Data, index: number) =>
      index === slot ? { ...each, expended } : each,
    );
    return this.item.update({ [`system.slots.slot${rank}.prepared`]: prepared });
  }

  /** Nothing if there is nothing left to pay with. */
  #pay(spell: Loose, rank: number, slotId?: number): Promise<unknown> | undefined {
    const spend = (holder: Loose, path: string, left = 0): Promise<unknown> | undefined =>
      left > 0 ? holder.update({ [path]: left - 1 }) : undefined;
    const { value, prepared } = this.#slots(rank);
    if (spell.system.cast.focusPoints > 0)
      return spend(this.actor, "system.resources.focus.value", this.actor.system.resources.focus?.value);
    if (this.category === "innate") return spend(spell, "system.location.uses.value", spell.system.location.uses.value);
    if (!this.isPrepared || this.isFlexible) return spend(this.item, `system.slots.slot${rank}.value`, value);
    const slot = slotId ?? prepared.findIndex(({ id, expended }: Data) => id === spell.id && !expended);
    return prepared[slot] && !prepared[slot].expended ? this.setSlotExpendedState(rank, slot, true) : undefined;
  }

  /** Pays and posts the card. It rolls nothing, and resolves alike when it refuses. */
  async cast(spell: Loose, { rank = spell.rank, slotId, consume = true, message = true }: Data = {}): Promise<void> {
    const payment = consume && this.system && !spell.atWill ? this.#pay(spell.original ?? spell, rank, slotId) : true;
    if (!payment) return notify("warn", `${spell.name} cannot be cast: nothing is left to pay with.`);
    await payment;
    const overlayIds = [...(spell.appliedOverlays?.values() ?? [])];
    if (message) await (spell.loadVariant({ castRank: rank, overlayIds }) ?? spell).toMessage();
  }
}

export function spellcastingOf(actor: Loose): Data {
  const { spellcastingEntry, spell, consumable } = actor.itemTypes;
  const within = (id: string | null): Loose[] =>
    spell.filter(({ system }: Data) => (system.location.value ?? null) === id);
  const entries: Entry[] = spellcastingEntry.map((item: Loose) => new Entry(actor, item, within(item.id)));
  // Only a caster can use a scroll. The entry is named after the item.
  for (const item of entries.length > 0 ? consumable : []) {
    const holder = { id: `${item.id}-casting`, name: item.name, category: "items", original: entries[0] };
    if (item.system.spell) entries.push(new Entry(actor, holder, [item.embeddedSpell]));
  }
  const rituals = within(null).filter(({ system }) => system.ritual);
  if (rituals.length > 0)
    entries.push(new Entry(actor, { id: "rituals", name: "Rituals", category: "ritual" }, rituals));
  const collections = entries.map((entry): [string, unknown] => {
    const spells = new Collection(entry.spells.map((each): [string, unknown] => [each.id, each]));
    const setSlotExpendedState = entry.setSlotExpendedState.bind(entry);
    return [entry.id, Object.assign(spells, { id: entry.id, name: entry.name, entry, setSlotExpendedState })];
  });
  return { collections: new Collection(collections), canCastConsumable: () => spellcastingEntry.length > 0 };
}
