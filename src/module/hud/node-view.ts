// What the templates need to draw a subject, an action or a group's title.
import type { Info, Mark, Tree } from "../api/tree";
import { t } from "../base/i18n";
import { tokenNumber } from "../policy/numbers";
import { subjectName, tokenArt } from "../policy/subjects";
import { lookOf, type Look } from "../tree/class-looks";
import type { PlacedAction, PlacedGroup } from "./layout/arrange";
import { plainName, safeInline } from "./sanitize";

const MOST_PIPS = 6;
const VIDEO = /\.(webm|mp4|m4v|ogv)(\?|$)/i;
const GLYPH = /^fa[\w-]* fa-[\w -]+$/;

type Node = PlacedAction | PlacedGroup;
type Uses = NonNullable<PlacedAction["uses"]>;

export interface ActionView {
  id: string;
  name: string;
  nameHtml?: string;
  /** For a button that shows no words. */
  label?: string;
  img?: string;
  /** Font Awesome classes, in place of `img`. */
  glyph?: string;
  marks?: Mark[];
  iconsHtml: string;
  infos: (Info & { iconHtml?: string })[];
  classes: string;
  pressed?: "true" | "false";
  isActive: boolean;
  isDisabled: boolean;
  isHidden?: boolean;
  /** What a module's own classes would make of it on Token Action HUD. */
  look: Look;
  /** The share of its uses that is left, as a CSS percentage. */
  gauge?: string;
}

export interface TitleView extends Pick<ActionView, "name" | "img" | "infos" | "isHidden"> {
  nestId: string;
  pips?: boolean[];
}

export function percent(share: number): string {
  return `${Math.round(Math.min(1, Math.max(0, share)) * 100)}%`;
}

/** `img` is a path or Font Awesome classes. */
export function pictureOf(img: string | undefined): Pick<ActionView, "img" | "glyph"> {
  return GLYPH.test(img ?? "") ? { glyph: img } : { img };
}

/** Whom the tree is for: one subject, several, or the world. */
export function subjectView(tree: Tree): { name: string; number?: number; portrait?: string | null; icon: string } {
  const [subject, another] = tree.subjects;
  if (!subject) return { name: t("hud.world"), icon: "fa-globe" };
  if (another) return { name: tree.name, icon: "fa-users" };
  const art = tokenArt(subject);
  return {
    name: subjectName(subject) || t("hud.title"),
    number: subject.token && tokenNumber(subject.token),
    portrait: VIDEO.test(art) ? subject.actor?.img : art,
    icon: "fa-user",
  };
}

function infosOf({ info1, info2, info3 }: Node): ActionView["infos"] {
  return [info1, info2, info3].flatMap((info) =>
    info?.icon ? { ...info, iconHtml: safeInline(info.icon) } : info?.text ? info : [],
  );
}

function usesIn(infos: Info[]): Uses | undefined {
  const match = infos.map(({ text }) => /^(\d+) ?\/ ?(\d+)$/.exec(text ?? "")).find(Boolean);
  return match ? { value: Number(match[1]), max: Number(match[2]) } : undefined;
}

export function actionView(action: PlacedAction, showImages: boolean): ActionView {
  const classes = action.cssClass?.split(/\s+/) ?? [];
  const infos = infosOf(action);
  const uses = action.uses ?? usesIn(infos);
  if (uses && !infos.some(({ text }) => text?.includes(String(uses.value)))) {
    infos.push({ text: uses.max ? `${uses.value}/${uses.max}` : String(uses.value) });
  }
  const name = plainName(action);
  const look = lookOf(action.cssClass);
  const isActive = classes.includes("active");
  return {
    id: action.id,
    name,
    nameHtml: action.useRawHtmlName ? safeInline(action.name) : undefined,
    label: name.trim() ? undefined : (action.listName ?? action.id),
    ...(showImages && pictureOf(action.img)),
    marks: action.marks,
    iconsHtml: [action.icon1, action.icon2, action.icon3].map((icon) => (icon ? safeInline(icon) : "")).join(""),
    infos,
    classes: [...classes, uses?.value === 0 || look.isFaded ? "dh-spent" : ""].join(" "),
    pressed: classes.includes("toggle") ? `${isActive}` : undefined,
    isActive,
    isDisabled: classes.includes("disabled"),
    isHidden: action.isHidden,
    look,
    gauge: uses?.max && uses.max > 1 ? percent(uses.value / uses.max) : undefined,
  };
}

export function titleView(group: PlacedGroup, showImages: boolean): TitleView {
  const infos = infosOf(group);
  const { value = 0, max = 0 } = usesIn(infos) ?? {};
  return {
    nestId: group.nestId,
    name: group.name.trim() || t("tah.untitled"),
    img: showImages ? group.img : undefined,
    infos,
    isHidden: group.isHidden,
    pips: max <= MOST_PIPS ? Array.from({ length: max }, (_, index) => index < value) : undefined,
  };
}
