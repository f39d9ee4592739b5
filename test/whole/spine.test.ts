import { describe, expect, test } from "vitest";
import { actorFlags } from "../support/actors";
import { nest, useSeat } from "../support/game";

const HP_KEY = { "tokenMode.stats.mode": "bar1", "tokenMode.keyUp.mode": "bar1", "tokenMode.keyUp.bar1.change": -1 };
const HIT_POINTS = { oswin: 9, tamsin: 8, garrick: 12, vesper: 43, imp: 7, wyrm: 240, regent: 135, hound: 11 };

describe("imported actors, from the release files", () => {
  const seat = useSeat(() => ["--unpaired", ...actorFlags(...Object.keys(HIT_POINTS))]);
  const image = async () => (await seat.deck.key(0, 0)).image ?? "";

  /** The last image is the one drawn with the art, which may follow a draft. */
  async function settledImage() {
    let last;
    await expect.poll(async () => last === (last = await image()), { interval: 150 }).toBe(true);
    return last;
  }

  test("after pairing, each actor's hit points are on the key, and a press lowers them", async () => {
    await seat.deck.put(0, 0, "token", nest(HP_KEY));
    await seat.run("new (game.settings.menus.get('deckhand.status').type)().render({ force: true })");
    await seat.page.getByRole("button", { name: "Pair" }).click();
    const code = await seat.page.locator(".deckhand-link-code").innerText();
    await expect.poll(async () => atob((await image()).split(",")[1] ?? "")).toContain(code);
    await seat.deck.holdToPair();
    await expect.poll(image).toMatch(/^data:image\/jpeg/);

    for (const [index, max] of Object.values(HIT_POINTS).entries()) {
      const token = `canvas.tokens.placeables[${index}]`;
      await seat.run(`${token}.control()`);
      await seat.face(0).toMatchObject({ text: `${max}/${max}`, gauges: [{ style: "bar", value: max, max }] });
      const before = await settledImage();
      await seat.deck.press(0, 0);
      await seat.value(`${token}.actor.system.attributes.hp.value`).toBe(max - 1);
      await seat.text(0).toBe(`${max - 1}/${max}`);
      await expect.poll(image).not.toBe(before);
    }
  });
});

describe.each([
  ["at home", []],
  ["hosted", ["--cdn", "--route-prefix", "vtt"]],
])("the demo encounter, %s", (_where, flags) => {
  const seat = useSeat(flags);
  const hp = (name: string) => `token("${name}").actor.system.attributes.hp.value`;
  const isPainted = () => expect.poll(async () => (await seat.deck.key(0, 0)).image).toMatch(/^data:image\/jpeg/);

  test("fifty presses in a burst change the bar by exactly fifty", async () => {
    await seat.run(`await token("Cindermaw").actor.update({ "system.attributes.hp": { value: 90, max: 90 } })`);
    await seat.select("Cindermaw");
    await seat.put(0, 0, "token", HP_KEY);
    for (let press = 0; press < 50; press++) await seat.deck.press(0, 0);
    await seat.text(0).toBe("40/90");
    // A write behind all others shows that none of them is still to come.
    await seat.press("token", { ...HP_KEY, "tokenMode.keyUp.bar1.change": 7 });
    await seat.value(hp("Cindermaw")).toBe(47);
  });

  test("the key shows the token's art, and says so when nothing is selected", async () => {
    await seat.put(0, 0, "token", HP_KEY);
    await seat.select("Brann");
    await seat.face(0).toMatchObject({ icons: [{ source: await seat.run(`return token("Brann").texture.src`) }] });
    await seat.select();
    await seat.face(0).toMatchObject({ text: "No token", icons: [] });
    await seat.deck.press(0, 0);
    await seat.error(0).toContain("Select one");
    await expect.poll(async () => (await seat.deck.key(0, 0)).alerts).toBe(1);
  });

  test("keys repaint by themselves after a plugin restart and after a reload", async () => {
    await seat.put(0, 0, "token", { ...HP_KEY, "selection.mode": "tokenName", "selection.name": "Cindermaw" });
    for (const disturb of [() => seat.deck.restartPlugin(), () => seat.page.reload()]) {
      await isPainted();
      const { updates } = await seat.deck.key(0, 0);
      await disturb();
      await expect.poll(async () => (await seat.deck.key(0, 0)).updates).toBeGreaterThan(updates);
      await isPainted();
      await seat.text(0).toBe("47/90");
    }
  });

  test("with nothing selected, a player's key shows their character", async () => {
    await seat.join("player");
    await seat.put(0, 0, "token", { "display.name": true });
    await seat.text(0).toBe(await seat.run("return game.user.character.name"));
  });
});
