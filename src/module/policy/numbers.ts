// Tokens with one name get numbers that stay. Each user counts only those that they know of, so that no gap in the
// numbers gives a hidden one away.
import { isRecord } from "../../form/paths";
import { attempt } from "../base/attempt";
import { entriesFormat, isText } from "../storage/formats";
import { SettingStore } from "../storage/setting-store";
import { knowsOf, tokenName } from "./sight";

type TokenDoc = TokenDocument.Implementation;

interface Numbered {
  /** A token's uuid. */
  token: string;
  name: string;
  number: number;
}

const MOST_KEPT = 1000;

const isNumbered = (entry: unknown): boolean =>
  isRecord(entry) && isText(entry.token) && isText(entry.name) && Number.isInteger(entry.number);

class Numbers {
  readonly #store = new SettingStore(
    "tokenNumbers",
    "client",
    entriesFormat({ version: 1, tokens: [] as Numbered[] }, "tokens", isNumbered),
  );
  readonly #given: Map<string, Numbered>;

  constructor() {
    this.#store.register();
    this.#given = new Map(this.#store.value.tokens.map((entry) => [entry.token, entry]));
  }

  of(token: TokenDoc, name: string): number | undefined {
    const kept = this.#kept(token, name);
    if (kept) return kept;
    const all = token.parent?.tokens.contents ?? [];
    // Several names can be known as one, such as "Unknown".
    const alike = all.filter((each) => (name !== token.name || each.name === name) && knowsOf(each));
    const namesakes = alike.filter((each) => tokenName(each) === name);
    if (namesakes.length < 2 || !namesakes.includes(token)) return undefined;
    let last = Math.max(0, ...all.map((each) => this.#kept(each, name) ?? 0));
    // The hidden come last, so that a GM and the players count alike.
    const fresh = namesakes.filter((each) => !this.#kept(each, name)).sort((a, b) => +a.hidden - +b.hidden);
    for (const { uuid } of fresh) this.#given.set(uuid, { token: uuid, name, number: ++last });
    const tokens = [...this.#given.values()].slice(-MOST_KEPT);
    attempt(() => this.#store.update((stored) => ({ ...stored, tokens })));
    return this.#kept(token, name);
  }

  #kept({ uuid }: TokenDoc, name: string): number | undefined {
    const entry = this.#given.get(uuid);
    return entry?.name === name ? entry.number : undefined;
  }
}

let numbers: Numbers | undefined;

/** Nothing for a token that has never had a namesake. */
export function tokenNumber(token: TokenDoc): number | undefined {
  return (numbers ??= new Numbers()).of(token, tokenName(token));
}
