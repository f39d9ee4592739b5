// Lays out a number pad on whatever keys there are.
import type { Button, Display } from "../../api/deck-action";
import type { Cell, Pad } from "./cell";
import type { Place } from "./paging";
import { columnOf, readingOrder, rowOf, type Space } from "./room";

/** With fewer, the pad is a list that turns pages. */
export const FEWEST_KEYS_FOR_PAD = 6;
const BACKGROUND = "#232a36";
const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 0];
/** Without room for digits, keys add these: as many from the start as fit. */
const ADDENDS = [1, 10, 5, 2, 20, 50];
const FEWEST_ADDENDS = 3;
/** `a` to `c` are the keys that use the amount, `x` erases, and `<` goes back. The first that fits is used. */
const BLOCKS = [
  ["123<a", "456xb", "7890c"],
  // For a phone that is held upright.
  ["123a", "456b", "789c", "<0x "],
  ["123", "456", "789", "<0x", "abc"],
];

/** A pad with what has been typed on it. */
export interface Typing {
  pad: Pad;
  amount: number;
  /** The cells that use the amount. */
  verbs: Cell[];
  isNested: boolean;
  setAmount(amount: number): void;
}

function padCell(id: string, display: Display, amount: number, { pad, setAmount }: Typing): Cell {
  const fits = amount <= pad.max;
  return {
    id,
    facts: { name: id },
    display: () => [display, { options: { background: BACKGROUND, dim: !fits } }],
    press: fits ? { run: () => setAmount(amount) } : undefined,
  };
}

function digitCell(digit: number, typing: Typing): Cell {
  return padCell(`digit ${digit}`, { text: digit }, typing.amount * 10 + digit, typing);
}

function eraseCell(typing: Typing, left: number): Cell {
  return padCell("erase", { icon: "fas fa-delete-left", options: { dim: typing.amount === 0 } }, left, typing);
}

function addendCells(count: number, typing: Typing): Cell[] {
  const addends = ADDENDS.slice(0, count).sort((a, b) => a - b);
  return addends.map((addend) => padCell(`add ${addend}`, { text: `+${addend}` }, typing.amount + addend, typing));
}

/** For a dial, or too few keys. The total is on each, since the cells that use it may be on another page. */
export function padAsList(typing: Typing): Cell[] {
  const total: Display = { options: { badges: [{ corner: "topLeft", text: String(typing.amount) }] } };
  const cells = [...addendCells(FEWEST_ADDENDS, typing), ...typing.verbs, eraseCell(typing, 0)];
  return cells.map((cell) =>
    typing.verbs.includes(cell) ? cell : { ...cell, display: () => [...cell.display(), total] },
  );
}

/** The keys of a whole block, as near to `anchor` as one lies, in reading order. */
function blockNear(anchor: Button, keys: Button[], signs: string[]): Button[] | undefined {
  const [width, height] = [signs[0]?.length ?? 0, signs.length];
  const within = (at: number, from: number, length: number): boolean => at >= from && at < from + length;
  const from = (corner: Button): Button[] =>
    keys.filter((key) => within(columnOf(key), columnOf(corner), width) && within(rowOf(key), rowOf(corner), height));
  const blocks = keys.map(from).filter(({ length }) => length === width * height);
  return blocks.find((block) => block.includes(anchor)) ?? blocks[0];
}

function blockPlaces(signs: string[], typing: Typing): Place<Cell>[] {
  return [...signs.join("")].map((sign) => {
    if (sign === "<") return typing.isNested ? "back" : "blank";
    if (sign === "x") return { cell: eraseCell(typing, Math.floor(typing.amount / 10)) };
    const cell = /\d/.test(sign) ? digitCell(Number(sign), typing) : typing.verbs["abc".indexOf(sign)];
    return cell ? { cell } : "blank";
  });
}

/** The last moves onto the hold of the one before it. */
function folded(verbs: Cell[]): Cell[] {
  const [host, guest] = verbs.slice(-2);
  if (!host || !guest) return verbs;
  const hint: Display = { options: { badges: [{ corner: "topRight", text: `(${guest.facts.name})` }] } };
  return [...verbs.slice(0, -2), { ...host, hold: guest.press, display: () => [...host.display(), hint] }];
}

/** One key erases, and goes back once there is nothing to erase. */
function rowPlaces(count: number, typing: Typing): Place<Cell>[] {
  const { amount, isNested } = typing;
  const verbs = count - 1 - typing.verbs.length < FEWEST_ADDENDS ? folded(typing.verbs) : typing.verbs;
  const free = count - 1 - verbs.length;
  const hasDigits = free >= DIGITS.length;
  const numbers = hasDigits ? DIGITS.map((digit) => digitCell(digit, typing)) : addendCells(free, typing);
  const erase = eraseCell(typing, hasDigits ? Math.floor(amount / 10) : 0);
  const first: Place<Cell> = isNested && amount === 0 ? "back" : { cell: erase };
  return [...numbers.map((cell) => ({ cell })), first, ...verbs.map((cell) => ({ cell }))];
}

/** Own keys that it has no use for stay blank. Nothing if there are too few keys. */
export function layOutPad({ own, spare }: Space, typing: Typing): Map<Button, Place<Cell>> | undefined {
  const keys = [...own, ...spare].sort(readingOrder);
  const [anchor] = own;
  if (!anchor || keys.length < FEWEST_KEYS_FOR_PAD) return undefined;
  const [block] = BLOCKS.flatMap((signs) => {
    const found = blockNear(anchor, own, signs) ?? blockNear(anchor, keys, signs);
    return found ? { signs, keys: found } : [];
  });
  const places = block ? blockPlaces(block.signs, typing) : rowPlaces(keys.length, typing);
  const used = (block?.keys ?? keys).slice(0, places.length);
  return new Map([...own, ...used].map((key) => [key, places[used.indexOf(key)] ?? "blank"]));
}
