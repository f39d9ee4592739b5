import { freeSpot, parseActorFile, playerOwnership } from "../shared/actor-file";
import { game } from "./core/game";
import { Actor } from "./documents/actor";

/** Adds an exported actor to the world, with a token on the current scene. Rejects with the cause. */
export async function importActor(bytes: Uint8Array, fileName: string): Promise<void> {
  const source = parseActorFile(bytes, fileName);
  const ownership = playerOwnership(
    source,
    game.users.players.map((user) => user.id),
  );
  const actor: Actor = await Actor.create({ ...source, ownership });
  const scene = game.scenes.current;
  if (!scene) return;
  const token = await actor.getTokenDocument(freeSpot(scene._source, actor.prototypeToken));
  await scene.createEmbeddedDocuments("Token", [token.toObject()]);
}
