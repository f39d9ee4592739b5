import type { Outcome } from "./keys";
import type { Page, Spot } from "./pages";
import type { Translate } from "./remarks";

export interface KeyReport extends Outcome, Omit<Spot, "action"> {
  trail: Page["trail"];
  /** Its title, or else that of its action. */
  name: string;
}

/** Keys of one page of which the same is to be said. */
interface Entry {
  page: string;
  keys: string;
  text: string;
}

/** In the user's words. */
export interface Report {
  summary: string;
  sections: { id: "lost" | "changed"; title: string; entries: Entry[] }[];
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ").slice(0, 60);

/** Each key that is lost is named. Of the others, which are mostly whole pools, only so many. */
const MOST_NAMED = { lost: Infinity, changed: 4 };

function entriesOf(keys: KeyReport[], mostNamed: number, t: Translate): Entry[] {
  const groups = new Map<string, Omit<Entry, "keys"> & { keys: string[] }>();
  for (const { trail, kind, column, row, name, remarks } of keys) {
    const steps = trail.map((step) => (typeof step === "number" ? t("convert.page", { number: step }) : oneLine(step)));
    const page = steps.join(" › ") || t("convert.unlinkedPage");
    const text = [...new Set(remarks.map(({ id, data }) => t(`convert.${id}`, data)))].join(" ");
    const group = groups.get(page + text) ?? { page, text, keys: [] };
    groups.set(page + text, group);
    group.keys.push(t(`convert.places.${kind}`, { column, row, name: oneLine(name) }));
  }
  const listed = (places: string[]): string =>
    places.length > mostNamed
      ? t("convert.places.many", { count: places.length, first: places[0] ?? "", last: places.at(-1) ?? "" })
      : places.join("; ");
  return [...groups.values()].map((group) => ({ ...group, keys: listed(group.keys) }));
}

export function describeReport(keys: KeyReport[], t: Translate): Report {
  const lost = keys.filter(({ action }) => !action);
  const changed = keys.filter(({ action, remarks }) => action && remarks.length > 0);
  const counts = {
    total: keys.length,
    converted: keys.length - lost.length,
    changed: changed.length,
    lost: lost.length,
  };
  const section = (id: "lost" | "changed", members: KeyReport[]): Report["sections"] =>
    members.length === 0
      ? []
      : [{ id, title: t(`convert.sections.${id}`), entries: entriesOf(members, MOST_NAMED[id], t) }];
  return {
    summary: t("convert.summary", counts),
    sections: [...section("lost", lost), ...section("changed", changed)],
  };
}

export function reportText({ summary, sections }: Report): string {
  const blocks = sections.flatMap(({ title, entries }) => [
    `== ${title} ==`,
    ...entries.map(({ page, keys, text }) => `${page}\n  ${keys}\n  ${text}`),
  ]);
  return `${[summary, ...blocks].join("\n\n")}\n`;
}
