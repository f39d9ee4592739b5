// The documents that a trial makes. No player may see any of them.
import type { Trial, TrialStage } from "../api/trial";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { trialFlags } from "./leftovers";

export type Props = Pick<TrialStage, "scene" | "token" | "actor" | "other" | "combat" | "playlist" | "track" | "macro">;

export const SQUARE = 100;

/** Foundry's types tie creation data to each kind's schema, but here a game system's adapter gives some of it. */
interface Maker {
  create(data: object, options: object): Promise<unknown>;
}

async function make<Made>(documentClass: unknown, data: object, parent?: unknown): Promise<Made> {
  const made = await (documentClass as Maker).create(
    { ...data, flags: { ...Object(data).flags, ...trialFlags() } },
    { parent },
  );
  if (!made) throw new UserError(t("trial.refused"));
  return made as Made;
}

function actorType(): string | undefined {
  const types = Object.keys(Object(game.system.documentTypes).Actor ?? {});
  return ["npc", "character"].find((type) => types.includes(type)) ?? types[0];
}

export async function makeProps(actorData: Trial["actor"]): Promise<Props> {
  const own = (name: string): object => ({ name: t(`trial.props.${name}`), ownership: { default: 0 } });
  const scene = await make<Props["scene"]>(CONFIG.Scene.documentClass, {
    ...own("scene"),
    // Foundry would activate a world's first scene by itself.
    ...{ active: false, navigation: false, tokenVision: false, fog: { exploration: false } },
    ...{ width: 10 * SQUARE, height: 10 * SQUARE, padding: 0, grid: { type: CONST.GRID_TYPES.SQUARE, size: SQUARE } },
  });

  async function creature(name: string, column: number, actorLink: boolean): Promise<[Props["actor"], Props["token"]]> {
    const data = { type: actorType(), ...structuredClone(actorData), ...own(name) };
    const actor = await make<Props["actor"]>(CONFIG.Actor.documentClass, data);
    const draft = await actor.getTokenDocument({ x: column * SQUARE, y: 5 * SQUARE, actorLink });
    return [actor, await make(CONFIG.Token.documentClass, { ...draft.toObject(), name: actor.name }, scene)];
  }
  const [actor, token] = await creature("actor", 2, true);
  const [, other] = await creature("other", 7, false);

  const combatants = [token, other].map(({ id, actorId }, place) => {
    return { tokenId: id, actorId, sceneId: scene.id, hidden: true, initiative: 2 - place };
  });
  // An active one would take the place of the user's.
  const combat = await make<Props["combat"]>(CONFIG.Combat.documentClass, {
    scene: scene.id,
    active: false,
    combatants,
  });
  const playlist = await make<Props["playlist"]>(CONFIG.Playlist.documentClass, own("playlist"));
  const sound = { name: t("trial.props.playlist"), path: "sounds/dice.wav", volume: 0 };
  const track = await make<Props["track"]>(CONFIG.PlaylistSound.documentClass, sound, playlist);
  const chat = { ...own("macro"), type: "chat", command: t("trial.props.macro") };
  const macro = await make<Props["macro"]>(CONFIG.Macro.documentClass, chat);
  return { scene, token, actor, other, combat, playlist, track, macro };
}
