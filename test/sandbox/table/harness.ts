import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { strToU8, zipSync } from "fflate";
import { fileMount, SandboxServer } from "../../../src/sandbox/server";
import { startTable } from "../../../src/sandbox/table/server";
import { DIST } from "../../../src/tools/bundle";

/** A module that writes down every hook it is asked to watch. */
const PROBE = {
  "module.json": JSON.stringify({
    id: "probe",
    esmodules: ["probe.js"],
    styles: ["probe.css"],
    languages: [{ lang: "en", path: "en.json" }],
  }),
  "en.json": JSON.stringify({ "PROBE.hello": "Hello {name}" }),
  "probe.css": "body { --probe: styled; }",
  "art/rat 1.svg": "<svg/>",
  "art/rat 2.svg": "<svg/>",
  "probe.js": `
    globalThis.heard = [];
    globalThis.watch = (...hooks) => hooks.forEach((hook) => Hooks.on(hook, () => void heard.push(hook)));
    watch("init", "i18nInit", "setup", "canvasReady", "ready");
    Hooks.once("init", () => {
      for (const scope of ["client", "user", "world"]) game.settings.register("probe", scope, { scope, type: Number, default: 0 });
      game.keybindings.register("probe", "key", { editable: [{ key: "KeyJ", modifiers: ["Shift"] }], onDown: () => heard.push("key") });
    });`,
};

export const creature = (name, type, actorLink) => ({
  name,
  type,
  system: { hp: { value: 10, max: 10 }, armor: 12 },
  prototypeToken: { actorLink, bar1: { attribute: "hp" } },
  items: [{ _id: "knife", name: "Knife", type: "item", system: { quantity: 2 } }],
});

/** The built table, serving the probe module, a hero and two rats from one file. */
export async function openTable(options = {}) {
  const folder = await mkdtemp(path.join(tmpdir(), "deckhand-table-"));
  const [hero, rat] = [path.join(folder, "hero.json"), path.join(folder, "rat.json")];
  await writeFile(hero, JSON.stringify(creature("Hero", "character", true)));
  await writeFile(rat, JSON.stringify(creature("Rat", "npc", false)));
  await writeFile(path.join(folder, "module.json"), JSON.stringify({ id: "idle", esmodules: ["rat.json"] }));

  const server = new SandboxServer();
  await server.listen(0);
  const release = {
    "/release/module.json": strToU8(JSON.stringify({ id: "probe", download: `${server.origin}/release/module.zip` })),
    "/release/module.zip": zipSync(
      Object.fromEntries(Object.entries(PROBE).map(([name, text]) => [name, strToU8(text)])),
    ),
  };
  server.mount(fileMount(async (name) => release[name] && { name, content: release[name] }));
  const defaults = {
    manifestUrl: `${server.origin}/release/module.json`,
    system: "bare",
    foundry: 14,
    role: "gm",
    actorFiles: [hero, rat, rat],
    modules: [{ folder, active: false }],
    clientSettings: {},
  };
  server.mount(await startTable({ ...defaults, ...options }, path.join(DIST, "sandbox", "table")));

  return {
    origin: server.origin,
    async join(browser, role = "gm") {
      const page = await browser.newPage();
      await page.goto(`${server.origin}/table?role=${role}`);
      await whenReady(page);
      return page;
    },
    async close() {
      await server.close();
      await rm(folder, { recursive: true });
    },
  };
}

export const whenReady = (page) => page.waitForFunction(() => globalThis.game?.ready, null, { polling: 25 });
