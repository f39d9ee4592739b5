// What every game system has. An adapter gets each part by having its group in the layout.
import { documentHooks } from "../base/hooks";
import { t } from "../base/i18n";
import { runMacro, usableMacros } from "../effects/macros";
import { UserError } from "../base/notify";
import type { Subject } from "../policy/subjects";
import { switchCombatants, switchHidden } from "../effects/tokens";
import type { ActionData, GroupData } from "../api/adapter-data";
import { openSheet, type ActionHandler } from "../api/classes/handlers";
import { requireAllowed } from "../policy/rights";

const PACK_KINDS = ["Macro", "RollTable", "JournalEntry"];
type Pack = foundry.documents.collections.CompendiumCollection.Any;

/** With several tokens, a toggle brings them all to one state. */
export function tokenActions(subjects: Subject[], handler?: Pick<ActionHandler, "press">): ActionData[] {
  const tokens = subjects.flatMap(({ token }) => token ?? []);
  if (tokens.length === 0) return [];
  const isFighting = (): boolean => tokens.every(({ inCombat }) => inCombat);
  const isHidden = (): boolean => tokens.every(({ hidden }) => hidden);
  const combat: ActionData = {
    id: "toggleCombat",
    name: t(isFighting() ? "tree.removeFromCombat" : "tree.addToCombat"),
    img: "icons/svg/combat.svg",
    onClick: () => switchCombatants(tokens),
  };
  const visibility: ActionData = {
    id: "toggleVisibility",
    name: t(isHidden() ? "tree.makeVisible" : "tree.makeInvisible"),
    img: "icons/svg/cowled.svg",
    onClick: () => switchHidden(tokens, handler?.press),
  };
  return game.user.isGM ? [combat, visibility] : [combat];
}

/** A macro runs once. With several subjects it finds them as the selected tokens. */
function macroActions({ subjects: [subject = {}] }: ActionHandler): ActionData[] {
  return usableMacros().map((macro) => ({
    id: macro.id ?? macro.uuid,
    name: macro.name,
    img: macro.img,
    uuid: macro.uuid,
    onClick: () => runMacro(macro, subject),
  }));
}

async function openEntry(pack: Pack, id: string, subject: Subject): Promise<unknown> {
  const entry = await pack.getDocument(id);
  if (!entry) throw new UserError(t("tree.noAction"));
  if (entry instanceof JournalEntry) requireAllowed("Other.Journal");
  return entry instanceof Macro ? runMacro(entry, subject) : openSheet(entry);
}

function packGroup(pack: Pack, handler: ActionHandler): GroupData {
  const [subject = {}] = handler.subjects;
  return {
    id: pack.collection.replace(".", "-"),
    name: pack.title,
    type: "core",
    settings: { style: "tab", sort: true },
    async loadActions() {
      handler.rebuildOn("updateCompendium");
      return (await pack.getIndex()).map((entry) => ({
        id: entry._id,
        name: entry.name,
        img: "img" in entry && typeof entry.img === "string" ? entry.img : undefined,
        uuid: entry.uuid,
        onClick: () => openEntry(pack, entry._id, subject),
      }));
    },
  };
}

export function addCommonActions(handler: ActionHandler): void {
  const draft = handler.groupHandler;
  draft.addActions(tokenActions(handler.subjects, handler), { id: "token", type: "system" });

  const macros = { id: "macros", type: "core" };
  if (draft.getGroup(macros)) {
    draft.rebuildOn(documentHooks("Macro"));
    draft.addActions(macroActions(handler), macros);
  }

  for (const pack of game.packs.filter(({ visible, documentName }) => visible && PACK_KINDS.includes(documentName))) {
    const group = packGroup(pack, handler);
    draft.addGroup(group, { id: "compendiums", type: "core" });
    // A layout may have it in another place too.
    draft.updateGroup(group);
  }
}
