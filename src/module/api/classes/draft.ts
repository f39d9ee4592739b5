import type { ActionData, GroupData, GroupQuery, Infos } from "../adapter-data";

const DERIVED = "system-derived";

export interface Watcher {
  /** The build's groups are no longer what they were. */
  changed(): void;
  rebuildOn(hooks: string[]): void;
}

export interface DraftGroup extends GroupData {
  nestId: string;
  type: string;
  level: number;
  groups: DraftGroup[];
  actions: ActionData[];
  isNamedPerActor?: boolean;
}

/** One tree while adapters fill it in. They know it as `groupHandler`. */
export class Draft {
  readonly #root = { nestId: "", level: 0, groups: [] as DraftGroup[] };
  readonly #nestIds = new Set<string>();
  /** The layout's groups that `addGroup` has yet to name. */
  readonly #unnamed: Set<DraftGroup>;
  /** The type that `addGroup` gave to a group of the layout, by which the adapter then asks for it. */
  readonly #addedAs = new Map<DraftGroup, string | undefined>();
  readonly #watcher?: Watcher;

  constructor(layout: GroupData[] = [], watcher?: Watcher) {
    this.#watcher = watcher;
    for (const group of layout) this.#insert(group, this.#root, "custom");
    this.#unnamed = new Set(this.getGroups());
  }

  get roots(): DraftGroup[] {
    return this.#root.groups;
  }

  /** Every group, by `nestId`. */
  get groups(): Record<string, DraftGroup> {
    return Object.fromEntries(this.getGroups().map((group) => [group.nestId, group]));
  }

  getGroups({ id, nestId, type, level }: GroupQuery = {}): DraftGroup[] {
    const all = within(this.roots);
    const hasType = (group: DraftGroup): boolean => !type || group.type === type || this.#addedAs.get(group) === type;
    return (nestId ? within(all.filter((group) => group.nestId === nestId)) : all).filter(
      (group) => (!id || group.id === id) && hasType(group) && (!level || group.level === level),
    );
  }

  getGroup(query: GroupQuery): DraftGroup | undefined {
    return this.getGroups(query)[0];
  }

  addActions(actions: ActionData[], query: GroupQuery): void {
    for (const group of this.#matches(query)) {
      // A repeated id keeps its first place and takes the last data.
      const all = [...group.actions, ...[...(actions ?? [])].filter(Boolean).map((action) => ({ ...action }))];
      group.actions = [...new Map(all.map((action) => [action.id ?? action.encodedValue, action])).values()];
    }
  }

  addGroup(data: GroupData, parentQuery: GroupQuery, update = false): void {
    // Adapters pass the same object to `addActions` next, and count on it to tell this group from a namesake.
    if (!data.type) Reflect.set(data, "type", DERIVED);
    for (const parent of this.#matches(parentQuery)) {
      const existing = parent.groups.find(({ id }) => id === data.id);
      const isFirstCall = existing !== undefined && this.#unnamed.delete(existing);
      if (isFirstCall) {
        this.#addedAs.set(existing, data.type);
        existing.isNamedPerActor = true;
      }
      if (!existing) this.#insert({ ...data, nestId: undefined }, parent, DERIVED);
      else if (update || isFirstCall) merge(existing, { ...data, name: data.name || existing.name });
      else existing.tooltip = data.tooltip ?? existing.tooltip;
    }
  }

  updateGroup(data: GroupData, parentQuery?: GroupQuery | null): void {
    const { id, nestId, type } = data;
    const siblings = parentQuery && this.#matches(parentQuery).flatMap(({ groups }) => groups);
    for (const group of this.#matches({ id, nestId, type })) if (siblings?.includes(group) ?? true) merge(group, data);
  }

  removeGroup(query: GroupQuery): void {
    const removed = within(this.#matches(query));
    for (const { nestId } of removed) this.#nestIds.delete(nestId);
    for (const parent of [this.#root, ...this.getGroups()]) {
      parent.groups = parent.groups.filter((group) => !removed.includes(group));
    }
  }

  addGroupInfo({ info, ...query }: GroupQuery & { info: Infos }): void {
    const { info1, info2, info3 } = info ?? {};
    for (const group of this.#matches(query)) Object.assign(group, { info1, info2, info3 });
  }

  rebuildOn(hooks: string[]): void {
    this.#watcher?.rebuildOn(hooks);
  }

  /** Fills a lazy group. If that fails, it stays lazy. */
  async expand(nestId: string): Promise<void> {
    const group = this.getGroup({ nestId });
    if (!group?.loadActions) return;
    this.addActions(await group.loadActions(), { nestId, level: group.level });
    group.loadActions = undefined;
  }

  /** The groups that a call is about to change. Without a type, it means the system's own if there are any. */
  #matches(query: GroupQuery | undefined): DraftGroup[] {
    if (!query?.id && !query?.nestId) return [];
    this.#watcher?.changed();
    const groups = this.getGroups(query);
    const isTyped = query.type || !groups.some(({ type }) => type === "system");
    return isTyped ? groups : groups.filter(({ type }) => type === "system");
  }

  #insert(data: GroupData, parent: Pick<DraftGroup, "nestId" | "level" | "groups">, defaultType: string): void {
    if (!data) return;
    const id = data.id ?? data.nestId?.split("_").at(-1) ?? data.name ?? "";
    let nestId = data.nestId ?? (parent.nestId ? `${parent.nestId}_${id}` : String(id));
    while (this.#nestIds.has(nestId)) nestId += "+";
    this.#nestIds.add(nestId);
    const type = data.type ?? defaultType;
    const group: DraftGroup = { ...data, id, nestId, type, level: parent.level + 1, groups: [], actions: [] };
    group.settings = { ...data.settings };
    parent.groups.push(group);
    if (Array.isArray(data.groups)) for (const child of data.groups) this.#insert(child, group, defaultType);
  }
}

function within(groups: DraftGroup[]): DraftGroup[] {
  return groups.flatMap((group) => [group, ...within(group.groups)]);
}

function merge(group: DraftGroup, { info, ...data }: GroupData & { info?: Infos }): void {
  const { nestId, type, level, groups, actions } = group;
  const settings = { ...group.settings, ...data.settings };
  Object.assign(group, data, info, { nestId, type, level, groups, actions, settings });
}
