import { beforeAll, expect, test } from "vitest";
import { useSeat } from "../../support/game";
import { placePool } from "../actions/pool/support";
import { useModules } from "../compat/adapters/modules";
import { click, openStatus } from "../link/status-page";

/** Another author's adapter, which has only `game.deckhand`. */
function adapter() {
  Hooks.once("deckhand.ready", (deckhand) => {
    const { t, requireActor, writeOwned, signed } = deckhand.kit;
    try {
      deckhand.deckKit();
    } catch (error) {
      globalThis.tooEarly = error.message;
    }
    const loadActions = ({ field, pressActions, pressSettings, requiredNumber }) => {
      const luck = {
        icon: "fas fa-clover",
        per: "actor",
        settings: () => [field("amount", "number", "LUCK.amount", { default: 2 })],
        caption: ({ amount }) => t("LUCK.caption", { amount: signed(Number(amount)) }),
        run(data, own) {
          const [actor, amount] = [requireActor(data), requiredNumber(own.amount, "LUCK.amount")];
          return writeOwned(actor, () => actor.setFlag("luck", "points", (actor.flags.luck?.points ?? 0) + amount));
        },
      };
      return {
        token: {
          settingsConfig: () => pressSettings({ luck }, "LUCK.presses"),
          buttonActions: (settings) => pressActions({ luck }, settings),
        },
      };
    };
    const broken = () => Promise.reject(new Error("out of luck"));
    deckhand.registerSystem({ systemId: "*", moduleId: "broken", loadActions: broken, selfCheck: broken });
    deckhand.registerSystem({
      systemId: "*",
      moduleId: "luck",
      loadActions,
      filters: { charms: { label: "LUCK.charms", conditions: ["name: Item *"], sort: "name" } },
      selfCheck: () => [{ name: "game.system", members: "id rollLuck()" }],
    });
  });
}

const TEXTS = { amount: "Points", caption: "Luck {amount}", charms: "Charms", presses: { luck: "Gain luck" } };
const write = useModules();
const seat = useSeat(() => {
  const files = { "main.js": `(${adapter})()`, "en.json": JSON.stringify({ LUCK: TEXTS }) };
  const languages = [{ lang: "en", name: "English", path: "en.json" }];
  return ["--system", "homebrew", "--module", write("luck", files, { languages })];
});

beforeAll(async () => {
  await seat.select("Brann");
  await seat.page.evaluate(() => {
    const items = ["Item 10", "item 9", "Item 2"].map((name) => ({ name, type: "loot" }));
    return token("Brann").actor.createEmbeddedDocuments("Item", items).then(Boolean);
  });
});

const formOf = (action: string) => seat.page.evaluate((id) => JSON.stringify(game.deckhand.settingsConfig(id)), action);

test("an adapter whose actions fail to load is named, and the deck kit says when it is asked for too early", async () => {
  await expect.poll(() => seat.page.locator("#notifications").innerText()).toMatch(/“broken”.*out of luck/);
  await seat.value("tooEarly").toContain("loadActions");
});

test("a press built on the kits has its author's texts, and quick presses add up", async () => {
  const luck = { "tokenMode.keyUp.mode": "luck", "display.icon": "onPress", "display.name": false };
  await seat.put(0, 0, "token", luck);
  await seat.text(0).toBe("Luck +2");
  expect(await formOf("token")).toMatch(/"label":"Gain luck".*"label":"Points"/);
  for (let presses = 0; presses < 3; presses++) await seat.deck.press(0, 0);
  await seat.value(`token("Brann").actor.flags.luck?.points`).toBe(6);

  await seat.press("token", { ...luck, "tokenMode.keyUp.luck.amount": "lots" });
  await seat.error(0).toMatch(/Points/);
});

test("a pool with an adapter's filter orders numbered names as the HUD does", async () => {
  const ORDER = ["Item 2", "item 9", "Item 10"];
  expect(await formOf("hud")).toContain('{"value":"charms","label":"Charms"}');
  const pool = await placePool(seat, 4, { "filter.example": "charms" });
  await pool.shows().toEqual(ORDER);
  await seat.page.locator("#deckhand-hud .dh-tab", { hasText: "Items" }).click();
  const names = await seat.page.locator("#deckhand-hud .dh-action > .dh-name").allTextContents();
  expect(names.filter((name) => ORDER.includes(name))).toEqual(ORDER);
});

test("a filter that no adapter brings is refused, and not taken for none", async () => {
  await seat.put(0, 0, "hud", { "filter.example": "curses" });
  await seat.error(0).toContain("curses");
});

test("the self-check looks for what adapters list", async () => {
  await openStatus(seat.page);
  await click(seat.page, "Self-check");
  const report = await seat.page.getByLabel("Self-check report").inputValue();
  expect(report).toMatch(/^Missing: .*broken\.selfCheck\(\), game\.system\.rollLuck\(\)$/m);
  expect(report).not.toContain("game.system.id");
});
