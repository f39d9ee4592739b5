/** The keys of the texts that stand in for a core module's. */
const lent = new Set<string>();

function addMissing(texts: object): void {
  foundry.utils.mergeObject(game.i18n.translations, foundry.utils.expandObject(texts), { overwrite: false });
}

/** Supplies texts, by their full keys, for as long as no module has its own at or under that key. */
export function lendTexts(texts: Record<string, string>): void {
  for (const [key, text] of Object.entries(texts)) {
    if (foundry.utils.getProperty(game.i18n.translations, key) !== undefined) continue;
    addMissing({ [key]: text });
    if (foundry.utils.getProperty(game.i18n.translations, key) === text) lent.add(key);
  }
}

/** Adds a module's texts under the keys that have none yet, or only a lent one. */
export function addTexts(texts: object): void {
  const own = foundry.utils.expandObject(texts);
  for (const key of lent) {
    if (foundry.utils.getProperty(own, key) === undefined) continue;
    const dot = key.lastIndexOf(".");
    Reflect.deleteProperty(
      Object(foundry.utils.getProperty(game.i18n.translations, key.slice(0, dot))),
      key.slice(dot + 1),
    );
    lent.delete(key);
  }
  addMissing(own);
}
