import { ApplicationV2 } from "./applications/application";
import { TextEditor } from "./applications/text-editor";
import { art, cleanHtml, dragsAs, el } from "./dom";
import { may, world, type Actor, type Collection, type Data, type Doc, type TokenDocument } from "./world";

/** The values worth showing first, by their path under `system`. Those a document lacks are left out. */
const HEADLINES = {
  HP: "attributes.hp.value",
  "Max HP": "attributes.hp.max",
  AC: "attributes.ac.value",
  Speed: "attributes.movement.walk",
  Level: "level",
  Quantity: "quantity",
  Uses: "uses.value",
};

const ABILITIES = Object.fromEntries(
  ["str", "dex", "con", "int", "wis", "cha"].map((id) => [id, `abilities.${id}.value`]),
);

const valueAt = (data: unknown, path: string): unknown =>
  path.split(".").reduce((node, key) => (node as Data | undefined)?.[key], data);

function facts(entries: [string, unknown][]): HTMLElement {
  const shown = entries.filter(([, value]) => typeof value === "number" || typeof value === "string");
  const cells = shown.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, String(value))));
  return el("dl", { class: "facts" }, ...cells);
}

const headlines = (doc: Doc, paths: Record<string, string> = HEADLINES): HTMLElement =>
  facts(Object.entries(paths).map(([name, path]) => [name, valueAt(doc.system, path)]));

const prose = async (html: unknown, doc: Doc): Promise<HTMLElement> =>
  el("div", {}, cleanHtml(await TextEditor.enrichHTML(String(html ?? ""), { secrets: doc.isOwner })));

/** A row that opens a document's sheet, and drags as the document. */
export function documentRow(doc: Doc): HTMLElement {
  const open = { type: "button", class: "row", onclick: () => sheetFor(doc).render(true), ...dragsAs(doc) };
  return el("li", {}, el("button", open, art(doc.img, doc.name), el("span", {}, doc.name), el("small", {}, doc.type)));
}

type Journal = Doc & { pages?: Collection<Doc & { text?: { content?: string } }> };

const BODIES: Record<string, (doc: never) => (HTMLElement | Promise<HTMLElement>)[]> = {
  Actor: (actor: Actor) => [
    headlines(actor),
    headlines(actor, ABILITIES),
    el("ul", { class: "rows" }, ...actor.items.contents.map(documentRow)),
  ],
  Item: (item: Doc) => [headlines(item), prose(valueAt(item.system, "description.value"), item)],
  Token: ({ x, y, rotation, width }: TokenDocument) => [facts(Object.entries({ x, y, rotation, width }))],
  JournalEntry: (journal: Journal) =>
    (journal.pages?.contents ?? []).flatMap((page) => [el("h3", {}, page.name), prose(page.text?.content, journal)]),
};

/** A read-only view of a document. */
class DocumentSheetV2 extends ApplicationV2 {
  static override DEFAULT_OPTIONS = { classes: ["sheet"], position: { width: 380 }, window: { resizable: true } };

  constructor(readonly document: Doc) {
    super({ id: `sheet-${document.uuid.replaceAll(".", "-")}` });
  }

  override get title(): string {
    return this.document.name;
  }

  override _canRender(): false | undefined {
    if (may(this.document, "LIMITED")) return undefined;
    world.ui.notifications.warn("You do not have permission to view this sheet.");
    return false;
  }

  override async _renderHTML(): Promise<HTMLElement[]> {
    const doc = this.document;
    const header = el("header", { class: "sheet-header" }, art(doc.img, doc.name), el("h2", {}, doc.name));
    const body = may(doc, "OBSERVER") ? BODIES[doc.documentName]?.(doc as never) : null;
    return Promise.all([header, ...(body ?? [])]);
  }

  override _replaceHTML(parts: HTMLElement[], content: HTMLElement): void {
    content.replaceChildren(...parts);
  }
}

const sheets = new WeakMap<object, DocumentSheetV2>();

/** The one sheet of a document. */
export function sheetFor(document: object): ApplicationV2 {
  const sheet = sheets.get(document) ?? new DocumentSheetV2(document as Doc);
  sheets.set(document, sheet);
  return sheet;
}

export const isSheet = (application: ApplicationV2): boolean => application instanceof DocumentSheetV2;
