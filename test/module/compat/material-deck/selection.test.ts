import { expect, test } from "vitest";
import { useSeat } from "../../../support/game";
import { useModules } from "../adapters/modules";

const main = `
  const selected = () => canvas.tokens.controlled.map(({ name }) => name).join();
  globalThis.seen = [];
  class Action {
    #text = "of ";
    buttonActions() {
      async function run() {
        seen.push(selected());
        await new Promise((resolve) => setTimeout(resolve));
        seen.push(selected());
      }
      return { update: [{ source: "stats", run: () => ({ text: this.#text + selected() }) }], keyUp: [{ source: "onPress", run }] };
    }
  }
  Hooks.once("MaterialDeck_Ready", () =>
    game.materialDeck.registerSystem({ systemId: game.system.id, moduleId: "reader", actions: { token: new Action() } }));`;
const seat = useSeat(["--cdn", "--module", useModules()("reader", { "main.js": main })]);

test("a key that is tied to a token shows and acts on it, though the module reads the selection", async () => {
  await seat.select("Brann");
  await seat.put(0, 0, "token", {
    "selection.mode": "token",
    "selection.token": await seat.run("return token('Pike').uuid"),
  });
  await seat.text(0).toContain("of Pike");
  await seat.deck.press(0, 0);
  await seat.value("seen").toEqual(["Pike", "Pike"]);
  expect(await seat.run("return canvas.tokens.controlled.map(({ name }) => name)")).toEqual(["Brann"]);
});

test("with several selected, each token is acted on once", async () => {
  await seat.run("seen.length = 0");
  await seat.select("Brann", "Pike");
  await seat.put(0, 0, "token");
  await seat.text(0).toContain("of ");
  await seat.deck.press(0, 0);
  await seat.value("seen.toSorted()").toEqual(["Brann", "Brann", "Pike", "Pike"]);
});
