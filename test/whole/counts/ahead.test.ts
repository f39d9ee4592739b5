// The next combatant's keys are made ready while the table is idle.
import { expect, onTestFinished, test } from "vitest";
import { openServer } from "../../module/actions/custom/support";
import { placePool } from "../../module/actions/pool/support";
import { startCombat } from "../../support/fight";
import { useSeat } from "../../support/game";

const seat = useSeat();
const PIXEL = Buffer.from("R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=", "base64");

test("the art of the next one that the user runs is loaded before their turn, and nothing of it is sent", async () => {
  const { origin, requests, close } = await openServer((response) =>
    response.setHeader("Content-Type", "image/gif").end(PIXEL),
  );
  onTestFinished(close);
  await seat.run(`
    await token("Cindermaw").actor.items.getName("Bite").update({ img: "${origin}/bite.gif" });
    for (const name of ["Brann", "Drowned Sailor", "Cindermaw"])
      await token(name).setFlag("world", "art", "${origin}/" + name + ".gif");
    await game.settings.set("deckhand", "hudShown", "never")`);
  await seat.select("Goblin Wrecker");
  await seat.put(0, 0, "token", {
    iconOverride: "{{ @token.flags.world.art ?? 'fas fa-user' }}",
    "look.title": "{{ @token.name }}",
  });
  await seat.put(1, 0, "combattracker", { follow: true });
  const pool = await placePool(seat, 8, { "tree.best": true }, { row: 1 });
  await seat.run(`globalThis.shown = new Set(); Hooks.on("deckhand.keyDrawn", ({ face }) => shown.add(face.text))`);

  // A player runs Brann, and the sailor is defeated.
  await startCombat(seat, "Pike", "Brann", "Drowned Sailor", "Cindermaw");
  await seat.run(`await token("Drowned Sailor").combatant.update({ defeated: true })`);
  const fetched = () => requests.map(({ url }) => url).filter((url) => url !== "/Drowned%20Sailor.gif");
  await expect.poll(fetched).toEqual(["/Cindermaw.gif", "/bite.gif"]);
  expect((await seat.run("return [...shown]")).join()).not.toMatch(/Cindermaw|Bite/);

  await seat.run("await game.combat.update({ turn: 3 })");
  await seat.text(0).toBe("Cindermaw");
  await pool.find("Bite");
  expect(fetched()).toEqual(["/Cindermaw.gif", "/bite.gif"]);
});
