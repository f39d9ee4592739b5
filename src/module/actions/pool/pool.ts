import type { Button, Display, Thing } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import type { Modifiers } from "../../api/tree";
import { wrap } from "../kit/fields";
import type { Cell, Gesture } from "./cell";
import { dialPageOf, FEWEST_KEYS_TO_NAVIGATE, pageOf, type Page, type Place } from "./paging";

const NAVIGATION = { background: "#10131a" };

/** The top of a pool, or a cell that is open in it. */
interface Level {
  id: string;
  page: number;
}

/** What one key shows, with what it does for as long as it shows that. */
export interface KeyContent {
  /** Equal for as long as a press would do the same. Empty if it would do nothing. */
  id: string;
  /** Where the user had steered the pool to. */
  view?: Thing["view"];
  displays: Display[];
  press?(modifiers: () => Modifiers): unknown;
  hold?(modifiers: () => Modifiers): unknown;
}

interface PoolPage {
  /** As far as the wanted path exists now. */
  path: Level[];
  /** The name of the open cell. */
  title: string;
  page: Page<Cell>;
}

export interface Top {
  cells: Cell[];
  /** What the first key says when there are no cells. */
  emptyText: string;
}

function openerOf({ press, hold }: Cell): (() => Cell[] | Promise<Cell[]>) | undefined {
  return [press, hold].flatMap((gesture) => (gesture && "open" in gesture ? gesture.open : []))[0];
}

/** Keys that show one source together, and where in it the user is. */
export class Pool {
  #members: Button[] = [];
  readonly #top: (first: Button) => Promise<Top>;
  /** Kept while a token lacks it, so that the next one opens at the same group. */
  #path: Level[] = [{ id: "", page: 0 }];
  #slots?: Promise<KeyContent[]>;
  #isFresh = false;
  readonly #pressed = new Set<Button>();
  #isWaitingForRelease = false;
  #pageCount = 1;
  #moves = 0;
  #shownPath = this.#path;

  constructor(top: (first: Button) => Promise<Top>) {
    this.#top = top;
  }

  /** In reading order. */
  set members(members: Button[]) {
    const isSame = members.length === this.#members.length && members.every((key, at) => key === this.#members[at]);
    this.#members = members;
    for (const key of this.#pressed) if (!members.includes(key)) this.#pressed.delete(key);
    if (!isSame) this.#redraw();
  }

  /** The keys that update in one task share one reading of the source, and a slow reading yields to a later one. */
  async contentOf(button: Button): Promise<KeyContent> {
    if (this.#slots && this.#pressed.size > 0) this.#isWaitingForRelease = true;
    else if (!this.#slots || !this.#isFresh) {
      this.#slots = this.#read();
      this.#isFresh = true;
      queueMicrotask(() => (this.#isFresh = false));
    }
    return this.#newestSlot(this.#slots, button);
  }

  /** Nothing moves while a key is down, unless that key asks for it. */
  pressed(button: Button): void {
    this.#pressed.add(button);
  }

  released(button: Button): void {
    this.#pressed.delete(button);
    if (this.#pressed.size === 0 && this.#isWaitingForRelease) this.#redraw();
  }

  turnPages(by: number): void {
    const level = this.#shownPath.at(-1);
    if (level) this.#go(this.#shownPath.with(-1, { ...level, page: wrap(level.page + by, this.#pageCount) }));
  }

  back(): void {
    if (this.#shownPath.length > 1) this.#go(this.#shownPath.slice(0, -1));
  }

  async #newestSlot(reading: Promise<KeyContent[]>, button: Button): Promise<KeyContent> {
    const slots = await reading;
    if (reading !== this.#slots) return this.#newestSlot((this.#slots ??= this.#read()), button);
    return slots[this.#members.indexOf(button)] ?? { id: "", displays: [] };
  }

  #go(path: Level[]): void {
    this.#moves++;
    this.#path = this.#shownPath = path;
    this.#redraw();
  }

  #redraw(): void {
    this.#slots = undefined;
    this.#isWaitingForRelease = false;
    for (const key of this.#members) key.update();
  }

  get #isDial(): boolean {
    return this.#members[0]?.controller === "Encoder";
  }

  get #canNavigate(): boolean {
    return this.#isDial || this.#members.length >= FEWEST_KEYS_TO_NAVIGATE;
  }

  async #read(): Promise<KeyContent[]> {
    const [members, wanted] = [this.#members, this.#path];
    const [first] = members;
    // Adding a key moves the cells too, and is as much the user's own doing.
    const steered = `${this.#moves} ${members.length}`;
    if (!first) return [];
    const top = await this.#top(first);
    const view = await this.#descend(top.cells, this.#canNavigate ? wanted : wanted.slice(0, 1));
    if (wanted === this.#path) [this.#shownPath, this.#pageCount] = [view.path, view.page.count];

    const slots = members.map((button, index) => this.#slot(button, view.page.places[index] ?? "blank", view));
    if (top.cells.length === 0) slots[0] = { id: "", displays: [{ text: top.emptyText, options: { dim: true } }] };
    return slots.map((slot) => ({ ...slot, view: steered }));
  }

  async #descend(top: Cell[], wanted: Level[]): Promise<PoolPage> {
    let [cells, title] = [top, ""];
    const path = wanted.slice(0, 1);
    for (const level of wanted.slice(1)) {
      const cell = cells.find(({ id }) => id === level.id);
      const open = cell && openerOf(cell);
      if (!open) break;
      [cells, title] = [await open(), cell.facts.name];
      path.push(level);
    }
    const { id, page: number } = path.at(-1) ?? { id: "", page: 0 };
    const isNested = path.length > 1;
    const page = this.#isDial
      ? dialPageOf(cells, isNested, number)
      : pageOf(cells, this.#members.length, isNested, number);
    return { path: path.with(-1, { id, page: page.number }), title, page };
  }

  #slot(button: Button, place: Place<Cell>, { path, title, page }: PoolPage): KeyContent {
    const position = `${page.number + 1}/${page.count}`;
    if (place === "blank") return { id: "", displays: [] };
    if (place === "back") {
      return {
        id: place,
        displays: [{ text: title, icon: "fas fa-arrow-left", options: NAVIGATION }],
        press: () => this.#go(path.slice(0, -1)),
        hold: () => this.#go(path.slice(0, 1)),
      };
    }
    if (place === "next") {
      return {
        id: place,
        displays: [{ text: position, icon: "fas fa-angles-right", options: NAVIGATION }],
        press: () => this.turnPages(1),
        hold: () => this.turnPages(-1),
      };
    }

    const { cell } = place;
    const perform = (gesture: Gesture | undefined): KeyContent["press"] =>
      gesture &&
      ((modifiers) => {
        if ("run" in gesture) return gesture.run(button, modifiers());
        if (this.#canNavigate) return this.#go([...path, { id: cell.id, page: 0 }]);
        if (gesture.instead) return gesture.instead(button, modifiers());
        throw new UserError(t("pool.tooFewKeys", { count: FEWEST_KEYS_TO_NAVIGATE }));
      });
    const count: Display[] = this.#isDial ? [{ options: { badges: [{ corner: "topRight", text: position }] } }] : [];
    const id = [...path, cell].map((each) => each.id).join("/");
    return {
      id,
      displays: [...displaysOf(cell, this.#canNavigate), ...count],
      press: perform(cell.press),
      hold: perform(cell.hold),
    };
  }
}

/** An odd item costs only its own key. */
function displaysOf(cell: Cell, canOpen: boolean): Display[] {
  try {
    return cell.display(canOpen);
  } catch (error) {
    console.error(`deckhand | “${cell.facts.name}” could not be shown.`, error);
    return [{ text: cell.facts.name, icon: "fas fa-triangle-exclamation" }];
  }
}
