// Sources whose keys are playlists, tracks and scenes.
import {
  AUDIO_HOOKS,
  isTrack,
  requirePlaylist,
  requireTrack,
  tracksOf,
  visiblePlaylists,
  type Playable,
} from "../../../effects/audio";
import type { Display } from "../../../api/deck-action";
import { t } from "../../../base/i18n";
import { isBlank, lookUp } from "../../../foundry/lookup";
import { UserError } from "../../../base/notify";
import { operate, playableFace, playlistOptions } from "../../audio/playback";
import { DEFAULT_COLORS } from "../../kit/colors";
import { field, select } from "../../kit/fields";
import { displayOf, type FunctionFace } from "../../kit/functions";
import { option, pickerOr } from "../../kit/options";
import type { Allows } from "../../permissions";
import { preload, SCENE_HOOKS, sceneFace, sceneName, visibleScenes, visit, VISITS } from "../../scene/navigation";
import type { Cell, CellRequest, PoolSource } from "../cell";

/** A cell is made once for all the keys of a pool, so it cannot have the colours of one. */
export function faceDisplay(face: FunctionFace): Display {
  return displayOf(face, { colors: DEFAULT_COLORS });
}

interface AudioSettings {
  solo: boolean;
  /** Only for tracks. */
  playlist?: string;
  /** Only for playlists. */
  open?: boolean;
}

interface SceneSettings {
  press: string;
  preload?: boolean;
}

export function playableCell(playable: Playable, { solo, open }: AudioSettings): Cell {
  const find = (): Playable => (isTrack(playable) ? requireTrack : requirePlaylist)(playable.uuid);
  const group = isTrack(playable) ? playable.parent : playable.folder;
  const tracks = (): Cell[] => tracksOf(requirePlaylist(playable.uuid)).map((track) => playableCell(track, { solo }));
  const opening = { open: tracks };
  // A soundboard cannot be played as a whole.
  const isSoundboard = !isTrack(playable) && playable.mode === CONST.PLAYLIST_MODES.DISABLED;
  const playing = isSoundboard ? opening : { run: () => operate(find(), { mode: "toggle", solo }) };
  return {
    id: playable.uuid,
    facts: {
      name: playable.name,
      document: playable,
      groups: group ? [group.name] : [],
      states: playable.playing ? ["active", "playing"] : [],
    },
    display: () => [faceDisplay(playableFace(playable))],
    press: open ? opening : playing,
    ...(!isTrack(playable) && { hold: open ? playing : opening }),
  };
}

export function sceneCell(scene: Scene.Implementation, own: SceneSettings, allows: Allows): Cell {
  const find = (): Scene.Implementation => lookUp(visibleScenes(allows), scene.uuid, "scene.scene");
  return {
    id: scene.uuid,
    facts: {
      name: sceneName(scene),
      // A filter on the document could tell a player its real name.
      ...(game.user.isGM && { document: scene, groups: scene.folder ? [scene.folder.name] : [] }),
      states: Object.entries({ active: scene.active, viewed: scene.isView }).flatMap(([state, is]) =>
        is ? state : [],
      ),
    },
    display: () => [{ icon: "fas fa-map" }, faceDisplay(sceneFace(scene))],
    press: { run: () => visit(find(), option(VISITS, own.press), allows) },
    ...(own.preload && { hold: { run: () => preload(find(), allows) } }),
  };
}

export function sceneAndAudioSources(allows: Allows): Record<string, PoolSource> {
  const audio = (playables: (own: AudioSettings) => Playable[]): PoolSource<AudioSettings> => ({
    permission: "Audio.Playlists",
    on: AUDIO_HOOKS,
    cells({ own, sift }) {
      if (!allows("Audio.All")) throw new UserError(t("keys.denied"));
      return sift(playables(own).map((each) => playableCell(each, own)));
    },
  });
  const solo = (): ReturnType<typeof field> => field("solo", "checkbox", "audio.solo");
  return {
    playlists: {
      ...audio(visiblePlaylists),
      settings: () => [solo(), field("open", "checkbox", "library.opensTracks")],
    },
    tracks: {
      ...audio(({ playlist }) =>
        (isBlank(playlist) ? visiblePlaylists() : [requirePlaylist(playlist)]).flatMap(tracksOf),
      ),
      settings: () => [pickerOr("playlist", "audio.playlist.label", "audio.allPlaylists", playlistOptions()), solo()],
    },
    scenes: {
      permission: "Scene.All",
      on: SCENE_HOOKS,
      settings: () => [
        select("press", "scene.function", Object.keys(VISITS), { label: t("pool.press.label") }),
        field("preload", "checkbox", "library.holdPreloads"),
      ],
      cells: ({ own, sift }: CellRequest<SceneSettings>) =>
        sift(visibleScenes(allows).map((scene) => sceneCell(scene, own, allows))),
    },
  };
}
