import type { TreeAction, TreeGroup } from "../api/tree";
import { foldForSearch } from "../base/names";

export interface Match {
  action: TreeAction;
  group: TreeGroup;
}

/** Lower is better: the name itself, its start, the start of its words, any part of it, and last its groups. */
function rank(name: string, words: string[]): number {
  const phrase = words.join(" ");
  const parts = name.split(/[^\p{L}\p{N}]+/u);
  return [
    name === phrase,
    name.startsWith(phrase),
    words.every((word) => parts.some((part) => part.startsWith(word))),
    words.every((word) => name.includes(word)),
    true,
  ].indexOf(true);
}

/** The actions whose name and groups hold every word of the query, best first, and each only once. */
export function search(groups: TreeGroup[], query: string, nameOf: (action: TreeAction) => string): Match[] {
  const words = foldForSearch(query).match(/\S+/g) ?? [];
  const found = new Map<string, Match & { rank: number }>();

  function visit(group: TreeGroup, outer: string): void {
    const trail = `${outer} ${foldForSearch(group.name)}`;
    for (const action of group.actions) {
      const name = foldForSearch(nameOf(action));
      const text = `${name} ${foldForSearch(action.listName ?? "")} ${trail}`;
      const identity = JSON.stringify([action.id, action.encodedValue, action.listName ?? name]);
      if (found.has(identity) || !words.every((word) => text.includes(word))) continue;
      found.set(identity, { action, group, rank: rank(name, words) });
    }
    for (const child of group.groups) visit(child, trail);
  }

  for (const group of groups) visit(group, "");
  return [...found.values()].sort((a, b) => a.rank - b.rank);
}
