// A layout is a list of changes to the adapter's tree, so that one layout serves every actor.
import * as v from "valibot";

export const LAYOUT_FORMAT = "deckhand-layout";
export const LAYOUT_VERSION = 1;
/** The `nestId` that stands for the bar. */
export const TOP = "";

const text = v.optional(v.string());
const flag = v.optional(v.boolean());
const order = v.optional(v.array(v.string()));

const GroupEdit = v.looseObject({
  nestId: v.string(),
  /** Made by the user, and so part of every tree. */
  custom: flag,
  /** The adapter fills it as it would its own group of this id and type. */
  filledAs: v.optional(v.looseObject({ id: v.string(), type: v.string() })),
  parent: text,
  name: text,
  img: text,
  hidden: flag,
  style: v.optional(v.picklist(["tab", "list"])),
  showTitle: flag,
  grid: flag,
  collapse: flag,
  sort: flag,
  groupOrder: order,
  actionOrder: order,
});

/** What an added action stands for: an `Item`, a `Macro`, or a copy of another `Action`. Other types are kept. */
const Source = v.looseObject({ type: v.string(), id: v.string(), name: text, img: text, itemType: text });

const ActionEdit = v.looseObject({
  key: v.string(),
  source: v.optional(Source),
  group: text,
  /** Takes an added action for subjects that lack `group`. */
  fallbackGroup: text,
  name: text,
  hidden: flag,
});

const Header = v.object({ format: v.literal(LAYOUT_FORMAT), version: v.pipe(v.number(), v.minValue(1)) });
const Layout = v.looseObject({ ...Header.entries, groups: v.array(GroupEdit), actions: v.array(ActionEdit) });

export type GroupEdit = v.InferOutput<typeof GroupEdit>;
export type Source = v.InferOutput<typeof Source>;
export type ActionEdit = v.InferOutput<typeof ActionEdit>;
export type Layout = v.InferOutput<typeof Layout>;

export interface LayoutFault {
  fault: "notJson" | "notLayout" | "newer" | "damaged";
  detail: string;
}

export const EMPTY_LAYOUT: Layout = { format: LAYOUT_FORMAT, version: LAYOUT_VERSION, groups: [], actions: [] };

/** An action is known by the group that the adapter put it in, since one id can stand in several. */
export function actionKey(homeNestId: string, id: string): string {
  return `${homeNestId}/${id}`;
}

export function parseLayout(json: string): { layout: Layout } | LayoutFault {
  try {
    return checkLayout(JSON.parse(json));
  } catch (error) {
    return { fault: "notJson", detail: (error as SyntaxError).message };
  }
}

export function checkLayout(data: unknown): { layout: Layout } | LayoutFault {
  if (!v.is(v.pick(Header, ["format"]), data)) return { fault: "notLayout", detail: "" };
  if (!v.is(Header, data)) return { fault: "damaged", detail: "version" };
  if (data.version > LAYOUT_VERSION) return { fault: "newer", detail: String(data.version) };
  const [issue] = v.safeParse(Layout, data).issues ?? [];
  // The input is kept, not valibot's copy, whose fields are in another order.
  return issue ? { fault: "damaged", detail: v.getDotPath(issue) ?? "" } : { layout: data as Layout };
}
