// Spells by entry and rank, and casting them.
import { knownItem, readEach, t, UserError } from "../kit";
import { itemOf, postedBy, type Message } from "./chat";
import { nextIncreases } from "./penalty";
import { FOCUS, resourceOf } from "./resources";
import { attackParams, spending, type Roller } from "./rolls";
import {
  found,
  plainItem,
  type Actor2e,
  type Count,
  type SheetData,
  type SlotGroup,
  type Spell,
  type Spellbook,
} from "./system";

/** One spell in one rank of one entry, however many slots it fills there. */
export interface Casting {
  spell: Spell;
  rank: number;
  /** The first of its slots that is not spent. Absent if there is nothing to pay with. */
  slotId?: number;
  uses?: Count;
}

/** The system gives these one use like any other, and its bestiaries mark them in the name alone. */
const isUnlimited = ({ name }: Spell): boolean => /\(.*\b(at will|constant)\b/i.test(name);

/** Nothing for slots that are not counted down. Some of the system's own NPCs store these as text. */
export function slotsOf(uses: SlotGroup["uses"]): Count | undefined {
  return uses?.value === undefined ? undefined : { value: Number(uses.value), max: Number(uses.max) };
}

function usesOf(actor: Actor2e, spell: Spell, sheet: SheetData, group: SlotGroup, slots: Count): Count | undefined {
  const { parentItem } = spell;
  if (parentItem) return parentItem.uses && parentItem.uses.max > 1 ? parentItem.uses : undefined;
  if (spell.system.cast.focusPoints > 0) return resourceOf(actor, FOCUS) ?? { value: 0, max: 0 };
  if (spell.atWill || isUnlimited(spell)) return undefined;
  if (sheet.isInnate) return spell.system.location.uses;
  if (sheet.isPrepared && !sheet.isFlexible) return slots;
  return slotsOf(group.uses);
}

/** Without the spells that are concealed from this user. */
export function castingsOf(actor: Actor2e, sheet: SheetData, group: SlotGroup): Casting[] {
  const slots = group.active.flatMap((slot, slotId) => (slot ? [{ ...slot, slotId }] : []));
  return readEach(Map.groupBy(slots, ({ spell }) => spell.id).values(), (same) => {
    const [first] = same;
    if (!first || knownItem(plainItem(first.spell)).state !== "open") return undefined;
    const { spell, castRank } = first;
    const left = same.filter(({ expended }) => !expended || spell.atWill || isUnlimited(spell));
    const uses = usesOf(actor, spell, sheet, group, { value: left.length, max: same.length });
    const isEmpty = uses?.value === 0 || spell.parentItem?.quantity === 0 || spell.parentItem?.uses?.value === 0;
    return { spell, rank: castRank ?? spell.rank, uses, slotId: isEmpty ? undefined : left[0]?.slotId };
  });
}

export function spellbooksOf(actor: Actor2e): Spellbook[] {
  return [...(actor.spellcasting?.collections ?? [])];
}

export function sheetOf(book: Spellbook): Promise<SheetData> {
  return book.entry.getSheetData({ spells: book });
}

export const overlayOf = (variant: Spell): string => variant.appliedOverlays?.get("override") ?? "";

export async function findCasting(
  actor: Actor2e,
  [bookId = "", groupId, spellId]: string[],
): Promise<[Spellbook, Casting]> {
  const book = found(actor.spellcasting?.collections.get(bookId));
  const sheet = await sheetOf(book);
  const group = found(sheet.groups.find(({ id }) => String(id) === groupId));
  return [book, found(castingsOf(actor, sheet, group).find(({ spell }) => spell.id === spellId))];
}

/** The spell of a chat card. Nothing while the card still asks for the variant. */
export function spellOf(message: Message): Spell | undefined {
  const item = itemOf(message);
  const spell = item?.type === "spell" ? (item as unknown as Spell) : undefined;
  return spell && (!spell.hasVariants || overlayOf(spell)) ? spell : undefined;
}

export function rollSpellAttack(roller: Roller, spell: Spell): Promise<unknown> {
  const { event, ...more } = attackParams(roller);
  return spell.rollAttack(event, nextIncreases(roller.actor) + 1, more);
}

/** `path` is the ids of the entry, the rank's group, the spell and its variant. An attack is rolled at once. */
export function cast(roller: Roller, path: string[]): Promise<unknown> {
  return spending(roller, async () => {
    const [{ entry }, { spell, rank, slotId }] = await findCasting(roller.actor, path);
    // The system would warn, and resolve as if it had cast.
    if (slotId === undefined) throw new UserError(t("pf2e.nothingLeft", { name: spell.name }));
    const overlayIds = path.slice(3).filter(Boolean);
    const variant = (overlayIds.length > 0 && spell.loadVariant({ castRank: rank, overlayIds })) || spell;
    const { parentItem } = spell;
    const pay = (): Promise<unknown> =>
      parentItem?.consume() ?? entry.cast(variant, { rank, slotId, consume: !isUnlimited(spell) });
    // Only the card knows which entry casts a scroll that is gone, and a cast that was refused has none.
    const card = await postedBy(roller.actor, pay, Boolean(parentItem));
    const posted = card && spellOf(card);
    return posted?.isAttack ? rollSpellAttack(roller, posted) : undefined;
  });
}
