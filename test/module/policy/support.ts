import type { Page } from "playwright-core";
import { beforeAll } from "vitest";
import { useSeat } from "../../support/game";

/** A player who has the deck, with a GM in another browser. */
export function usePlayer(flags: string[] = []) {
  const seat = useSeat(flags, "player");
  let gmPage: Page;
  beforeAll(async () => {
    gmPage = await seat.sandbox.openTable({ role: "gm" });
    await gmPage.evaluate(() => void (globalThis.token = (name) => game.scenes.active.tokens.getName(name)));
  });

  /** Runs it as the GM, and waits until the player's client has heard all of it. */
  async function gm(run: (argument) => unknown, argument?: unknown) {
    await gmPage.evaluate(run, argument);
    const mark = await gmPage.evaluate(async () => {
      const id = foundry.utils.randomID();
      await game.journal.contents[0].update({ "flags.world.mark": id });
      return id;
    });
    await seat.page.waitForFunction((id) => game.journal.contents[0].flags.world?.mark === id, mark, { polling: 10 });
  }

  const show = (source: string, name = "Brann") =>
    seat.page.evaluate(([text, who]) => game.deckhand.formula.display(text, { token: token(who) }), [source, name]);

  /** The message that an on-press formula for Brann fails with, or "done". */
  const write = (source: string) =>
    seat.page.evaluate(
      (text) =>
        game.deckhand.formula.run(text, { token: token("Brann") }).then(
          () => "done",
          (error) => error.message,
        ),
      source,
    );

  /** Clicks one of Brann's actions, by name or id. Gives the failure's message, or "done". */
  const click = (wanted: string, modifiers = {}) =>
    seat.page.evaluate(
      async ([name, keys]) => {
        const all = ({ groups, actions = [] }) => [...actions, ...groups.flatMap(all)];
        const action = all(await game.deckhand.actions(token("Brann"))).find((each) =>
          [each.name, each.id].includes(name),
        );
        return game.deckhand.trigger(token("Brann"), action, keys).then(
          () => "done",
          (error) => error.message,
        );
      },
      [wanted, modifiers],
    );

  const tree = () => seat.page.evaluate(async () => JSON.stringify(await game.deckhand.actions(token("Brann"))));
  return { seat, gm, show, write, click, tree };
}
