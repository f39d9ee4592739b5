import { listen } from "../base/hooks";
import { subjectId, type Subject } from "../policy/subjects";
import { nameOf } from "./adapter-build";
import type { Affects } from "./changes";
import { waitBriefly } from "../base/wait";
import { report } from "./faults";
import { getOrMake } from "../base/bounded-map";
import type { Build, TreeSource } from "./source";
import type { Tree } from "../api/tree";

const MOST_TREES = 64;

export interface Built {
  readonly build: Build;
  /** The lazy groups that were opened, which stay open through rebuilds. */
  readonly expanded: Set<string>;
  /** The same object until the build changes. */
  tree(): Tree;
}

interface Entry {
  subjects: Subject[];
  expanded: Set<string>;
  hooks: Set<string>;
  built?: Promise<Built>;
}

/** The trees that were last asked for. A change only marks them; they are built again when somebody next asks. */
export class TreeCache {
  readonly #entries = new Map<string, Entry>();
  readonly #heard = new Set<string>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get(source: TreeSource, subjects: Subject[]): Promise<Built> {
    const key = subjects.map(subjectId).join();
    const entry = getOrMake(this.#entries, key, MOST_TREES, (): Entry => ({
      subjects,
      expanded: new Set(),
      hooks: new Set(),
    }));
    return (entry.built ??= this.#build(source, Object.assign(entry, { subjects, hooks: new Set() })));
  }

  invalidate(affects: Affects): void {
    this.#drop(({ subjects }) => subjects.some(affects));
  }

  #drop(isStale: (entry: Entry) => boolean): void {
    for (const entry of this.#entries.values()) if (isStale(entry)) entry.built = undefined;
    this.#onChange();
  }

  async #build(source: TreeSource, { subjects, expanded, hooks }: Entry): Promise<Built> {
    let tree: Tree | undefined;
    const build = await source.build(subjects, {
      changed: () => {
        if (tree) this.#onChange();
        tree = undefined;
      },
      rebuildOn: (names) => names.forEach((name) => this.#hear(name, hooks)),
    });
    const failed = (error: unknown): void => report("buildFailed", source.moduleId, error);
    for (const nestId of expanded) await waitBriefly(build.expand(nestId).catch(failed));
    return { build, expanded, tree: () => (tree ??= { name: nameOf(subjects), subjects, groups: build.groups() }) };
  }

  #hear(name: string, hooks: Set<string>): void {
    hooks.add(name);
    if (!this.#heard.has(name)) listen([name], () => this.#drop((entry) => entry.hooks.has(name)));
    this.#heard.add(name);
  }
}
