// What a player's presses must come to, worked out without the product.
import { SETTLE_MS } from "../../../src/module/keys/showing";

const CELLS = 3;

/** An order of the macros in the pool, and the earliest time at which a press may count as meant for it. */
interface Order {
  tags: string[];
  from: number;
}

export class Model {
  selected: string[] = [];
  readonly prone = new Set<string>();
  /** Presses of the damage key that must warn. */
  refused = 0;
  /** For each press on a cell: the macros that it may run, and whether it may warn instead. */
  cellPresses: { tags: string[]; mayWarn: boolean }[] = [];
  #downOn?: string[];
  #orders: Order[] = [];
  #page = 0;

  constructor(
    readonly hp: Record<string, number>,
    /** Each macro's name, by its tag. */
    readonly names: Record<string, string>,
  ) {
    this.renamed(0);
  }

  get isDown() {
    return this.#downOn !== undefined;
  }

  change(amount: number, heroes = this.selected) {
    for (const hero of heroes) this.hp[hero] += amount;
  }

  down() {
    this.#downOn = this.selected;
  }

  up() {
    const kept = this.#downOn!.filter((hero) => this.selected.includes(hero));
    if (kept.length === 0) this.refused++;
    this.change(-1, kept);
    this.#downOn = undefined;
  }

  toggleProne() {
    const isOn = this.selected.every((hero) => this.prone.has(hero));
    for (const hero of this.selected) this.prone[isOn ? "delete" : "add"](hero);
  }

  /** Someone else began to rename a macro at that time. */
  renamed(at: number) {
    const tags = Object.keys(this.names).sort((a, b) => (this.names[a] < this.names[b] ? -1 : 1));
    this.#orders.push({ tags, from: at + SETTLE_MS });
  }

  /** The deck has shown the last order for long enough. */
  settled() {
    this.#orders = [{ tags: this.#orders.at(-1)!.tags, from: 0 }];
  }

  /** What the user turns to, they mean, however new it is. */
  turnPage() {
    this.#page = (this.#page + 1) % (Object.keys(this.names).length / CELLS);
    for (const order of this.#orders) order.from = 0;
  }

  /** `at` is no earlier than the press. */
  pressCell(column: number, at: number) {
    const tagIn = ({ tags }: Order) => tags[this.#page * CELLS + column];
    const tags = this.#orders.filter(({ from }) => from <= at).map(tagIn);
    this.cellPresses.push({ tags, mayWarn: new Set(this.#orders.map(tagIn)).size > 1 });
  }

  /** Whether these runs, in order, with so many warnings, account for every press on a cell. */
  explains(ran: string[], warnings: number, [press, ...rest] = this.cellPresses): boolean {
    if (!press) return ran.length === 0 && warnings === 0;
    if (press.tags.includes(ran[0]) && this.explains(ran.slice(1), warnings, rest)) return true;
    return press.mayWarn && warnings > 0 && this.explains(ran, warnings - 1, rest);
  }

  get cellNames() {
    return this.#orders
      .at(-1)!
      .tags.slice(this.#page * CELLS, (this.#page + 1) * CELLS)
      .map((tag) => this.names[tag]);
  }
}
