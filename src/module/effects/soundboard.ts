// Sounds get a track of their own, so that looping one or setting its volume leaves the user's playlists alone.
import { MODULE_ID } from "../../link/names";
import { play, stop, type Track } from "./audio";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { requireCorePermission } from "../foundry/writes";

declare global {
  interface FlagConfig {
    Playlist: { deckhand: { soundboard: { version: number } } };
  }
}

export interface Sound {
  name: string;
  path: string;
  repeat: boolean;
  volume: number;
}

export function isSoundboard(playlist: Playlist.Implementation): boolean {
  return playlist.getFlag(MODULE_ID, "soundboard") !== undefined;
}

function soundboard(): Playlist.Implementation | undefined {
  return game.playlists.find((playlist) => isSoundboard(playlist) && playlist.isOwner);
}

/** Foundry stores a path with its spaces and the like encoded. */
function isSamePath(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => URL.parse(path, location.href)?.href ?? path);
  return first === second;
}

export function trackFor({ path, repeat }: Sound): Track | undefined {
  return soundboard()?.sounds.find((track) => track.repeat === repeat && isSamePath(track.path ?? "", path));
}

async function createSoundboard(): Promise<Playlist.Implementation | undefined> {
  requireCorePermission("PLAYLIST_CREATE");
  return CONFIG.Playlist.documentClass.create({
    name: t("audio.soundboard"),
    mode: CONST.PLAYLIST_MODES.DISABLED,
    channel: "environment",
    flags: { [MODULE_ID]: { soundboard: { version: 1 } } },
  });
}

/** From its beginning, if it is playing already. */
export async function startSound(sound: Sound): Promise<void> {
  const playlist = soundboard() ?? (await createSoundboard());
  const track = trackFor(sound) ?? (await playlist?.createEmbeddedDocuments("PlaylistSound", [{ ...sound }]))?.[0];
  if (!track) throw new UserError(t("audio.badFile", { path: sound.path }));
  await stop(track);
  if (track.volume !== sound.volume) await track.update({ volume: sound.volume });
  await play(track);
}

export async function stopSound(sound: Sound): Promise<void> {
  const track = trackFor(sound);
  if (track) await stop(track);
}
