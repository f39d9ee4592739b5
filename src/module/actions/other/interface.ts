// Functions that change only what this user sees.
import { sortedByName } from "../../base/names";
import type { SelectOption } from "../../../form";
import { sceneControls, type Control } from "../../foundry/controls";
import { documentHooks } from "../../base/hooks";
import { t } from "../../base/i18n";
import { lookUp, optionOf } from "../../foundry/lookup";
import { UserError } from "../../base/notify";
import { isTabOpen, sidebarTabs, toggleTab } from "../../foundry/sidebar";
import { knowsPlace } from "../../policy/sight";
import { currentScene, type Subject } from "../../policy/subjects";
import { queueWrite } from "../../foundry/writes";
import { field, picker, select, wrap } from "../kit/fields";
import type { DeckFunction } from "../kit/functions";
import { DIRECTIONS, option } from "../kit/options";
import { goTo } from "../token/presses/view";

type Entry = JournalEntry.Implementation;
type Page = JournalEntryPage.Implementation;

const INTERFACE = { uuid: "Interface" };
const canRead = (document: Entry | Page): boolean => document.testUserPermission(game.user, "OBSERVER");
export const readableEntries = (): Entry[] => sortedByName(game.journal.filter(canRead));
const pagesOf = (entry: Entry): Page[] => entry.pages.filter(canRead).sort((a, b) => a.sort - b.sort);

export function requireReading(wanted: string): Entry | Page {
  const entries = readableEntries();
  return lookUp<Entry | Page>([...entries, ...entries.flatMap(pagesOf)], wanted, "other.journal");
}

export function readingOptions(): SelectOption[] {
  return readableEntries().flatMap((entry) => [
    optionOf(entry),
    ...pagesOf(entry).map((page) => ({ ...optionOf(page), indent: true })),
  ]);
}

function readingOf({ id }: { id: string }): { name: string; entry: Entry | null; pageId?: string } {
  const found = requireReading(id);
  if (found.documentName === "JournalEntry") return { name: found.name, entry: found };
  return { name: found.name, entry: found.parent, pageId: found.id ?? undefined };
}

/** Game systems still bring sheets of both generations, which share these. */
interface JournalSheet {
  rendered: boolean;
  pageId?: string;
  render(force: true, options: { pageId?: string }): unknown;
  close(): Promise<unknown>;
}

const sheetOf = (entry: Entry | null): JournalSheet | undefined => (entry?.sheet as JournalSheet | null) ?? undefined;

function isOpen({ entry, pageId }: ReturnType<typeof readingOf>): boolean {
  const sheet = sheetOf(entry);
  return Boolean(sheet?.rendered) && (!pageId || sheet?.pageId === pageId);
}

export async function toggleReading(own: { id: string }): Promise<void> {
  const reading = readingOf(own);
  const sheet = sheetOf(reading.entry);
  await (isOpen(reading) ? sheet?.close() : sheet?.render(true, { pageId: reading.pageId }));
}

export const journal: DeckFunction<{ id: string }> = {
  permission: "Other.Journal",
  icon: "fas fa-book",
  on: [
    ...documentHooks("JournalEntry", "JournalEntryPage"),
    ...["renderApplicationV2", "closeApplicationV2", "renderJournalSheet", "closeJournalSheet"],
  ],
  settings: () => [picker("id", "other.journal.label", readingOptions())],
  face(own) {
    const reading = readingOf(own);
    return { label: reading.name, icon: isOpen(reading) ? "fas fa-book-open" : undefined, isOn: isOpen(reading) };
  },
  async press(own, { button }) {
    await toggleReading(own);
    button.update();
  },
};

function controlOf({ tool }: { tool: string }): Control {
  const found = sceneControls().find(({ id }) => id === tool);
  if (!found) throw new UserError(t("other.noControl", { wanted: tool }));
  return found;
}

export function useControl(own: { tool: string }): Promise<unknown> {
  return queueWrite([INTERFACE], () => controlOf(own).use());
}

export const control: DeckFunction<{ tool: string }> = {
  permission: "Other.Interface",
  icon: "fas fa-toolbox",
  on: ["renderSceneControls", "activateSceneControls", "canvasReady"],
  settings() {
    const options = sceneControls().map(({ id, title }) => ({ value: id, label: title, indent: id.includes(".") }));
    return [field("tool", "select", "other.tool", { options, default: "tokens" })];
  },
  face(own) {
    const { title, icon, isOn } = controlOf(own);
    return { label: title, icon, isOn };
  },
  async press(own, { button }) {
    await useControl(own);
    button.update();
  },
};

function tabOf({ tab }: { tab: string }): [id: string, icon: string] {
  const found = Object.entries(sidebarTabs()).find(([id]) => id === tab);
  if (!found) throw new UserError(t("other.noTab", { wanted: tab }));
  return found;
}

export const sidebar: DeckFunction<{ tab: string }> = {
  permission: "Other.Interface",
  icon: "fas fa-table-columns",
  on: ["changeSidebarTab", "collapseSidebar"],
  settings: () => [select("tab", "other.tab", Object.keys(sidebarTabs()), { default: "chat" })],
  face(own) {
    const [id, icon] = tabOf(own);
    return { label: t(`other.tab.${id}`), icon, isOn: isTabOpen(id) };
  },
  press: (own) => toggleTab(tabOf(own)[0]),
};

function ownTokens(): TokenDocument.Implementation[] {
  return sortedByName(currentScene()?.tokens.filter((each) => each.isOwner && knowsPlace(each)) ?? []);
}

function tokenAfter(steps: number): Subject {
  const tokens = ownTokens();
  const selected = tokens.findIndex(({ object }) => object?.controlled);
  // With none selected, the next is the first and the previous is the last.
  const token = tokens[wrap((selected < 0 && steps < 0 ? 0 : selected) + steps, tokens.length)];
  if (!token) throw new UserError(t("other.noTokens"));
  return { token };
}

export const cycle: DeckFunction<{ direction: string }> = {
  permission: "Other.Interface",
  icon: "fas fa-people-arrows",
  on: ["createToken", "deleteToken", "canvasReady"],
  settings: () => [select("direction", "other.cycle", Object.keys(DIRECTIONS))],
  face: (own) => ({
    label: t(`other.cycle.${option(DIRECTIONS, own.direction) > 0 ? "next" : "previous"}`),
    isIdle: ownTokens().length === 0,
  }),
  press: (own) => goTo(() => tokenAfter(option(DIRECTIONS, own.direction))),
  turn: (_, ticks) => goTo(() => tokenAfter(ticks)),
};
