/**
 * The text of `DECKHAND.<key>` in the user's language, with its `{placeholders}` filled. Adapters give their own full
 * keys, which count where we have no such text.
 */
export function t(key: string, data?: Record<string, string | number>): string {
  const own = `DECKHAND.${key}`;
  const id = [own, key].find((each) => game.i18n.localize(each) !== each) ?? own;
  if (!data) return game.i18n.localize(id);
  return game.i18n.format(id, Object.fromEntries(Object.entries(data).map(([name, value]) => [name, String(value)])));
}
