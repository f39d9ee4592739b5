export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** One result, with the most that it may be. */
export interface Figure {
  name: string;
  value: number;
  limit?: number;
  /** What it was worked out from. */
  detail?: string;
}

export function amount(value: number, unit: string): string {
  return `${Number(value.toPrecision(3))}${unit && ` ${unit}`}`;
}

export function ratio(name: string, limit: number, [ours, theirs]: [number, number], unit = "ms"): Figure {
  return { name, limit, value: ours / theirs, detail: `${amount(ours, unit)} / ${amount(theirs, unit)}` };
}

export function describe({ name, value, limit, detail = "" }: Figure): string {
  const verdict = limit === undefined ? "" : `${value <= limit ? "within" : "MISSES"} ${limit}`;
  return `${name.padEnd(20)}${amount(value, "").padEnd(9)}${verdict.padEnd(14)}${detail}`.trimEnd();
}
