import { MODULE_ID } from "../../link/names";
import type { GroupData } from "../api/adapter-data";
import { SYSTEMS_CHANGED, type Systems } from "../api/systems";
import { batched } from "../base/clock";
import { fire, listen } from "../base/hooks";
import { t } from "../base/i18n";
import { messageOf, moduleTitle, UserError } from "../base/notify";
import { requireActor, stillThere, subjectId, type Subject } from "../policy/subjects";
import { requireOwner } from "../foundry/writes";
import { TreeCache, type Built } from "./cache";
import { everyone, watchChanges, type Affects } from "./changes";
import { dispatch } from "./events";
import { report } from "./faults";
import { findAction } from "./find";
import { requireClick } from "./guard";
import { ACTION_USED } from "./hooks";
import { asSelected, clickAsSelected } from "../api/classes/selection";
import { Sources } from "./sources";
import { TREES_CHANGED, type Modifiers, type Tree, type TreeAction, type TreeGroup, type Trees } from "../api/tree";

const EMPTY: Tree = { name: "", subjects: [], groups: [] };

/** A tree may outlive its token, or the token's link to that actor. */
function exists(subject: Subject): boolean {
  return stillThere(subject)?.actor?.uuid === subject.actor?.uuid;
}

export class ActionTrees implements Trees {
  readonly sources: Sources;
  readonly #announce = batched(() => fire(TREES_CHANGED));
  readonly #cache = new TreeCache(this.#announce);
  #arrange?: (tree: Tree) => Tree;
  #arranged = new WeakMap<Tree, Tree>();
  #addedGroups: GroupData[] = [];

  constructor(systems: Systems) {
    this.sources = new Sources(
      () => systems.all,
      () => this.refresh(),
      () => this.#addedGroups,
    );
  }

  /** Call it on `ready`. Trees wait for `loading`, during which adapters register. */
  start(loading: Promise<unknown>): void {
    listen([SYSTEMS_CHANGED], () => this.sources.choose());
    watchChanges(
      () => this.#adapterId(),
      (affects) => this.#cache.invalidate(affects),
    );
    this.sources.waitFor(loading);
    this.sources.open();
  }

  refresh(affects: Affects = everyone): void {
    this.#cache.invalidate(affects);
  }

  async get(subjects: Subject[]): Promise<Tree> {
    return this.#inLayout(await this.unarranged(subjects));
  }

  async unarranged(subjects: Subject[]): Promise<Tree> {
    return (await this.#built(subjects))?.tree() ?? EMPTY;
  }

  async trigger({ subjects }: Tree, wanted: TreeAction, modifiers: Modifiers = {}): Promise<void> {
    const built = await this.#require(subjects);
    const action = this.#find(built, wanted);
    if (!action) throw new UserError(t("tree.noAction"));
    requireClick(action, modifiers, this.#isBuiltIn());
    if (!modifiers.rightClick) fire(ACTION_USED, this.#inLayout(built.tree()), action);
    const click = (): unknown => dispatch(action, modifiers, (event) => built.build.click(action, event));
    await this.#click(subjects, click);
    // An adapter counts on a rebuild after `onClick`, which may change state that no hook tells of.
    const ids = subjects.map(subjectId);
    if (action.onClick) this.#cache.invalidate((subject) => ids.includes(subjectId(subject)));
  }

  hover({ subjects }: Tree, wanted: TreeAction, isOver: boolean): void {
    const hover = async (): Promise<unknown> => {
      const built = await this.#built(subjects);
      const action = built && this.#find(built, wanted);
      if (!action) return undefined;
      return asSelected(subjects, () => dispatch(action, { isOver }, (event) => built.build.hover(action, event)));
    };
    hover().catch((error: unknown) => console.error("Deckhand | A hover failed:", error));
  }

  async clickGroup({ subjects }: Tree, group: TreeGroup, modifiers: Modifiers = {}): Promise<void> {
    const { build } = await this.#require(subjects);
    requireClick(group, modifiers, this.#isBuiltIn());
    const click = (): unknown => dispatch(group, modifiers, (event) => build.clickGroup(group, event));
    await this.#click(subjects, click);
  }

  async expand({ subjects }: Tree, { nestId }: TreeGroup): Promise<void> {
    const { build, expanded } = await this.#require(subjects);
    expanded.add(nestId);
    await this.#blaming(build.expand(nestId));
  }

  arrangeWith(arrange: (tree: Tree) => Tree, added: GroupData[] = []): void {
    if (JSON.stringify(added) !== JSON.stringify(this.#addedGroups)) this.refresh();
    this.#addedGroups = added;
    this.#arrange = arrange;
    this.#arranged = new WeakMap();
    this.#announce();
  }

  source(): ReturnType<Trees["source"]> {
    const { kind = "generic", moduleId = MODULE_ID } = this.sources.current ?? {};
    return { kind, moduleId };
  }

  styles(): ReturnType<Trees["styles"]> {
    return this.sources.current?.styles ?? {};
  }

  async #built(subjects: Subject[]): Promise<Built | undefined> {
    const source = await this.sources.settled();
    const owned = subjects.filter((subject) => subject.actor?.isOwner && exists(subject));
    if (!source || owned.length === 0) return undefined;
    const built = await this.#cache.get(source, owned);
    return source === (await this.sources.settled()) ? built : this.#built(subjects);
  }

  /** The current build for all of these subjects, or an error that says why there is none. */
  async #require(subjects: Subject[]): Promise<Built> {
    const built = await this.#built(subjects);
    for (const subject of subjects) {
      requireOwner(requireActor(subject));
      if (!exists(subject)) throw new UserError(t("tree.subjectGone"));
    }
    if (!built) throw new UserError(t("tree.noSubject"));
    return built;
  }

  /** A layout can add actions of its own, and hide the adapter's. Both can be run. */
  #find(built: Built, wanted: TreeAction): TreeAction | undefined {
    const tree = built.tree();
    return findAction([...tree.groups, ...this.#inLayout(tree).groups], wanted);
  }

  #inLayout(tree: Tree): Tree {
    if (!this.#arrange || tree === EMPTY || this.source().kind === "core") return tree;
    try {
      if (!this.#arranged.has(tree)) this.#arranged.set(tree, this.#arrange(tree));
    } catch (error) {
      report("layoutFailed", MODULE_ID, error);
    }
    return this.#arranged.get(tree) ?? tree;
  }

  #click(subjects: Subject[], run: () => unknown): Promise<void> {
    return this.#blaming(clickAsSelected(subjects, this.#adapterId(), run));
  }

  #isBuiltIn(): boolean {
    return this.source().moduleId === MODULE_ID;
  }

  #adapterId(): string {
    return this.sources.current?.adapterId ?? this.source().moduleId;
  }

  async #blaming(work: Promise<unknown>): Promise<void> {
    try {
      await work;
    } catch (error) {
      if (error instanceof UserError) throw error;
      const module = moduleTitle(this.#adapterId());
      console.error(`Deckhand | ${module}:`, error);
      throw new UserError(t("tree.clickFailed", { module, error: messageOf(error) }), { cause: error });
    }
  }
}
