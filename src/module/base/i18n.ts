/** The text of `DECKHAND.<key>` in the user's language, with its `{placeholders}` filled. */
export function t(key: string, data?: Record<string, string | number>): string {
  const id = `DECKHAND.${key}`;
  if (!data) return game.i18n.localize(id);
  return game.i18n.format(id, Object.fromEntries(Object.entries(data).map(([name, value]) => [name, String(value)])));
}
