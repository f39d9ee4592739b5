// The game is imported first: the collections that it builds import it in turn.
import { game } from "./core/game";
import type { Data } from "../shared/objects";
import type { Welcome } from "../shared/protocol";
import { SCHEMAS } from "../shared/schema";
import { canvas } from "./canvas/canvas";
import { Hooks } from "./core/hooks";
import { notify } from "./core/notify";
import { loadModules, packageRecord } from "./core/packages";
import { session } from "./core/session";
import { migrateSource } from "./documents/document";
import { receiveOperation } from "./documents/responses";
import { installGlobals, keyStatusEffects } from "./install-globals";
import { installSystem } from "./systems/index";
import { drawTable, installUi } from "./ui/index";

const BUILDS = { 13: 351, 14: 360 };

function describeGame({ userId, generation, system, modules, paused, clientSettings }: Welcome): void {
  const build = BUILDS[generation];
  Object.assign(game, { userId, system: packageRecord(system) });
  game.release = { generation, build, version: `${generation}.${build}` };
  game.data.paused = paused;
  for (const { manifest, active } of modules) game.modules.set(manifest.id, { ...packageRecord(manifest), active });
  for (const [key, value] of Object.entries(clientSettings)) {
    if (localStorage.getItem(key) === null) localStorage.setItem(key, JSON.stringify(value));
  }
}

function loadDocuments(migrated: boolean): void {
  for (const collection of game.collections) {
    const sources: Data[] = session.world[SCHEMAS[collection.documentName].collection] ?? [];
    if (!migrated) for (const source of sources) migrateSource(collection.documentName, source);
    collection.sync(sources);
  }
  if (!migrated) session.send({ type: "migrated", world: session.world });
  for (const collection of game.collections) for (const document of collection) document._safePrepareData();
}

function followServer(): void {
  session.listen({
    operation: receiveOperation,
    pause: (paused, userId) => game.togglePause(paused, { userId }),
    presence(userId, active) {
      session.activeUsers[active ? "add" : "delete"](userId);
      Hooks.callAll("userConnected", game.users.get(userId), active);
    },
    closed: () => notify("error", "The sandbox has stopped. Start it again and reload.", { permanent: true }),
  });
}

async function boot(): Promise<void> {
  const welcome = await session.join();
  describeGame(welcome);
  installGlobals();
  installUi();
  installSystem(game.system.id);
  const modules = game.modules.filter((module) => module.active);
  await loadModules(modules);

  Hooks.callAll("init");
  keyStatusEffects();
  await game.i18n.initialize(game.settings.get("core", "language"), modules);
  Hooks.callAll("i18nInit");
  game.keybindings.initialize();
  loadDocuments(welcome.migrated);
  Hooks.callAll("setup");

  await canvas.initialize();
  drawTable();
  game.keyboard.listen();
  followServer();
  game.ready = true;
  Hooks.callAll("ready");
}

boot().catch((error: Error) => {
  console.error(error);
  document.body.textContent = `The table could not start: ${error.message}`;
});
