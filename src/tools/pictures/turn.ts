// The animation that opens the README: a goblin's turn on the untouched 15-key starter.
import type { Picture, Shot } from "./stage";

const PRESSES: [caption: string, label: RegExp][] = [
  ["Next turn", /^Next turn/],
  ["Dagger", /^Dagger/],
  ["Brann", /^Brann \d+ ft/],
  ["Damage", /^Damage$/],
  ["Apply", /^Apply Brann/],
];
const [READ_MS, PRESS_MS, END_MS] = [900, 700, 3000];
const CLIP = { x: 0, y: 0, width: 1240, height: 500 };

const LAYOUT = `
  main { grid-template-columns: 720px 520px; height: ${CLIP.height}px }
  .side { justify-content: center }
  .side > header, .editor { display: none }
  .pressed { outline: 5px solid #fff; scale: 0.92 }
  ol { display: flex; justify-content: space-between; padding: 8px 4px; font: bold 16px Arial, sans-serif; color: #6d7482 }
  li { list-style-position: inside; white-space: nowrap }
  .done { color: #f2b84b }`;

const ADD_CAPTIONS = `document.querySelector("#devices").insertAdjacentHTML("afterend",
  "<ol>${PRESSES.map(([caption]) => `<li>${caption}</li>`).join("")}</ol>")`;

export const TURN_ANIMATION: Picture = {
  flags: ["--device", "standard"],
  async take(stage) {
    const { page, table } = stage;
    await page.addStyleTag({ content: LAYOUT });
    await table.addStyleTag({ content: "#deckhand-hud, #notifications { display: none !important }" });
    await page.evaluate(ADD_CAPTIONS);
    await stage.startCombat("Brann", "Goblin Wrecker", "Ilyra", "Cindermaw", "Pike");
    await stage.select("Brann");
    const shots: Shot[] = [];
    const shoot = async (ms: number): Promise<unknown> =>
      shots.push({ png: await page.screenshot({ clip: CLIP, animations: "disabled" }), ms });

    for (const [index, [, label]] of PRESSES.entries()) {
      const { column, row } = await stage.keyThatSays(label);
      const key = stage.device.locator(".screen").nth(row * 5 + column);
      await shoot(READ_MS);
      await key.evaluate((element) => element.classList.add("pressed"));
      await page
        .locator("ol > li")
        .nth(index)
        .evaluate((element) => element.classList.add("done"));
      await shoot(PRESS_MS);
      await key.evaluate((element) => element.classList.remove("pressed"));
      await stage.press(label);
    }
    await stage.keyThatSays(/^Brann −\d/);
    await shoot(END_MS);
    return shots;
  },
};
