import { readFile } from "node:fs/promises";
import { demoWorld } from "../demo/index";
import { largeCaster } from "../demo/pf2e-caster";
import { freeSpot, parseActorFile, playerOwnership } from "../shared/actor-file";
import { CONST } from "../shared/constants";
import type { Data } from "../shared/objects";
import type { World } from "../shared/protocol";
import { completeSource, SCHEMAS, tokenSource, type DocumentName } from "../shared/schema";

export const USER_IDS = { gm: "sandboxGamemastr", player: "sandboxPlayer001" };

const HOTBAR_SLOTS = 50;

/** The world at start: the given actors on an empty scene, or else the demo encounter. */
export async function seedWorld(actorFiles: string[], system: Data, spells?: number): Promise<World> {
  const content: Data =
    actorFiles.length > 0 ? { actors: await Promise.all(actorFiles.map(readActor)) } : demoWorld(system.id);
  if (spells) {
    const caster = largeCaster(spells);
    content.actors.push(caster);
    content.tokens?.push({ actor: caster.name, x: 0, y: 0 });
  }
  const world: World = {};
  const add = (name: DocumentName, sources: Data[] = []): Data[] =>
    (world[SCHEMAS[name].collection] = sources.map((source) => completeSource(name, source)));
  for (const name of [
    "Folder",
    "Item",
    "Macro",
    "Playlist",
    "RollTable",
    "JournalEntry",
    "Combat",
    "ChatMessage",
    "Setting",
  ] as const) {
    add(name, content[SCHEMAS[name].collection]);
  }

  const actors = add("Actor", content.actors);
  for (const actor of actors) actor.ownership = playerOwnership(actor, [USER_IDS.player]);

  const scenes = add("Scene", content.scenes ?? [{ name: "Sandbox", width: 1400, height: 1000 }]);
  const scene = scenes.find(({ active }) => active) ?? (scenes[0] as Data);
  scene.active = true;
  if (content.tokens) {
    for (const { actor: name, x, y, overrides } of content.tokens) {
      const actor = actors.find((candidate) => candidate.name === name);
      if (!actor) throw new Error(`The demo places a token for "${name}", but has no such actor.`);
      scene.tokens.push(tokenSource(actor, system, { x, y, ...overrides }));
    }
  } else {
    for (const actor of actors) {
      const token = tokenSource(actor, system, freeSpot(scene, actor.prototypeToken));
      scene.tokens.push(token);
      scene.height = Math.max(scene.height, token.y + (token.height + 1) * scene.grid.size);
    }
  }

  const hotbar = Object.fromEntries(
    (world.macros ?? []).slice(0, HOTBAR_SLOTS).map(({ _id }, index) => [index + 1, _id]),
  );
  const character = actors.find(({ type }) => type === "character")?._id ?? null;
  add("User", [
    { _id: USER_IDS.gm, name: "Gamemaster", role: CONST.USER_ROLES.GAMEMASTER, hotbar },
    { _id: USER_IDS.player, name: "Player", role: CONST.USER_ROLES.PLAYER, color: "#3399cc", character },
  ]);
  return world;
}

async function readActor(file: string): Promise<Data> {
  const bytes = await readFile(file).catch((cause: NodeJS.ErrnoException) => {
    const reasons: Data = { ENOENT: "there is no such file", EISDIR: "it is a folder", EACCES: "permission is denied" };
    throw new Error(`The actor file ${file} cannot be read: ${reasons[cause.code ?? ""] ?? cause.message}.`, { cause });
  });
  return parseActorFile(bytes, file);
}
