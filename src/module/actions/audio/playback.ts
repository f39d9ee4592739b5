import type { SelectOption, Setting } from "../../../form";
import * as audio from "../../effects/audio";
import { t } from "../../base/i18n";
import { optionOf } from "../../foundry/lookup";
import { UserError } from "../../base/notify";
import { isSoundboard } from "../../effects/soundboard";
import { currentScene } from "../../policy/subjects";
import { field, picker, select } from "../kit/fields";
import type { DeckFunction, FunctionFace } from "../kit/functions";
import { DIRECTIONS, option } from "../kit/options";
import { isSilenced } from "../../foundry/audio-lock";

export const playback = { permission: "Audio.Playlists", on: audio.AUDIO_HOOKS } satisfies Partial<DeckFunction>;

const isPlaying = (playable: audio.Playable): boolean => audio.playingIn(playable).length > 0;

/** What a press does while it is silent, and while it plays. */
const MODES = {
  toggle: [audio.play, audio.stop],
  pause: [audio.play, audio.pause],
  play: [audio.play, audio.play],
  stop: [audio.stop, audio.stop],
} as const;

export function playlistOptions(): SelectOption[] {
  return audio.visiblePlaylists().map(optionOf);
}

export function trackOptions(): SelectOption[] {
  return audio.visiblePlaylists().map((list) => ({ label: list.name, children: audio.tracksOf(list).map(optionOf) }));
}

/** To lay over the face of something that plays. Others may hear it, so it stays lit. */
export function silence(): Partial<FunctionFace> | undefined {
  return isSilenced() ? { icon: "fas fa-volume-xmark", badge: t("audio.silent") } : undefined;
}

export function playableFace(playable: audio.Playable): FunctionFace {
  const silent = audio.isTrack(playable) ? "fas fa-music" : "fas fa-compact-disc";
  const resting = audio.pausedIn(playable).length > 0 ? "fas fa-pause" : silent;
  return {
    label: playable.name,
    icon: isPlaying(playable) ? "fas fa-volume-high" : resting,
    isOn: isPlaying(playable),
    ...(isPlaying(playable) && silence()),
  };
}

interface Operation {
  mode: string;
  solo?: boolean;
}

export function operate(playable: audio.Playable, { mode, solo }: Operation): Promise<void> {
  return audio.writeAudio(async () => {
    const act = option(MODES, mode)[isPlaying(playable) ? 1 : 0];
    const playlist = audio.requireControl(playable);
    await act(playable);
    if (solo && act === audio.play) await audio.stopAll(playlist);
  });
}

function player(
  find: (wanted: unknown) => audio.Playable,
  list: () => Setting,
): DeckFunction<Operation & { id: string }> {
  return {
    ...playback,
    icon: "fas fa-music",
    settings: () => [list(), select("mode", "audio.mode", Object.keys(MODES)), field("solo", "checkbox", "audio.solo")],
    face: (own) => ({ ...playableFace(find(own.id)), ...(own.mode === "stop" && { icon: "fas fa-stop" }) }),
    press: (own) => operate(find(own.id), own),
  };
}

export const playlist = player(audio.requirePlaylist, () => picker("id", "audio.playlist.label", playlistOptions()));
export const track = player(audio.requireTrack, () => picker("id", "audio.track.label", trackOptions()));

function musicPlaylists(): Playlist.Implementation[] {
  return audio.visiblePlaylists().filter((each) => !isSoundboard(each));
}

/** The tracks that play or, failing those, that are paused. */
export function currentTracks(): audio.Track[] {
  const tracks = musicPlaylists().flatMap(audio.tracksOf);
  return tracks.some(isPlaying) ? tracks.filter(isPlaying) : tracks.flatMap(audio.pausedIn);
}

/** The scene's own playlist, else the first that can be played as a whole. */
function suggestion(): Playlist.Implementation | undefined {
  const playable = musicPlaylists().filter(
    ({ isOwner, mode, sounds }) => isOwner && mode !== CONST.PLAYLIST_MODES.DISABLED && sounds.size > 0,
  );
  return playable.find((each) => each === currentScene()?.playlist) ?? playable[0];
}

export const music = {
  ...playback,
  icon: "fas fa-music",
  on: [...audio.AUDIO_HOOKS, "canvasReady", "updateScene"],
  face() {
    const tracks = currentTracks();
    const shown = tracks[0] ?? suggestion();
    if (!shown) return { label: t("audio.silence"), isIdle: true };
    return { badge: tracks.length > 1 ? tracks.length : undefined, ...playableFace(shown) };
  },
  press: () =>
    audio.writeAudio(async () => {
      const tracks = currentTracks();
      const first = tracks[0] ?? suggestion();
      if (!first) throw new UserError(t("audio.noMusic"));
      const owned = tracks.filter(({ isOwner }) => isOwner);
      const act = isPlaying(first) ? audio.pause : audio.play;
      for (const each of owned.length > 0 ? owned : [first]) await act(each);
    }),
} satisfies DeckFunction;

function skippable(): Playlist.Implementation[] {
  return audio.ownedPlaylists().filter((each) => isPlaying(each) && audio.isOneAtATime(each));
}

export const skip: DeckFunction<{ direction: string }> = {
  ...playback,
  icon: "fas fa-forward-step",
  settings: () => [select("direction", "audio.direction", Object.keys(DIRECTIONS))],
  face: ({ direction }) => ({
    icon: option(DIRECTIONS, direction) < 0 ? "fas fa-backward-step" : undefined,
    label: t(`audio.direction.${direction}`),
    isIdle: skippable().length === 0,
  }),
  press: (own) =>
    audio.writeAudio(async () => {
      const direction = option(DIRECTIONS, own.direction);
      await Promise.all(skippable().map((each) => each.playNext(audio.playingIn(each)[0]?.id ?? "", { direction })));
    }),
};

const STOPPABLE: Record<string, { text: string; playlists(): Playlist.Implementation[] }> = {
  all: { text: "audio.function.stopAll", playlists: audio.ownedPlaylists },
  sounds: { text: "audio.stopSounds", playlists: () => audio.ownedPlaylists().filter(isSoundboard) },
};

export const stopAll: DeckFunction<{ what: string }> = {
  ...playback,
  icon: "fas fa-stop",
  settings: () => [select("what", "audio.what", Object.keys(STOPPABLE))],
  face({ what }) {
    const { text, playlists } = option(STOPPABLE, what);
    const { length } = playlists().flatMap(audio.playingIn);
    return { label: t(text), badge: length || undefined, isIdle: length === 0 };
  },
  press: ({ what }) => audio.writeAudio(() => Promise.all(option(STOPPABLE, what).playlists().map(audio.stop))),
};
