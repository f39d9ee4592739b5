// What the cache of trees needs from an adapter, or from Token Action HUD Core.
import type { Subject } from "../policy/subjects";
import type { HudStyle } from "./adapter-data";
import type { TreeAction, TreeGroup } from "./tree";

export interface TreeSource {
  readonly kind: "generic" | "adapter" | "core";
  readonly moduleId: string;
  /** The module whose handlers run, where that is another one. */
  readonly adapterId?: string;
  readonly styles: Record<string, HudStyle>;
  /** Resolves even if a builder throws or hangs, with what there is. */
  build(subjects: Subject[], watcher: Watcher): Promise<Build>;
}

export interface Watcher {
  /** The build's groups are no longer what they were. */
  changed(): void;
  rebuildOn(hooks: string[]): void;
}

/** One build, bound for good to the subjects that it was made for. */
export interface Build {
  groups(): TreeGroup[];
  click(action: TreeAction, event: PointerEvent): unknown;
  hover(action: TreeAction, event: PointerEvent): unknown;
  clickGroup(group: TreeGroup, event: PointerEvent): unknown;
  expand(nestId: string): Promise<void>;
}
