// `npm run pictures -- [NAME…]` photographs the built sandbox for the manual.
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { ROOT } from "../bundle";
import { launchBrowser } from "../launch-browser";
import { KEY_PICTURES } from "./keys";
import { palettePng } from "./png";
import { SCREEN_PICTURES } from "./screen";
import { Stage, type Picture } from "./stage";
import { TURN_ANIMATION } from "./turn";

const PICTURES: Record<string, Picture> = { ...KEY_PICTURES, ...SCREEN_PICTURES, turn: TURN_ANIMATION };

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(PICTURES, name));
if (unknown) throw new Error(`There is no picture "${unknown}". Choose from: ${Object.keys(PICTURES).join(", ")}.`);

const browser = await launchBrowser();
try {
  for (const [name, picture] of Object.entries(PICTURES)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const taken = await Stage.shoot(browser, picture);
    const shots = Array.isArray(taken) ? taken : [{ png: taken, ms: 0 }];
    const png = palettePng(
      shots.map(({ png }) => png),
      shots.map(({ ms }) => ms),
    );
    await writeFile(path.join(ROOT, "docs/pictures", `${name}.png`), png);
    console.log(`${name}.png, ${Math.round(png.length / 1024)} KB`);
  }
} finally {
  await browser.close();
}
