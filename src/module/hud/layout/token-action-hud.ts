// Turns a layout of Token Action HUD Core into ours. Theirs lists every group; ours lists what differs from the adapter's.
import * as v from "valibot";
import type { TreeGroup } from "../../api/tree";
import { allGroups } from "../../tree/find";
import { identityOf } from "../../tree/identity";
import { actionKey, EMPTY_LAYOUT, TOP, type ActionEdit, type GroupEdit, type Layout } from "./format";

const text = v.nullish(v.string());
const flag = v.nullish(v.boolean());
const number = v.nullish(v.union([v.number(), v.pipe(v.string(), v.toNumber())]));

const Entry = v.object({
  id: text,
  name: text,
  type: text,
  level: number,
  order: number,
  selected: flag,
  defaultSelected: flag,
  settings: v.nullish(
    v.object({
      ...{ showTitle: flag, grid: flag, collapse: flag, sort: flag, image: text, style: text },
      ...{ characterCount: v.optional(v.unknown()), customWidth: v.optional(v.unknown()) },
    }),
  ),
  /** Only in an actor's file. */
  actions: v.nullish(
    v.array(v.object({ id: v.nullish(v.union([v.string(), v.number()])), isPreset: flag, userSelected: flag })),
  ),
});
const File = v.record(v.string(), Entry);

/** One of the file's groups. `own` is the adapter's group that it stands for. */
type Theirs = v.InferOutput<typeof Entry> & { id: string; nestId: string; parent?: Theirs; own?: TreeGroup };

export interface Likeness {
  /** Our ids by the module's, where they differ. */
  ids: Record<string, string>;
  /** Our groups that the module's usual layout has too. A file lacks one only if the user deleted it. */
  shared: string[];
}

export interface Target {
  /** The adapter's tree for some actor. */
  groups: TreeGroup[];
  /** Set if the adapter is Deckhand's own, and so not the one that the file was made with. */
  builtIn?: Likeness;
  macro(id: string): ActionEdit["source"];
}

export interface Translation {
  layout: Layout;
  /** So few of its groups are this adapter's that it was made for another game system. */
  isForeign: boolean;
  /** The names of the adapter's groups that the file lacks. */
  hidden: string[];
  /** The names of groups that this adapter has no match for. */
  leftOut: string[];
  /** The names of the user's groups whose actions are not in the file. */
  unfilled: string[];
  /** It sets widths or shortens words, which Deckhand does not. */
  hasSizes: boolean;
}

/** The type of a group that a module makes for one actor. */
const DERIVED = "system-derived";
const LEAST_KNOWN = 1 / 3;
const isCustom = ({ type }: Theirs): boolean => !type || type === "custom";

export function isCoreLayout(data: unknown): data is object {
  if (typeof data !== "object" || data === null || Array.isArray(data) || "format" in data) return false;
  return Object.values(data).some((entry) => v.is(v.object({ level: v.unknown(), name: v.unknown() }), entry));
}

/** Parents first, and siblings in their order. Core keeps the children of a deleted group, and does not show them. */
function readGroups(file: v.InferOutput<typeof File>): Theirs[] {
  const groups = new Map<string, Theirs>();
  const levelOf = (nestId: string): number => nestId.split("_").length;
  const entries = Object.entries(file).sort(
    ([a, first], [b, second]) => levelOf(a) - levelOf(b) || (first.order ?? 0) - (second.order ?? 0),
  );
  for (const [nestId, entry] of entries) {
    const id = entry.id ?? nestId.slice(nestId.lastIndexOf("_") + 1);
    const withoutId = nestId.endsWith(`_${id}`) ? groups.get(nestId.slice(0, -id.length - 1)) : undefined;
    const parent = withoutId ?? groups.get(nestId.slice(0, Math.max(0, nestId.lastIndexOf("_"))));
    if (parent || levelOf(nestId) === 1) groups.set(nestId, { ...entry, id, nestId, parent });
  }
  return [...groups.values()];
}

/** A group in its usual place is matched first. One that the user has put elsewhere is known by its id. */
function match(theirs: Theirs[], { groups, builtIn }: Target): void {
  const free = new Set(allGroups(groups));
  const idOf = ({ id }: Theirs): string => builtIn?.ids[id] ?? id;
  const tests: ((their: Theirs, own: TreeGroup) => boolean)[] = [
    (their, own) => own.nestId === their.nestId && (builtIn !== undefined || own.type === (their.type ?? "custom")),
    (their, own) => own.id === idOf(their) && !their.parent && groups.includes(own),
    (their, own) => own.id === idOf(their) && !isCustom(their) && own.type !== "custom" && their.type !== DERIVED,
  ];
  for (const test of tests) {
    for (const their of theirs.filter(({ own }) => !own)) {
      their.own = [...free].find((own) => test(their, own));
      if (their.own) free.delete(their.own);
    }
  }
}

function nestIdOf(their: Theirs | undefined): string {
  return their ? (their.own?.nestId ?? `tah-${their.nestId}`) : TOP;
}

/** Each setting that is not what the group would have anyway. */
function settingsOf(their: Theirs): Partial<GroupEdit> {
  const { own, parent, settings } = their;
  const changed = (name: keyof TreeGroup["settings"], value: unknown, usual = false): boolean | undefined =>
    typeof value === "boolean" && value !== (own?.settings[name] ?? usual) ? value : undefined;
  let top = their;
  while (top.parent) top = top.parent;
  const style = settings?.style === "tab" ? "tab" : "list";
  return {
    name: their.name && their.name !== own?.name && !own?.isNamedPerActor ? their.name : undefined,
    img: settings?.image && settings.image !== own?.img ? settings.image : undefined,
    hidden: (their.selected ?? their.defaultSelected) === false || undefined,
    style: parent && own?.style !== style ? style : undefined,
    showTitle: changed("showTitle", settings?.showTitle, true),
    grid: changed("grid", settings?.grid),
    collapse: changed("collapse", settings?.collapse),
    sort: changed("sort", settings?.sort ?? top.settings?.sort),
  };
}

function unlessUsual(order: string[], usual: string[]): string[] | undefined {
  const kept = usual.filter((key) => order.includes(key));
  return order.every((key, index) => key === kept[index]) ? undefined : order;
}

/** The layout's keys for the actions of these groups, by their ids. Of namesakes, Core takes the first. */
function keysById(groups: TreeGroup[]): Map<string, string> {
  const keys = new Map<string, string>();
  for (const { nestId, actions } of groups) {
    for (const action of actions) if (!keys.has(action.id)) keys.set(action.id, actionKey(nestId, identityOf(action)));
  }
  return keys;
}

/** The actions that an actor's file hides in a group or adds to it, and the order of them all. */
function actionEdits(their: Theirs, sourceOf: Target["macro"]): { edits: ActionEdit[]; order?: string[] } {
  const own = keysById(their.own ? [their.own] : []);
  const edits = (their.actions ?? []).flatMap(({ id, isPreset, userSelected }): ActionEdit[] => {
    const key = own.get(String(id));
    if (key) return [{ key, ...(userSelected === false && { hidden: true }) }];
    const source = isPreset || userSelected === false ? undefined : sourceOf(String(id));
    return source ? [{ key: `tah-${their.nestId}/${id}`, source, group: nestIdOf(their) }] : [];
  });
  const keys = edits.map(({ key }) => key);
  return { edits, order: unlessUsual(keys, [...own.values()]) };
}

/** Without the fields that are not set, and without the entries that then hold only their key. */
function telling<T extends object>(edits: T[]): T[] {
  const entries = edits.map((edit) => Object.entries(edit).filter(([, value]) => value !== undefined));
  return entries.filter(({ length }) => length > 1).map((fields) => Object.fromEntries(fields) as T);
}

/** Gives the path of the first value that is wrong, if there is one. */
export function translateCoreLayout(data: object, target: Target): Translation | { damagedAt: string } {
  const parsed = v.safeParse(File, data, { abortEarly: true });
  if (!parsed.success) return { damagedAt: v.getDotPath(parsed.issues[0]) ?? "" };
  const all = readGroups(parsed.output);
  match(all, target);
  const { builtIn } = target;
  const own = allGroups(target.groups);
  const homes = new Map(own.flatMap(({ nestId, groups }) => groups.map((child) => [child, nestId])));
  const ownIds = new Set(own.flatMap(({ id, type }) => (type === "custom" ? [] : id)));
  const systems = all.filter(({ type, name }) => type === "system" && name);
  const isKnown = ({ id }: Theirs): boolean => ownIds.has(builtIn?.ids[id] ?? id);
  const isLeftOut = (their: Theirs): boolean => Boolean(builtIn) && their.type === "system" && !isKnown(their);
  // A module's row of buttons has no name, and its id may be new at each build.
  const isPerActor = (their: Theirs): boolean => their.type === DERIVED || (!their.name && !isCustom(their));
  const theirs = all.filter((their) => their.own ?? !(isPerActor(their) || isLeftOut(their)));
  const children = Map.groupBy(theirs, ({ parent }) => nestIdOf(parent));
  const orderIn = (nestId: string, usual: TreeGroup[] = []): string[] | undefined =>
    unlessUsual(
      (children.get(nestId) ?? []).map(nestIdOf),
      usual.map((group) => group.nestId),
    );

  const originals = keysById(own);
  const sourceOf: Target["macro"] = (id) => {
    const key = originals.get(id);
    return target.macro(id) ?? (key ? { type: "Action", id: key } : undefined);
  };
  const actions = new Map(theirs.map((their) => [their, actionEdits(their, sourceOf)]));
  const edits = theirs.map((their): GroupEdit => {
    const [nestId, parent] = [nestIdOf(their), nestIdOf(their.parent)];
    const type = their.type === "system" ? "system" : "core";
    return {
      nestId,
      custom: !their.own || undefined,
      filledAs: their.own || isCustom(their) ? undefined : { id: builtIn?.ids[their.id] ?? their.id, type },
      parent: their.own && parent === (homes.get(their.own) ?? TOP) ? undefined : parent,
      ...settingsOf(their),
      groupOrder: orderIn(nestId, their.own?.groups),
      actionOrder: actions.get(their)?.order,
    };
  });
  const matched = new Set(theirs.map((their) => their.own));
  const wasDeleted = (group: TreeGroup): boolean =>
    !matched.has(group) &&
    (builtIn
      ? builtIn.shared.includes(group.id)
      : group.type !== DERIVED && group.name !== "" && !group.isNamedPerActor);
  const deleted = own.filter(wasDeleted);
  const hidings = deleted.map(({ nestId }) => ({ nestId, hidden: true }));
  const namesOf = (groups: Theirs[]): string[] => groups.map(({ name, id }) => name ?? id);
  return {
    layout: {
      ...EMPTY_LAYOUT,
      groups: telling([{ nestId: TOP, groupOrder: orderIn(TOP, target.groups) }, ...edits, ...hidings]),
      actions: telling([...actions.values()].flatMap((each) => each.edits)),
    },
    isForeign: systems.filter(isKnown).length < systems.length * LEAST_KNOWN,
    hidden: deleted.filter((group) => !deleted.some(({ groups }) => groups.includes(group))).map(({ name }) => name),
    leftOut: namesOf(systems.filter(isLeftOut)),
    unfilled: namesOf(
      theirs.filter((one) => !one.own && isCustom(one) && !one.actions && !children.has(nestIdOf(one))),
    ),
    hasSizes: all.some(({ settings }) => settings?.customWidth || /\d/.test(String(settings?.characterCount))),
  };
}
