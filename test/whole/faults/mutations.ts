// Damaged copies of good input. Unlike noise, they get past a parser's first check.
import fc from "fast-check";

const ODD_NAMES = ["__proto__", "constructor", "toString", "length", ""];
const oddValue = fc.oneof(
  fc.constantFrom(null, true, 0, -1, 1.5, 1e308, [], {}, [null], "x".repeat(600), "{{", ...ODD_NAMES),
  fc.constant({ toString: 1, valueOf: 1 }),
  fc.jsonValue({ maxDepth: 2 }),
);
const oddText = fc.oneof(
  fc.constantFrom(..."{}[]\"':,#&*!|>@/\\-.\t\n\0\uFEFF\uD800", "{{", "}}", "not ", "&a ", "*a", "---\n", ...ODD_NAMES),
  fc.string({ unit: "binary", maxLength: 4 }),
);

function placesIn(holder): [object, string][] {
  if (typeof holder !== "object" || holder === null) return [];
  return Object.keys(holder).flatMap((name) => [[holder, name], ...placesIn(holder[name])]);
}

/** One of the samples as JSON, with up to three values replaced, removed or joined by another. */
export function damagedJson(...samples: unknown[]) {
  const edit = fc.tuple(fc.nat(), fc.constantFrom("replace", "remove", "add"), oddValue, fc.constantFrom(...ODD_NAMES));
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 })).map(([sample, edits]) => {
    const copy = structuredClone(sample);
    for (const [at, kind, value, extra] of edits) {
      const places = placesIn(copy);
      const [holder, name] = places[at % places.length] ?? [{}, ""];
      if (kind === "remove") Reflect.deleteProperty(holder, name);
      else {
        const field = { value: structuredClone(value), enumerable: true, writable: true, configurable: true };
        Object.defineProperty(holder, kind === "add" && !Array.isArray(holder) ? extra : name, field);
      }
    }
    return JSON.stringify(copy);
  });
}

/** One of the samples, with up to three stretches cut out or typed over. */
export function damagedText(...samples: string[]) {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), oddText), { maxLength: 3 });
  const splice = (text: string, [place, length, typed]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + typed + text.slice(at + length);
  };
  return fc.tuple(fc.constantFrom(...samples), edits).map(([sample, all]) => all.reduce(splice, sample));
}

export const damaged = (...samples: unknown[]) =>
  fc.oneof(damagedJson(...samples), damagedText(...samples.map((sample) => JSON.stringify(sample))));
