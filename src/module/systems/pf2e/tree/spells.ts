import type { ActionData, ActionHandler, Aim } from "../../../api/types";
import { readEach, t } from "../../kit";
import { castingsOf, overlayOf, sheetOf, slotsOf, spellbooksOf, type Casting } from "../spells";
import { localize, type Actor2e, type SheetData, type SlotGroup, type Spell } from "../system";
import { costMarks, costText, counted, LIKELY } from "./looks";

function aimOf({ isAttack, damageKinds, traits, system: { area, defense, target } }: Spell): Aim | undefined {
  if (!isAttack && !defense?.save && damageKinds.size === 0) return undefined;
  // The number of targets is only in a text, such as "1 or 2 creatures".
  const isForSeveral = !isAttack && (Boolean(area) || /[2-9]/.test(target?.value ?? ""));
  return { targets: isForSeveral ? "area" : "one", helps: damageKinds.has("healing") && !traits.has("void") };
}

function variantSteps(spell: Spell, value: string): ActionData[] {
  // A scroll or wand posts its card as it is, and that asks for the variant.
  const variants = spell.hasVariants && !spell.parentItem ? spell.overlays.overrideVariants : [];
  const steps = variants
    .toSorted((a, b) => a.sort - b.sort)
    .map((variant) => ({
      ...{ id: overlayOf(variant), name: variant.name, img: spell.img, aim: aimOf(variant) },
      // The forms of Heal differ in little else.
      info1: { text: costText(variant.actionGlyph) },
      encodedValue: `${value}|${overlayOf(variant)}`,
    }));
  // The aimed steps of one list share their targets, so a form for an area among others gets a list of its own.
  const usual = steps.find(({ aim }) => aim)?.aim?.targets;
  return steps.map((step) =>
    step.aim && step.aim.targets !== usual ? { ...step, aim: undefined, steps: [step] } : step,
  );
}

function spellAction({ spell, rank, uses, slotId }: Casting, path: string[], likely: number | undefined): ActionData {
  const encodedValue = ["cast", ...path, spell.id].join("|");
  const isHeightened = !spell.isCantrip && !spell.traits.has("focus") && rank > spell.baseRank;
  const canCast = slotId !== undefined;
  const steps = canCast ? variantSteps(spell, encodedValue) : [];
  return {
    ...{ id: [...path, spell.id].join("-"), name: spell.name, img: spell.img, encodedValue, ...counted(uses) },
    listName: isHeightened ? t("pf2e.heightened", { name: spell.name, rank }) : undefined,
    // The spell of a scroll is in no collection.
    uuid: (spell.parentItem ?? spell).uuid,
    cssClass: canCast ? "" : "disabled",
    marks: [
      ...costMarks(spell.actionGlyph),
      ...(isHeightened ? [{ icon: `fas fa-${rank < 10 ? rank : "x"}`, name: t("pf2e.rank", { rank }) }] : []),
    ],
    likely: likely && aimOf(spell) ? (spell.parentItem ? LIKELY.spare : likely + rank / 100) : undefined,
    ...(steps.length > 0 ? { steps } : { aim: canCast && !spell.hasVariants ? aimOf(spell) : undefined }),
  };
}

function slotActions(bookId: string, sheet: SheetData, { id, label, uses }: SlotGroup): ActionData[] {
  const slots = slotsOf(uses);
  if (id === "cantrips" || sheet.isFocusPool || !slots?.max) return [];
  const left = counted(slots);
  return Object.entries({ spend: -1, regain: 1 }).map(([verb, change]) => ({
    ...{ id: `${bookId}-${id}-${verb}`, img: `fas fa-${change < 0 ? "minus" : "plus"}`, ...left },
    name: t(`pf2e.${verb}`, { name: localize(label) }),
    encodedValue: `slot|${bookId}|${id}|${change}`,
  }));
}

export async function addSpells(handler: ActionHandler, actor: Actor2e): Promise<void> {
  const offered = new Set<string>();
  const bestStrike = Math.max(0, ...(actor.system.actions ?? []).map(({ totalModifier = 0 }) => totalModifier));
  for (const book of spellbooksOf(actor)) {
    const sheet = await sheetOf(book);
    const ranks = sheet.groups
      .map((group) => ({ group, castings: castingsOf(actor, sheet, group) }))
      .filter(({ castings }) => castings.length > 0);
    // The entry of an unidentified wand must not show that it holds a spell.
    if (ranks.length === 0) continue;
    const dc = book.entry.statistic?.dc.value;
    // Who casts better than they strike leads with spells.
    const likely = (dc ?? 0) - 10 > bestStrike ? LIKELY.casterSpell : LIKELY.spell;
    const entry = { id: `entry-${book.id}`, name: sheet.name, type: "system-derived", img: "icons/svg/book.svg" };
    handler.addGroup({ ...entry, info1: { text: dc && t("pf2e.dc", { dc }) } }, { id: "spells", type: "system" });
    for (const { group, castings } of ranks) {
      const rank = { id: `spells-${book.id}-${group.id}`, name: localize(group.label), type: "system-derived" };
      handler.addGroup({ ...rank, info1: counted(slotsOf(group.uses)).info1 }, entry);
      const actions = readEach(castings, (casting) => {
        // Among the likeliest, a spell stands once, at the lowest rank that can be paid.
        const isLikely = casting.slotId !== undefined && !offered.has(casting.spell.id);
        if (isLikely) offered.add(casting.spell.id);
        return spellAction(casting, [book.id, String(group.id)], isLikely ? likely : undefined);
      });
      handler.addActions(actions, rank);
    }
    const slots = { id: `slots-${book.id}`, name: t("pf2e.groups.slots"), type: "system-derived" };
    handler.addGroup(slots, entry);
    handler.addActions(
      sheet.groups.flatMap((group) => slotActions(book.id, sheet, group)),
      slots,
    );
  }
}
