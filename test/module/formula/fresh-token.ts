/** Calls `game.deckhand.formula` for a token, which the page then has as `subject`. */
export function formulasOf(page) {
  const call = (method) => (source) =>
    page.evaluate(([method, source]) => game.deckhand.formula[method](source, { token: subject }), [method, source]);
  return {
    display: call("display"),
    evaluate: call("evaluate"),
    /** Resolves to the failure, if there is one. */
    run: (source) =>
      page.evaluate(
        (source) =>
          game.deckhand.formula
            .run(source, { token: subject.object })
            .catch(({ code, position, message }) => ({ code, position, message })),
        source,
      ),
  };
}

/** Places and selects a new unlinked token of that actor, in place of the last such. */
export async function freshToken(page, name) {
  await page.evaluate(async (name) => {
    await globalThis.subject?.delete();
    const data = await game.actors.getName(name).getTokenDocument({ x: 100, y: 100, actorLink: false });
    [globalThis.subject] = await canvas.scene.createEmbeddedDocuments("Token", [data.toObject()]);
    subject.object.control();
  }, name);
  return formulasOf(page);
}
