// The pictures and words on the keys of a tree. Other modules' actions were made for a wide button with a tooltip,
// beside its neighbours, so a key often has to be given what they lack.
import type { Display } from "../../../api/deck-action";
import type { TreeAction, TreeGroup } from "../../../api/tree";
import { lookOf } from "../../../tree/class-looks";
import { initialIcon, wordIcon } from "./group-icons";

/** Neighbouring groups differ in these, and their actions take them on. All stand out on a folder's background. */
const TINTS = ["#ffd166", "#7fd8ff", "#ff9aa8", "#9be58b", "#d6b3ff", "#ffb27a", "#6fe3d0", "#f2f2f2"];
/** Signs that modules use for a whole name. A computer may have no font for them. */
const SIGNS: [RegExp, string][] = [
  [/^[⏵▶►▸]/u, "caret-right"],
  [/^[⏴◀◄◂]/u, "caret-left"],
  [/^[⏶▲▴]/u, "caret-up"],
  [/^[⏷▼▾]/u, "caret-down"],
  [/^⏭/u, "forward-step"],
  [/^(\+\s*\d*)$/u, "plus"],
  [/^([-−]\s*\d*)$/u, "minus"],
];
const WORD = /\p{L}/u;
const LONGEST_HINT = 24;

/** A group, or the top of a tree. */
export type Holder = Pick<TreeGroup, "groups"> & Partial<TreeGroup>;

function parsed(html: string | undefined): HTMLElement {
  return new DOMParser().parseFromString(html ?? "", "text/html").body;
}

export function nameOf({ name, useRawHtmlName }: TreeAction): string {
  return useRawHtmlName ? (parsed(name).textContent ?? "") : name;
}

/** On the HUD, such a list is just a part of its parent. */
export function isUntitled({ name, style, settings, isLazy }: TreeGroup): boolean {
  return !isLazy && (name.trim() === "" || (style === "list" && settings.showTitle === false));
}

/** Of the last of these groups, each of which is inside the one before. */
function tintOf(path: Holder[]): string | undefined {
  const place = path.at(-2)?.groups.findIndex((sibling) => sibling === path.at(-1)) ?? 0;
  return TINTS[place % TINTS.length];
}

/** What a row of buttons is about, such as the meter that its arrows change. */
function topicOf({ name, actions = [] }: Holder): string | undefined {
  return name || actions.map(nameOf).find((each) => WORD.test(each));
}

function tinted(icon: string | undefined, color: string | undefined): Display["icon"] {
  return icon?.includes("fa-") && color ? [{ icon, color }] : icon;
}

/** With the groups that it is in, it gets a colour. */
export function groupArt(group: TreeGroup, path?: Holder[]): Display["icon"] {
  const icon = wordIcon(group) ?? initialIcon(group.name) ?? "fas fa-folder";
  return group.img || tinted(icon, path && tintOf([...path, group]));
}

/** The glyphs and pictures in `icon1` to `icon3`, which are HTML. */
function smallIcons({ icon1, icon2, icon3 }: TreeAction): string[] {
  const html = [icon1, icon2, icon3].join("");
  return [...(html ? parsed(html).querySelectorAll("[src], [class*='fa-']") : [])].flatMap(
    (element) => element.getAttribute("src") ?? element.getAttribute("class") ?? [],
  );
}

/** A name without a word, such as "⏵" or "-5", is told by its tooltip and by its row. */
function labelOf(action: TreeAction, isSign: boolean, topic: string | undefined): string {
  const name = nameOf(action);
  if (WORD.test(name)) return name;
  const hint = action.tooltip ? (parsed(action.tooltip.content).textContent?.trim() ?? "") : "";
  const words = WORD.test(hint) && hint.length <= LONGEST_HINT ? hint : "";
  const lines = /\d/.test(name) ? [words || topic, name] : [words || (isSign ? "" : name), topic];
  return lines.filter(Boolean).join("\n") || name;
}

/** The label, the picture and the state of another module's action. `path` is the groups that it is in. */
export function foreignArt(action: TreeAction, path: Holder[]): Display {
  const name = nameOf(action).trim();
  const sign = WORD.test(name) ? undefined : SIGNS.find(([pattern]) => pattern.test(name))?.[1];
  const small = smallIcons(action);
  const nodes = [{ id: action.id, name }, ...path.toReversed()];
  const byWord = (): string | undefined =>
    nodes.map(({ id = "", name: words }) => words && wordIcon({ id, name: words })).find(Boolean);
  const guess = (): string | undefined => small.shift() ?? (sign && `fas fa-${sign}`) ?? byWord() ?? initialIcon(name);
  const { isStruck, isFaded, color } = lookOf(action.cssClass);
  return {
    text: labelOf(action, sign !== undefined, topicOf(path.at(-1) ?? { groups: [] })),
    icon: action.img || tinted(guess(), tintOf(path)),
    options: {
      markers: [...(isStruck ? ["fas fa-ban"] : []), ...small],
      dim: isStruck || isFaded,
      ...(color && { border: true, borderColor: color }),
    },
  };
}
