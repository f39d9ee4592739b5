// Keeps a trial from the players and from the user's own game.
import type { TrialStage } from "../api/trial";
import { navigate, selectOnCanvas, viewedLevel, viewScene } from "../foundry/canvas";
import { trialDocuments } from "./leftovers";

export type Withheld = Pick<TrialStage, "messages" | "playbacks">;

/** Foundry's types know each hook's own arguments, and these listeners take them as data. */
interface Vetoes {
  on(name: string, listener: (...args: never[]) => boolean): number;
  off(name: string, id: number): void;
}

const isProp = (document: unknown): boolean => trialDocuments().some((each) => each === document);

/** What a creature of the user's says goes through, and so does all that names nothing of the trial's. */
function isOurs(message: ChatMessage.Implementation): boolean {
  if (message.speaker.actor) return isProp(game.actors.get(message.speaker.actor));
  const text = JSON.stringify(message.toObject());
  return trialDocuments().some(({ id, name }) => [id, name].some((mark) => mark && text.includes(mark)));
}

/**
 * Stops what would reach beyond the trial's documents, until the returned function is called. Even a whispered roll
 * shows in a player's chat, a playlist that plays in their sidebar, and a turn moves the world's clock.
 */
export function withhold(withheld: Withheld): () => void {
  const listeners = {
    preCreateChatMessage(message: ChatMessage.Implementation): boolean {
      if (isOurs(message)) withheld.messages.push(message);
      return !isOurs(message);
    },
    preUpdatePlaylist(document: unknown, changes: object): boolean {
      if (isProp(document)) withheld.playbacks.push(changes);
      return !isProp(document);
    },
    preUpdateCombat(document: unknown, _: object, options: { worldTime?: unknown }): boolean {
      if (isProp(document)) options.worldTime = { delta: 0 };
      return true;
    },
  };
  const hooks = Hooks as Vetoes;
  const ids = Object.entries(listeners).map(([name, listener]) => [name, hooks.on(name, listener)] as const);
  return () => ids.forEach(([name, id]) => hooks.off(name, id));
}

/** Notes what the user is looking at, and gives the function that goes back there. */
export function noteView(): () => Promise<void> {
  const [scene, level, control] = [canvas?.scene, viewedLevel(), ui.controls?.control?.name];
  const camera = { x: canvas?.stage?.pivot.x, y: canvas?.stage?.pivot.y, scale: canvas?.stage?.scale.x };
  const documentsOf = (tokens: Iterable<Token.Implementation>): TokenDocument.Implementation[] =>
    [...tokens].map(({ document }) => document);
  const [selected, targets] = [documentsOf(canvas?.tokens?.controlled ?? []), documentsOf(game.user.targets)];

  return () =>
    navigate(async () => {
      if (!scene || !game.scenes.has(scene.id ?? "")) return;
      await viewScene(scene, level);
      canvas?.pan(camera);
      const drawn = selected.flatMap(({ object }) => object ?? []);
      if (drawn.length > 0) selectOnCanvas(drawn);
      for (const { object } of targets) object?.setTarget(true, { releaseOthers: false });
      if (control && control !== ui.controls?.control?.name) await ui.controls?.activate({ control });
    });
}
