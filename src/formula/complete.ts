import type { Reader } from "./reader";
import { isScalar } from "./values";

const MOST_COMPLETIONS = 40;
const MOST_DETAIL = 30;

export interface PathCompletion {
  from: number;
  to: number;
  text: string;
  /** The value there now. */
  detail?: string;
}

/** Ways to go on with the path that the caret is in. One that leads further ends in a dot. */
export function completePath(source: string, caret: number, reader: Reader): PathCompletion[] {
  const typed = /@([\p{L}\p{N}_.-]*)$/u.exec(source.slice(0, caret))?.[1];
  if (typed === undefined) return [];
  const keys = typed.split(".");
  const start = keys.pop() ?? "";
  const rest = /^[\p{L}\p{N}_]*\.?/u.exec(source.slice(caret))?.[0] ?? "";
  const place = { from: caret - start.length, to: caret + rest.length };

  const completions: PathCompletion[] = [];
  for (const key of reader.keysAfter(keys).sort()) {
    if (completions.length === MOST_COMPLETIONS) break;
    if (!key.toLowerCase().startsWith(start.toLowerCase()) || !/^[\p{L}\p{N}_-]+$/u.test(key)) continue;
    const value = reader.peek([...keys, key]);
    if (isScalar(value)) {
      if (key !== start) completions.push({ ...place, text: key, detail: String(value).slice(0, MOST_DETAIL) });
    } else if (value !== undefined || keys.length === 0) completions.push({ ...place, text: `${key}.` });
  }
  return completions;
}
