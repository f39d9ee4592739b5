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

/** How often one sound can play at once. */
const MOST_VOICES = 8;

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

/** A track plays once at a time, so a sound that overlaps itself has several. */
function voicesOf({ path, repeat }: Sound): Track[] {
  return soundboard()?.sounds.filter((track) => track.repeat === repeat && isSamePath(track.path ?? "", path)) ?? [];
}

export function playingVoices(sound: Sound): Track[] {
  return voicesOf(sound).filter(({ playing }) => playing);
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

/** Without `voice`, on a new track. */
async function startVoice(sound: Sound, voice?: Track): Promise<void> {
  const playlist = soundboard() ?? (await createSoundboard());
  const track = voice ?? (await playlist?.createEmbeddedDocuments("PlaylistSound", [{ ...sound }]))?.[0];
  if (!track) throw new UserError(t("audio.badFile", { path: sound.path }));
  await stop(track);
  if (track.volume !== sound.volume) await track.update({ volume: sound.volume });
  await play(track);
}

/** From its beginning, if it is playing already. */
export async function startSound(sound: Sound): Promise<void> {
  await stopSound(sound);
  await startVoice(sound, voicesOf(sound)[0]);
}

/** Leaves it playing where it plays already, until there are too many: then the first starts again. */
export function overlapSound(sound: Sound): Promise<void> {
  const voices = voicesOf(sound);
  const idle = voices.find(({ playing }) => !playing);
  return startVoice(sound, idle ?? (voices.length < MOST_VOICES ? undefined : voices[0]));
}

export async function stopSound(sound: Sound): Promise<void> {
  for (const track of playingVoices(sound)) await stop(track);
}
