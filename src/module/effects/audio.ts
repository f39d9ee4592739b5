// All sound goes through playlists, so that everyone hears it and Foundry's sidebar can stop it.
import { sortedByName } from "../base/names";
import { documentHooks } from "../base/hooks";
import { t } from "../base/i18n";
import { lookUp } from "../foundry/lookup";
import { UserError } from "../base/notify";
import { queueWrite } from "../foundry/writes";
import { AUDIO_UNLOCKED } from "../foundry/audio-lock";

type List = Playlist.Implementation;
export type Track = PlaylistSound.Implementation;
/** A playlist or one of its tracks. */
export type Playable = List | Track;

export const AUDIO_HOOKS = [...documentHooks("Playlist", "PlaylistSound"), AUDIO_UNLOCKED];
/** One queue for all, since starting one playlist may stop the others. */
const PLAYBACK = { uuid: "Playlist" };

export function writeAudio<T>(write: () => Promise<T>): Promise<T> {
  return queueWrite([PLAYBACK], write);
}

export function isTrack(playable: Playable): playable is Track {
  return playable.documentName === "PlaylistSound";
}

export function visiblePlaylists(): List[] {
  return sortedByName(game.playlists.filter(({ visible }) => visible));
}

export function ownedPlaylists(): List[] {
  return visiblePlaylists().filter(({ isOwner }) => isOwner);
}

/** Of a playlist that is not theirs, users see only what plays. */
export function tracksOf(playlist: List): Track[] {
  const tracks = playlist.sounds.filter(({ playing }) => playing || playlist.isOwner);
  return playlist.sorting === "m" ? tracks.sort((a, b) => a.sort - b.sort) : sortedByName(tracks);
}

export function requirePlaylist(wanted: unknown): List {
  return lookUp(visiblePlaylists(), wanted, "audio.playlist");
}

export function requireTrack(wanted: unknown): Track {
  return lookUp(visiblePlaylists().flatMap(tracksOf), wanted, "audio.track");
}

function partsOf(playable: Playable): Track[] {
  return isTrack(playable) ? [playable] : playable.sounds.contents;
}

export function playingIn(playable: Playable): Track[] {
  return partsOf(playable).filter(({ playing }) => playing);
}

export function pausedIn(playable: Playable): Track[] {
  return partsOf(playable).filter(({ playing, pausedTime }) => !playing && pausedTime);
}

export function isOneAtATime({ mode }: List): boolean {
  return mode === CONST.PLAYLIST_MODES.SEQUENTIAL || mode === CONST.PLAYLIST_MODES.SHUFFLE;
}

/** The playlist that is or holds it, which the user must own. */
export function requireControl(playable: Playable): List {
  const playlist = isTrack(playable) ? playable.parent : playable;
  if (!playlist?.isOwner) throw new UserError(t("audio.notOwner"));
  return playlist;
}

export async function play(playable: Playable): Promise<void> {
  const playlist = requireControl(playable);
  if (playingIn(playable).length > 0) return;
  const chosen = isTrack(playable) ? [playable] : pausedIn(playable);
  for (const track of chosen) await playlist.playSound(track);
  if (chosen.length > 0) return;
  if (playlist.sounds.size === 0) throw new UserError(t("audio.emptyPlaylist", { name: playlist.name }));
  if (playlist.mode === CONST.PLAYLIST_MODES.DISABLED)
    throw new UserError(t("audio.soundboardOnly", { name: playlist.name }));
  await playlist.playAll();
}

export async function pause(playable: Playable): Promise<void> {
  requireControl(playable);
  // A track that has not begun to sound has no position, and a zero would read as stopped.
  const pauseOne = (track: Track): Promise<unknown> =>
    track.update({ playing: false, pausedTime: track.sound?.currentTime || 0.001 });
  await Promise.all(playingIn(playable).map(pauseOne));
}

export async function stop(playable: Playable): Promise<void> {
  const playlist = requireControl(playable);
  if (playingIn(playable).length > 0) await (isTrack(playable) ? playlist.stopSound(playable) : playlist.stopAll());
  await Promise.all(pausedIn(playable).map((track) => track.update({ pausedTime: null })));
}

export async function stopAll(except?: List): Promise<void> {
  await Promise.all(
    ownedPlaylists()
      .filter((playlist) => playlist !== except)
      .map(stop),
  );
}
