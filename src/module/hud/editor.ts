import { t } from "../base/i18n";
import { notify, UserError } from "../base/notify";
import type { Tree } from "../api/tree";
import { resolveDropped } from "./dropped";
import { askAboutAction, askAboutGroup, type GroupChoice } from "./edit-dialogs";
import { arrange, type PlacedGroup, type PlacedTree } from "./layout/arrange";
import * as edits from "./layout/edits";
import { TOP, type ActionEdit, type Layout, type Source } from "./layout/format";
import type { LayoutStore } from "./layout-store";
import { plainName } from "./sanitize";
import type { Entry } from "./view";

/** Beside the action `key` of a group; without a key, beside or inside the group itself. */
export interface Target {
  nestId: string;
  key?: string;
  side: "before" | "after" | "inside";
}

/** An action, or the `nestId` of a group. */
type Edited = Entry | string | undefined;

/** The group and those around it, outermost first. Empty for `TOP`. */
export function pathTo(groups: PlacedGroup[], nestId: string): PlacedGroup[] {
  for (const group of groups) {
    const rest = group.nestId === nestId ? [] : pathTo(group.groups, nestId);
    if (group.nestId === nestId || rest.length > 0) return [group, ...rest];
  }
  return [];
}

function spotAmong(parent: string, siblings: string[], beside: string | undefined, side: Target["side"]): edits.Spot {
  const index = beside === undefined || side === "inside" ? -1 : siblings.indexOf(beside);
  return { parent, siblings, before: index < 0 ? undefined : siblings[side === "after" ? index + 1 : index] };
}

function groupChoices(groups: PlacedGroup[], except?: string, trail = ""): GroupChoice[] {
  return groups
    .filter(({ nestId }) => nestId !== except)
    .flatMap(({ nestId, name, groups: inner }) => [
      { value: nestId, label: trail + name },
      ...groupChoices(inner, except, `${trail}${name} › `),
    ]);
}

/** Turns what the user does in the unlocked HUD into edits of their layout. */
export class Editor {
  /** With what is hidden still in it. */
  readonly tree: PlacedTree;

  constructor(
    private readonly store: LayoutStore,
    unarranged: Tree,
  ) {
    this.tree = arrange(unarranged, store.layout, { resolve: resolveDropped, keepHidden: true });
  }

  async moveGroup(nestId: string, target: Target): Promise<void> {
    if (target.nestId === nestId) return;
    const spot = this.#groupSpot(target);
    if (this.#path(spot.parent).some((group) => group.nestId === nestId)) throw new UserError(t("hud.edit.loop"));
    await this.store.edit((layout) => edits.moveGroup(layout, nestId, spot));
  }

  moveAction(key: string, target: Target): Promise<void> {
    return this.store.edit((layout) => this.#withAction(layout, key, target));
  }

  copyAction(key: string, target: Target): Promise<void> {
    const { source = { type: "Action", id: key }, name } = edits.actionEdit(this.store.layout, key) ?? {};
    return this.#add({ source, name }, target);
  }

  async addAction(source: Source, target: Target): Promise<void> {
    await this.#add({ source }, target);
    if (!resolveDropped(source, this.tree)) notify("info", t("hud.edit.notHeld", { item: source.name ?? "" }));
  }

  /** Gives the new group's `nestId`. */
  async addGroup(parent: string): Promise<string | undefined> {
    const answer = await askAboutGroup({ parent, parents: groupChoices(this.tree.groups) });
    if (!answer || answer === "reset") return undefined;
    const nestId = `custom-${foundry.utils.randomID()}`;
    await this.store.edit((layout) => edits.editGroup(layout, nestId, { custom: true, parent, ...answer }));
    return nestId;
  }

  toggleHidden(edited: Entry | string): Promise<void> {
    return this.store.edit((layout) => {
      const flipped = (edit?: { hidden?: boolean }): { hidden?: true } => ({ hidden: edit?.hidden ? undefined : true });
      if (typeof edited === "string") return edits.editGroup(layout, edited, flipped(edits.groupEdit(layout, edited)));
      const key = edited.action.layoutKey ?? "";
      return edits.editAction(layout, key, flipped(edits.actionEdit(layout, key)));
    });
  }

  /** Moves it one place forward or back among its siblings. */
  async shift(edited: Edited, step: number): Promise<void> {
    const side = step < 0 ? "before" : "after";
    if (typeof edited === "object") {
      const { action, group } = edited;
      const key = group.actions[group.actions.indexOf(action) + step]?.layoutKey;
      if (key) await this.moveAction(action.layoutKey ?? "", { nestId: group.nestId, key, side });
    } else if (edited) {
      const [group, parent] = this.#path(edited).reverse();
      const siblings = parent?.groups.filter(({ style }) => style === group?.style) ?? this.tree.groups;
      const next = group && siblings[siblings.indexOf(group) + step];
      if (next) await this.moveGroup(edited, { nestId: next.nestId, side });
    }
  }

  async configure(edited: Edited): Promise<void> {
    if (typeof edited === "object") await this.#configureAction(edited);
    else if (edited) await this.#configureGroup(edited);
  }

  async #configureGroup(nestId: string): Promise<void> {
    const [group, outer] = this.#path(nestId).reverse();
    if (!group) return;
    const parents = groupChoices(this.tree.groups, nestId);
    const answer = await askAboutGroup({ group, parent: outer?.nestId ?? TOP, parents });
    if (!answer) return;
    await this.store.edit((layout) => {
      if (answer === "reset") return edits.resetGroup(layout, nestId);
      const edited = edits.editGroup(layout, nestId, answer);
      if (answer.parent === undefined) return edited;
      return edits.moveGroup(edited, nestId, this.#groupSpot({ nestId: answer.parent, side: "inside" }));
    });
  }

  async #configureAction({ action, group }: Entry): Promise<void> {
    const key = action.layoutKey ?? "";
    const answer = await askAboutAction({ ...action, name: plainName(action) }, group, groupChoices(this.tree.groups));
    if (!answer) return;
    if (answer === "reset") return this.store.edit((layout) => edits.resetAction(layout, key));
    const { group: nestId, copy, ...patch } = answer;
    await this.store.edit((layout) => edits.editAction(layout, key, patch));
    const target: Target = { nestId: nestId ?? group.nestId, side: "inside" };
    if (copy) await this.copyAction(key, target);
    else if (nestId) await this.moveAction(key, target);
  }

  #add(edit: Partial<ActionEdit>, target: Target): Promise<void> {
    const key = `added-${foundry.utils.randomID()}`;
    return this.store.edit((layout) => this.#withAction(edits.editAction(layout, key, edit), key, target));
  }

  #withAction(layout: Layout, key: string, target: Target): Layout {
    const path = this.#path(target.nestId);
    const siblings = path.at(-1)?.actions.flatMap(({ layoutKey }) => layoutKey ?? []) ?? [];
    const moved = edits.moveAction(layout, key, spotAmong(target.nestId, siblings, target.key, target.side));
    if (!edits.actionEdit(layout, key)?.source) return moved;
    return edits.editAction(moved, key, { fallbackGroup: path[0]?.nestId });
  }

  #groupSpot({ nestId, side }: Target): edits.Spot {
    const parent = this.#path(nestId).at(side === "inside" ? -1 : -2);
    const siblings = (parent ?? this.tree).groups.map((group) => group.nestId);
    return spotAmong(parent?.nestId ?? TOP, siblings, nestId, side);
  }

  #path(nestId: string): PlacedGroup[] {
    return pathTo(this.tree.groups, nestId);
  }
}
