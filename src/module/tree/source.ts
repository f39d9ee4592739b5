// What the cache of trees needs from an adapter, or from Token Action HUD Core.
import type { Subject } from "../policy/subjects";
import type { HudStyle } from "../api/adapter-data";
import type { Watcher } from "../api/classes/draft";
import type { TreeAction, TreeGroup } from "../api/tree";

export interface TreeSource {
  readonly kind: "generic" | "adapter" | "core";
  readonly moduleId: string;
  /** The module whose handlers run, where that is another one. */
  readonly adapterId?: string;
  readonly styles: Record<string, HudStyle>;
  /** Resolves even if a builder throws or hangs, with what there is. */
  build(subjects: Subject[], watcher: Watcher): Promise<Build>;
}

export type { Watcher };

/** One build, bound for good to the subjects that it was made for. */
export interface Build {
  groups(): TreeGroup[];
  click(action: TreeAction, event: PointerEvent): unknown;
  hover(action: TreeAction, event: PointerEvent): unknown;
  clickGroup(group: TreeGroup, event: PointerEvent): unknown;
  expand(nestId: string): Promise<void>;
}
