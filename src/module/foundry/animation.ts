// While a token animates, its document holds values in between, and no hook says when that ends.
import { listen } from "../base/hooks";

type TokenDoc = TokenDocument.Implementation;

/** The art that each token has stored, or had before it stored another. */
const storedArt = new WeakMap<TokenDoc, Set<unknown>>();

/** Call once, at start-up. */
export function followTokenArt(): void {
  listen(["updateToken"], (_, [token, changes]) => {
    if (!(token instanceof TokenDocument) || !Object(changes).texture?.src) return;
    storedArt.set(token, new Set([...(storedArt.get(token) ?? []), token.texture.src, token._source.texture.src]));
  });
}

/** Its art once any fade is over. Art that a system or an effect lays over the stored one, such as a disguise, stays. */
export function settledArt(token: TokenDoc): string | null | undefined {
  return storedArt.get(token)?.has(token.texture.src) ? token._source.texture.src : token.texture.src;
}

export function settledCenter(token: TokenDoc): { x: number; y: number } {
  const { x, y, width, height } = token._source;
  return token.getCenterPoint({ x, y, width, height });
}
