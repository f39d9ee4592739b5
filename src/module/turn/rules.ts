import type { Rules } from "../api/rules";

/** Every adapter's rules, the one with the first say first. */
export function allRules(): Rules[] {
  return game.deckhand
    .registrations()
    .flatMap(({ rules }) => rules ?? [])
    .reverse();
}

/** The first answer. An adapter that throws is passed over. */
export function askRules<T>(question: (rules: Rules) => T | undefined): T | undefined {
  for (const rules of allRules()) {
    try {
      const answer = question(rules);
      if (answer != null) return answer;
    } catch (error) {
      console.warn("Deckhand | An adapter's rules failed:", error);
    }
  }
  return undefined;
}
