import type { Button, Display, Thing } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import type { Modifiers } from "../../api/tree";
import type { Loan } from "../../keys/loan";
import { SETTLE_MS } from "../../keys/showing";
import type { Subject } from "../../policy/subjects";
import { wrap } from "../kit/fields";
import type { Cell, Gesture, Sequel } from "./cell";
import { descend, spread, TOP, type Level, type Spread } from "./levels";
import { FEWEST_KEYS_TO_NAVIGATE, type Place } from "./paging";
import { spareForLists, type Room, type Space } from "./room";
import { Sequels } from "./sequels";

const NAVIGATION = { background: "#10131a" };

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

type Contents = Map<Button, KeyContent>;

export interface Top {
  cells: Cell[];
  /** What the first key says when there are no cells. */
  emptyText: string;
}

export interface PoolParts {
  /** `keyCount` is endless on a dial. */
  top(first: Button, keyCount: number): Promise<Top>;
  /** The pool goes back to its top whenever this differs. */
  periodOf(first: Button): string;
  room: Room;
  /** What the keys that this pool borrows do. */
  loanFor(pool: Pool): Loan;
  sequelOf(pool: Pool): Sequel | undefined;
  /** The pool is about to run an action of these subjects. */
  host(pool: Pool, subjects: readonly Subject[]): void;
}

function isSame(a: Button[], b: Button[]): boolean {
  return a.length === b.length && a.every((key, at) => key === b[at]);
}

/** Keys that show one source together, and where in it the user is. */
export class Pool {
  readonly #parts: PoolParts;
  readonly #loan: Loan;
  #space: Space = { own: [], spare: [] };
  #borrowed: Button[] = [];
  /** Kept while a token lacks it, so that the next one opens at the same group. */
  #path: Level[] = [TOP];
  #period?: string;
  #slots?: Promise<Contents>;
  #readings = 0;
  #isFresh = false;
  readonly #pressed = new Set<Button>();
  #isWaitingForRelease = false;
  #pageCount = 1;
  #moves = 0;
  /** The key of the last move, until the room has been claimed for it. */
  #movedBy?: Button;
  #shownPath = this.#path;
  readonly #sequels = new Sequels();
  /** The last press that did something, and when the last key went down. */
  #lastRun?: { key: Button; id: string; at: number; wasInSequel: boolean };
  #downAt = 0;

  constructor(parts: PoolParts) {
    this.#parts = parts;
    this.#loan = parts.loanFor(this);
  }

  /** Its settings are the pool's. */
  get first(): Button | undefined {
    return this.#space.own[0];
  }

  get size(): number {
    return this.#space.own.length;
  }

  set space(space: Space) {
    const before = this.#space;
    this.#space = space;
    for (const key of this.#pressed) if (![...space.own, ...space.spare].includes(key)) this.#pressed.delete(key);
    if (!isSame(before.own, space.own) || !isSame(before.spare, space.spare)) this.#redraw();
  }

  /** Its keys are gone, so it gives back those that it has borrowed. */
  close(): void {
    this.#space = { own: [], spare: [] };
    this.#readings++;
    this.#borrow([]);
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
    this.#downAt = performance.now();
  }

  released(button: Button): void {
    this.#pressed.delete(button);
    if (this.#pressed.size === 0 && this.#isWaitingForRelease) this.#redraw();
  }

  turnPages(by: number): void {
    const level = this.#shownPath.at(-1);
    const page = wrap((level?.page ?? 0) + by, this.#pageCount);
    if (level) this.#go(this.#shownPath.with(-1, { ...level, page }));
  }

  back(): void {
    if (this.#shownPath.length > 1) this.#go(this.#shownPath.slice(0, -1));
  }

  async #newestSlot(reading: Promise<Contents>, button: Button): Promise<KeyContent> {
    const slots = await reading;
    if (reading !== this.#slots) return this.#newestSlot((this.#slots ??= this.#read()), button);
    return slots.get(button) ?? { id: "", displays: [] };
  }

  #go(path: Level[], by?: Button): void {
    this.#moves++;
    this.#movedBy = by;
    this.#path = this.#shownPath = this.#sequels.current && path.length === 1 ? this.#sequels.close() : path;
    this.#redraw();
  }

  #redraw(): void {
    this.#slots = undefined;
    this.#isWaitingForRelease = false;
    for (const key of [...this.#space.own, ...this.#borrowed]) key.update();
  }

  #borrow(keys: Button[]): void {
    this.#borrowed = keys;
    this.#parts.room.claim(this.#loan, keys, this.#movedBy);
    this.#movedBy = undefined;
  }

  get #isDial(): boolean {
    return this.first?.controller === "Encoder";
  }

  get #canNavigate(): boolean {
    return this.#isDial || this.#space.own.length + spareForLists(this.#space).length >= FEWEST_KEYS_TO_NAVIGATE;
  }

  #followSequel(): void {
    const [last, next] = [this.#sequels.current, this.#canNavigate ? this.#parts.sequelOf(this) : undefined];
    this.#path = this.#sequels.follow(next, this.#path);
    if (!next || (next.id === last?.id && next.view === last.view)) return;
    // Each stage comes of the user's own press, so its keys work at once.
    this.#moves++;
    this.#movedBy = this.#lastRun?.key;
  }

  /** In a sequel, the second half of a double press would land on whatever has taken the first one's key. */
  #withoutEcho(key: Button, slot: KeyContent): KeyContent {
    const { id, press } = slot;
    if (!press) return this.#sequels.current ? { ...slot, id: "" } : slot;
    return {
      ...slot,
      press: (modifiers) => {
        const [last, isInSequel] = [this.#lastRun, this.#sequels.current !== undefined];
        const isEcho = last?.key === key && last.id !== id && this.#downAt - last.at < SETTLE_MS;
        if (isEcho && !this.#isDial && (isInSequel || last.wasInSequel)) return undefined;
        this.#lastRun = { key, id, at: performance.now(), wasInSequel: isInSequel };
        return press(modifiers);
      },
    };
  }

  async #read(): Promise<Contents> {
    const [first, space, reading] = [this.first, this.#space, ++this.#readings];
    if (!first) return new Map();
    const period = this.#parts.periodOf(first);
    this.#followSequel();
    if (period !== this.#period) {
      this.#period = period;
      if (this.#sequels.current) this.#sequels.forgetPlace();
      else this.#path = [TOP];
    }
    const { top: sequelTop, length, current: sequel } = this.#sequels;
    const wanted = this.#path;
    // Adding a key moves the cells too, and is as much the user's own doing.
    const steered = `${this.#moves} ${space.own.length}`;
    const isNewest = (): boolean => reading === this.#readings && wanted === this.#path;
    try {
      const keyCount = this.#isDial ? Infinity : space.own.length;
      const top = sequelTop ? { cells: sequelTop, emptyText: "" } : await this.#parts.top(first, keyCount);
      const reached = await descend(top.cells, this.#canNavigate ? wanted : wanted.slice(0, 1), space);
      const roomFor = sequel?.isGrowing ? length : undefined;
      const view = spread({ ...reached, roomFor }, space, (path) => this.#go(path));
      if (isNewest()) {
        [this.#shownPath, this.#pageCount] = [view.path, view.count];
        this.#borrow([...view.places.keys()].filter((key) => !space.own.includes(key)));
      }
      const slots = new Map(
        [...view.places].map(([key, place]) => [key, this.#withoutEcho(key, this.#slot(key, place, view))]),
      );
      if (top.cells.length === 0)
        slots.set(first, { id: "", displays: [{ text: top.emptyText, options: { dim: true } }] });
      return new Map([...slots].map(([key, slot]) => [key, { ...slot, view: `${steered} ${slot.view ?? ""}` }]));
    } catch (error) {
      // With no Back key left, nothing else would free them.
      if (isNewest()) this.#borrow([]);
      throw error;
    }
  }

  #slot(button: Button, place: Place<Cell>, { path, title, number, count }: Spread): KeyContent {
    const position = `${number + 1}/${count}`;
    if (place === "blank") return { id: "", displays: [] };
    if (place === "back") {
      return {
        id: place,
        displays: [{ text: title, icon: "fas fa-arrow-left", options: NAVIGATION }],
        press: () => this.#go(path.slice(0, -1), button),
        hold: () => this.#go(path.slice(0, 1), button),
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
    // A borrowed key has settings of its own, which are not the cell's.
    const owner = this.#space.own.includes(button) ? button : (this.first ?? button);
    const perform = (gesture: Gesture | undefined, isHeld: boolean): KeyContent["press"] =>
      gesture &&
      ((modifiers) => {
        if (gesture.instead && !this.#canNavigate) return gesture.instead(owner, modifiers());
        if ("run" in gesture) {
          if (gesture.closes) this.#go([TOP], button);
          if (gesture.attacker) this.#parts.host(this, gesture.attacker);
          return gesture.run(owner, modifiers());
        }
        if (this.#canNavigate) return this.#go([...path, { id: cell.id, page: 0, isHeld }], button);
        throw new UserError(t("pool.tooFewKeys", { count: FEWEST_KEYS_TO_NAVIGATE }));
      });
    const badge: Display[] = this.#isDial ? [{ options: { badges: [{ corner: "topRight", text: position }] } }] : [];
    return {
      id: [...path, cell].map((each) => each.id).join("/"),
      view: cell.view,
      displays: [...displaysOf(cell, this.#canNavigate), ...badge],
      press: perform(cell.press, false),
      hold: perform(cell.hold, true),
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
