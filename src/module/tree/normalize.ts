// Turns whatever an adapter gave into nodes that the HUD and the deck can trust.
import { compareNames } from "../base/names";
import type { Subject } from "../policy/subjects";
import type { ActionData, GroupData, InfoData, NodeData } from "../api/adapter-data";
import type { DraftGroup } from "../api/classes/draft";
import type { Amount, Hints, Info, Mark, Tooltip, TreeAction, TreeGroup } from "../api/tree";
import { knownGroup } from "./guard";

/** Steps may have steps; this ends a loop of them. */
const DEEPEST_STEPS = 10;

interface Place {
  /** Whose items the actions may stand for. */
  actor?: Actor.Implementation;
  sort?: boolean;
  stepDepth?: number;
}

function text(value: unknown): string | undefined {
  return (typeof value === "string" && value) || (typeof value === "number" ? String(value) : undefined);
}

function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

function readInfo(data: InfoData | null | undefined): Info | undefined {
  const info = { text: text(data?.text), title: text(data?.title), class: text(data?.class), icon: text(data?.icon) };
  return info.text || info.icon ? defined(info) : undefined;
}

function readTooltip(data: NodeData["tooltip"]): Tooltip | undefined {
  const given: Partial<Tooltip> = typeof data === "object" ? { ...data } : { content: data };
  const content = text(given.content);
  const more = typeof given.more === "function" ? given.more : undefined;
  return content ? defined({ content, class: text(given.class), direction: text(given.direction), more }) : undefined;
}

function readNode(data: NodeData, id: string): TreeAction {
  return {
    id,
    name: text(data.name) ?? id,
    img: text(data.img),
    info1: readInfo(data.info1),
    info2: readInfo(data.info2),
    info3: readInfo(data.info3),
    tooltip: readTooltip(data.tooltip),
    system: data.system,
  };
}

function readUses(uses: ActionData["uses"]): TreeAction["uses"] {
  if (!uses || !Number.isFinite(uses.value)) return undefined;
  return Number.isFinite(uses.max) ? { value: uses.value, max: uses.max } : { value: uses.value };
}

function readAmount(amount: ActionData["amount"]): Amount | undefined {
  const { min = NaN, max = NaN, last } = amount ?? {};
  if (!Number.isInteger(min) || !Number.isInteger(max) || min > max) return undefined;
  return defined({ min, max, last: Number.isInteger(last) ? last : undefined });
}

function readMarks(marks: ActionData["marks"]): Mark[] | undefined {
  const read = (Array.isArray(marks) ? marks : []).filter((mark) => text(mark?.icon) && text(mark.name));
  return read.length > 0 ? read.map(({ icon, name }) => ({ icon: String(icon), name: String(name) })) : undefined;
}

function readHints({ likely, favorite, aim }: Hints): Hints {
  return {
    likely: Number(likely) > 0 ? Number(likely) : undefined,
    favorite: favorite ? true : undefined,
    aim: aim && ["one", "area"].includes(aim.targets) ? { ...aim } : undefined,
  };
}

/** The last item named wins, since a value such as "spell|entry|item" goes from the whole to the part. */
function itemUuid(actor: Place["actor"], ...values: (string | undefined)[]): string | undefined {
  const words = values.flatMap((value) => value?.split(/%[\dA-F]{2}|[^a-zA-Z\d]/).reverse() ?? []);
  const id = [...values, ...words].find((word) => word && actor?.items.has(word));
  return id && actor?.items.get(id)?.uuid;
}

function readSteps({ steps, name }: ActionData, nestId: string, place: Place): TreeGroup | undefined {
  const stepDepth = (place.stepDepth ?? 0) + 1;
  if (!steps || stepDepth > DEEPEST_STEPS) return undefined;
  const given = Array.isArray(steps) ? { actions: steps } : steps;
  const data = { id: "steps", name, ...given, nestId, type: "steps", level: 2, groups: [] };
  const group = readGroup(data, { actor: place.actor, stepDepth });
  return group.actions.length > 0 ? group : undefined;
}

function readAction(data: ActionData, nestId: string, place: Place): TreeAction | undefined {
  const encodedValue = text(data.encodedValue) ?? text(data.encodedValue?.toString());
  const id = text(data.id) ?? encodedValue;
  if (id === undefined || data.systemSelected === false) return undefined;
  const node = readNode(data, id);
  return defined({
    ...node,
    ...readHints(data),
    name: text(data.fullName) ?? node.name,
    // Handlers take `this.action.system` apart without looking.
    system: data.system ?? {},
    encodedValue,
    listName: text(data.listName),
    useRawHtmlName: data.useRawHtmlName ? true : undefined,
    icon1: text(data.icon1) ?? text((data as { icon?: unknown }).icon),
    icon2: text(data.icon2),
    icon3: text(data.icon3),
    cssClass: text(data.cssClass),
    uses: readUses(data.uses),
    uuid: text(data.uuid) ?? itemUuid(place.actor, id, encodedValue),
    steps: readSteps(data, `${nestId}_${id}`, place),
    amount: readAmount(data.amount),
    marks: readMarks(data.marks),
    needsScreen: data.needsScreen === "always" || data.needsScreen === "alone" ? data.needsScreen : undefined,
    onClick: typeof data.onClick === "function" ? data.onClick : undefined,
    onHover: typeof data.onHover === "function" ? data.onHover : undefined,
  });
}

/** Maps a list, leaving out each entry that cannot be read. */
export function readEach<T, R>(list: Iterable<T>, read: (entry: T) => R | undefined): R[] {
  return [...list].flatMap((entry) => {
    try {
      return read(entry) ?? [];
    } catch (error) {
      console.warn("Deckhand | Left out of the actions:", entry, error);
      return [];
    }
  });
}

function isShown({ selected, defaultSelected }: GroupData): boolean {
  return (selected ?? defaultSelected) !== false;
}

function readGroup(data: DraftGroup, place: Place): TreeGroup {
  const { style = data.level === 1 ? "tab" : "list", image, showTitle, grid, collapse, sort } = data.settings ?? {};
  const inner = { ...place, sort: sort ?? place.sort };
  const actions = readEach(data.actions, (action) => readAction(action, data.nestId, inner));
  // Such a list is only a row of buttons, and its id may be made at random.
  const isRow = style !== "tab" && !text(data.name) && !data.loadActions;
  return defined({
    ...readNode({ ...data, img: data.img ?? image }, String(data.id)),
    ...(isRow && { name: "" }),
    nestId: data.nestId,
    type: data.type,
    style: style === "tab" ? "tab" : "list",
    settings: defined({ showTitle: isRow ? false : showTitle, grid, collapse, sort }),
    groups: readEach(data.groups.filter(isShown), (group) => readGroup(group, inner)),
    actions: inner.sort ? actions.sort((a, b) => compareNames(a.name, b.name)) : actions,
    isNamedPerActor: data.isNamedPerActor,
    isLazy: data.loadActions ? true : undefined,
  });
}

export function readGroups(groups: DraftGroup[], subjects: Subject[]): TreeGroup[] {
  const actor = subjects.length === 1 ? subjects[0]?.actor : undefined;
  return readEach(groups.filter(isShown), (group) => knownGroup(readGroup(group, { actor })));
}
