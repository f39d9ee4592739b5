// Policy for the trees of every adapter, including those that have never heard of it.
import type { Modifiers, TreeAction, TreeGroup } from "../api/tree";
import { knownItem, knowsEffect } from "../policy/concealment";
import { allows, requireAllowed, type CorePermission } from "../policy/rights";

const WITHOUT_COUNTS = { uses: undefined, info1: undefined, info2: undefined, info3: undefined };

function documentOf({ uuid }: TreeAction): unknown {
  return uuid && !uuid.startsWith("Compendium.") ? foundry.utils.fromUuidSync(uuid, { strict: false }) : undefined;
}

/** The action as this user may know it. A step stays even if its item is unknown, or a wand could not cast. */
export function knownAction(action: TreeAction, isStep = false): TreeAction | undefined {
  const document = documentOf(action);
  if (document instanceof ActiveEffect && !knowsEffect(document)) return undefined;
  const known = { ...action, ...(action.steps && { steps: knownGroup(action.steps, true) }) };
  if (!allows("Token.Stats")) Object.assign(known, WITHOUT_COUNTS);
  if (!(document instanceof Item)) return known;
  const { state, name, img } = knownItem(document);
  if (state === "open") return known;
  if (state === "unknown" && !isStep) return undefined;
  // Anyone can count a stack.
  const isStack = known.uses !== undefined && known.uses.max === undefined;
  const rename = (text: string): string =>
    name.includes(document.name) && text.includes(name) ? text : text.replaceAll(document.name, () => name);
  return {
    ...known,
    ...WITHOUT_COUNTS,
    ...(isStack && { uses: known.uses, info1: known.info1 }),
    name: rename(known.name),
    listName: known.listName && rename(known.listName),
    img: known.img === document.img ? img : known.img,
    tooltip: undefined,
    marks: undefined,
    steps: known.steps && { ...known.steps, name: rename(known.steps.name) },
  };
}

/** The group without what is concealed from this user. */
export function knownGroup(group: TreeGroup, isSteps = false): TreeGroup {
  if (game.user.isGM && allows("Token.Stats")) return group;
  return {
    ...group,
    ...(!allows("Token.Stats") && WITHOUT_COUNTS),
    groups: group.groups.map((inner) => knownGroup(inner, isSteps)),
    actions: group.actions.flatMap((action) => knownAction(action, isSteps) ?? []),
  };
}

/** What Token Action HUD and its adapters call these, in an action's type or id. */
const BY_CONVENTION = new Map<unknown, CorePermission>([
  ["macro", "Macro.All"],
  ["compendiumMacro", "Macro.All"],
  ["endTurn", "Combat.EndTurn"],
  ["initiative", "Combat.Initiative"],
  ["toggleCombat", "Combat.Tokens"],
]);

function conventionOf({ id, uuid, encodedValue, system }: TreeAction): CorePermission | undefined {
  if (/(^|\.)Macro\./.test(uuid ?? "")) return "Macro.All";
  const words: unknown[] = [Reflect.get(Object(system), "actionType"), ...(encodedValue?.split("|") ?? []), id];
  return words.map((word) => BY_CONVENTION.get(word)).find(Boolean);
}

/**
 * Deckhand's own effects ask for their permissions themselves. What an item or another module's code will change cannot
 * be known, so on a deck it counts as an edit. On the HUD it is no more than a click on the sheet.
 */
export function requireClick(node: TreeAction | TreeGroup, modifiers: Modifiers, isBuiltIn: boolean): void {
  const action = "nestId" in node ? undefined : node;
  const permission = action && !isBuiltIn ? conventionOf(action) : undefined;
  if (permission) return requireAllowed(permission);
  const usesItem = action && !modifiers.rightClick && documentOf(action) instanceof Item;
  if (modifiers.deck && (usesItem || !isBuiltIn)) requireAllowed("Token.Edit");
}
