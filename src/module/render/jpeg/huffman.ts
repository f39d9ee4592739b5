// Each image gets codes of its own, which are shorter than those of the standard's example tables.

/** JPEG allows this many bits. */
const LENGTHS = 16;
/** With its value and the rest of a byte, a code then fits in 32 bits. */
const LONGEST_CODE = 14;

/**
 * Gives each symbol that occurs its code in `codes`, above five bits for its length.
 * Returns the table as a JPEG holds it: how many codes have each length, and then their symbols.
 */
export function assignCodes(counts: Uint32Array, codes: Uint32Array): number[] {
  const used: number[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++) if (counts[symbol]) used.push(symbol);
  used.sort((a, b) => (counts[b] ?? 0) - (counts[a] ?? 0));
  // No code may be all ones, so a symbol that never occurs takes that one.
  const lengths = lengthsOf([0, ...used.map((symbol) => counts[symbol] ?? 0).reverse()]).reverse();

  const perLength = new Array<number>(LENGTHS).fill(0);
  let [code, lastLength] = [0, 0];
  used.forEach((symbol, rank) => {
    const length = lengths[rank] ?? 0;
    code <<= length - lastLength;
    codes[symbol] = (code++ << 5) | length;
    perLength[length - 1] = (perLength[length - 1] ?? 0) + 1;
    lastLength = length;
  });
  return [...perLength, ...used];
}

/** The depth of each leaf in Huffman's tree. `leaves` are their weights, lightest first. */
function lengthsOf(leaves: number[]): number[] {
  const weights = [...leaves];
  const parents = new Array<number>(2 * leaves.length - 1).fill(0);
  let [leaf, branch] = [0, leaves.length];
  function takeLightest(): number {
    const node = (leaves[leaf] ?? Infinity) <= (weights[branch] ?? Infinity) ? leaf++ : branch++;
    parents[node] = weights.length;
    return weights[node] ?? 0;
  }
  while (weights.length < parents.length) weights.push(takeLightest() + takeLightest());

  const depths = parents.map(() => 0);
  for (let node = depths.length - 2; node >= 0; node--) depths[node] = (depths[parents[node] ?? 0] ?? 0) + 1;
  // Weights that are more alike make a flatter tree.
  if ((depths[0] ?? 0) > LONGEST_CODE) return lengthsOf(leaves.map((weight) => (weight >> 1) + 1));
  return depths.slice(0, leaves.length);
}
