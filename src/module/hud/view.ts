// Turns a tree into what the bar and the one open panel show. Closed groups cost nothing.
import { groupIcon } from "../actions/pool/sources/group-icons";
import { t } from "../base/i18n";
import type { PlacedAction, PlacedGroup, PlacedTree } from "./layout/arrange";
import { TOP } from "./layout/format";
import { actionView, titleView, type ActionView, type TitleView } from "./node-view";
import { plainName } from "./sanitize";
import { search } from "./search";

const MOST_RESULTS = 40;
/** From this many buttons on, the browser is told to skip those that are scrolled away. */
const LONG_PANEL = 120;

export interface ViewState {
  /** The open tab of each group, and of the bar under `TOP`. */
  openTabs: Map<string, string | undefined>;
  /** The lists that the user has folded or unfolded. */
  folded: Map<string, boolean>;
  query: string;
  isEditing: boolean;
}

/** An action on show, and the group that it stands in. */
export interface Entry {
  action: PlacedAction;
  group: PlacedGroup;
}

export type PanelAction = ActionView & { entry: number; focusKey: string; note?: string };

interface TabView extends TitleView {
  isOpen: boolean;
  hideName: boolean;
  /** Font Awesome classes, to stand for its name where the bar is short of room. */
  sign?: string;
}

interface SectionView extends Partial<TitleView> {
  hasHead?: boolean;
  /** A tab's section has no title of its own to fold or drag. */
  isList?: boolean;
  isEditing?: boolean;
  isOpen: boolean;
  columns?: string;
  hasActions?: boolean;
  /** The index of its actions in `HudView.lists`. */
  list?: number;
  lists?: SectionView[];
  tabs?: TabView[];
  openTab?: SectionView;
  message?: string;
}

export function hasContent(group: PlacedGroup): boolean {
  return group.actions.length > 0 || group.isLazy === true || group.groups.some(hasContent);
}

/** Short names get half a column each, so that all groups of a panel still line up. */
function columnsFor(actions: ActionView[]): string {
  const widths = actions.map(({ name, img, infos, iconsHtml }) => {
    const infoWidth = infos.reduce((sum, { text = "" }) => sum + text.length + 1, 0);
    return name.length + infoWidth + (img ? 4 : 0) + (iconsHtml ? 2 : 0);
  });
  return widths.every((width) => width <= 8) ? "narrow" : "wide";
}

/** A group that has an image, or whose icon would not tell it from another, gets none. */
function signsOf(groups: PlacedGroup[]): (string | undefined)[] {
  const icons = groups.map((group) => (group.img ? undefined : groupIcon(group)));
  return icons.map((icon, index) => (icons.indexOf(icon) === index && !icon?.endsWith("folder") ? icon : undefined));
}

export class HudView {
  /** By the number in each button's `data-entry`. */
  readonly entries: Entry[] = [];
  /** The actions of each open section. */
  readonly lists: PanelAction[][] = [];
  /** Lazy groups that are open, and wait to be filled. */
  readonly unfilled: PlacedGroup[] = [];
  readonly tabs: TabView[];
  readonly section?: SectionView;
  /** Equal while the panel shows the same group or search. */
  readonly panelId: string;
  readonly isLong: boolean;

  constructor(
    readonly tree: PlacedTree,
    private readonly state: ViewState,
    private readonly showImages: boolean,
  ) {
    const groups = this.#shown(tree.groups);
    const query = state.query.trim();
    const open = query ? undefined : groups.find(({ nestId }) => nestId === state.openTabs.get(TOP));
    const signs = signsOf(groups);
    this.tabs = groups.map((group, index) => ({ ...this.#tab(group, open), sign: signs[index] }));
    this.section = query ? this.#results(query) : open && this.#section(open, false);
    this.panelId = JSON.stringify([query, open?.nestId]);
    this.isLong = this.entries.length > LONG_PANEL;
  }

  #shown(groups: PlacedGroup[]): PlacedGroup[] {
    return this.state.isEditing ? groups : groups.filter(hasContent);
  }

  #tab(group: PlacedGroup, open: PlacedGroup | undefined): TabView {
    const title = titleView(group, this.showImages);
    return { ...title, isOpen: group === open, hideName: group.settings.showTitle === false && Boolean(title.img) };
  }

  #action(action: PlacedAction, group: PlacedGroup): PanelAction {
    const entry = this.entries.push({ action, group }) - 1;
    const focusKey = action.layoutKey ?? `${group.nestId}/${action.id}`;
    return { ...actionView(action, this.showImages), entry, focusKey };
  }

  #list(actions: PanelAction[]): Pick<SectionView, "hasActions" | "list"> {
    return { hasActions: actions.length > 0, list: this.lists.push(actions) - 1 };
  }

  #results(query: string): SectionView {
    const matches = search(this.tree.groups, query, plainName);
    const actions = matches
      .slice(0, MOST_RESULTS)
      .map(({ action, group }) => ({ ...this.#action(action, group), note: group.name }));
    const more = matches.length - actions.length;
    const message = more > 0 ? t("hud.search.more", { more }) : actions[0] ? "" : t("hud.search.none", { query });
    return { isOpen: true, columns: "results", ...this.#list(actions), message };
  }

  #section(group: PlacedGroup, isList: boolean): SectionView {
    const { isEditing, folded, openTabs } = this.state;
    const { showTitle, collapse, grid } = group.settings;
    const hasHead = isEditing || (isList && (showTitle !== false || group.isLazy === true));
    const isOpen = !(isList && hasHead && (folded.get(group.nestId) ?? (collapse || group.isLazy)));
    const head = { ...titleView(group, this.showImages), hasHead, isList, isEditing, isOpen };
    if (!isOpen) return head;

    const children = this.#shown(group.groups);
    const isEmpty = group.actions.length + children.length === 0;
    if (group.isLazy && isEmpty) this.unfilled.push(group);
    const actions = group.actions.map((action) => this.#action(action, group));
    const lists = children.filter(({ style }) => style === "list").map((list) => this.#section(list, true));
    const tabs = children.filter(({ style }) => style === "tab");
    const open = tabs.find(({ nestId }) => nestId === openTabs.get(group.nestId)) ?? tabs.find(({ isLazy }) => !isLazy);
    return {
      ...head,
      ...this.#list(actions),
      columns: grid === false ? "packed" : columnsFor(actions),
      lists,
      tabs: tabs.map((tab) => this.#tab(tab, open)),
      openTab: open && this.#section(open, false),
      message: isEmpty && !(isEditing && isList) ? t(isEditing ? "hud.edit.empty" : "hud.empty") : undefined,
    };
  }
}
