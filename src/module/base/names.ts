import { foldName } from "../../form/typed";

export { foldForSearch, foldName } from "../../form/typed";

export function isSameName(a: string, b: string): boolean {
  return foldName(a) === foldName(b);
}

let collator: Intl.Collator | undefined;

/** The one order of names: by the user's language, with "Item 2" before "Item 10". */
export function compareNames(a: string, b: string): number {
  // Foundry reloads the page when the language changes. Pure logic also runs in Node, where there is no game.
  collator ??= new Intl.Collator(typeof game === "undefined" ? undefined : game.i18n.lang, { numeric: true });
  return collator.compare(a, b);
}

export function sortedByName<T extends { readonly name: string }>(named: readonly T[]): T[] {
  return named.toSorted((a, b) => compareNames(a.name, b.name));
}
