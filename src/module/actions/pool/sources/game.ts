// Sources whose keys are sounds, levels, and the controls at the left of Foundry's screen.
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { AUDIO_HOOKS, requirePlaylist, tracksOf, visiblePlaylists, type Track } from "../../../effects/audio";
import { isSoundboard } from "../../../effects/soundboard";
import { viewedLevel } from "../../../foundry/canvas";
import { sceneControls } from "../../../foundry/controls";
import { availableLevels, LEVEL_HOOKS, viewLevel } from "../../../foundry/levels";
import { isBlank } from "../../../foundry/lookup";
import { playlistOptions } from "../../audio/playback";
import { playSound, sound } from "../../audio/sound";
import { select } from "../../kit/fields";
import { pickerOr } from "../../kit/options";
import { control, useControl } from "../../other/interface";
import type { Allows, CorePermission } from "../../permissions";
import type { Cell, CellRequest, PoolSource } from "../cell";
import { faceDisplay } from "./scenes-and-audio";

interface SoundsSettings {
  playlist: string;
  mode: string;
}

function boardSounds({ playlist }: SoundsSettings): Track[] {
  if (!isBlank(playlist)) return tracksOf(requirePlaylist(playlist));
  const boards = visiblePlaylists().filter(({ mode }) => mode === CONST.PLAYLIST_MODES.DISABLED);
  return boards.filter((board) => !isSoundboard(board)).flatMap(tracksOf);
}

function soundCell({ uuid, name }: Track, { mode }: SoundsSettings): Cell {
  const own = { id: uuid, path: "", mode, volume: "" };
  return {
    id: uuid,
    facts: { name },
    display: () => [faceDisplay(sound.face(own))],
    press: { run: () => playSound(own) },
  };
}

/** `isWanted` gets the id of a control or tool, and that of the open control. */
function controlCells(isWanted: (id: string, open?: string) => boolean): Cell[] {
  const all = sceneControls();
  const open = all.find(({ id, isOn }) => isOn && !id.includes("."))?.id;
  return all
    .filter(({ id }) => isWanted(id, open))
    .map(({ id, title, icon, isOn }) => ({
      id,
      facts: { name: title, states: isOn ? ["active"] : [] },
      display: () => [faceDisplay({ label: title, icon, isOn })],
      press: { run: () => useControl({ tool: id }) },
    }));
}

function levelCells(): Cell[] {
  return availableLevels().map(({ id, name }) => ({
    id,
    facts: { name },
    display: () => [faceDisplay({ label: name, icon: "fas fa-layer-group", isOn: id === viewedLevel() })],
    press: { run: () => viewLevel(() => availableLevels().find((level) => level.id === id)) },
  }));
}

export function gameSources(allows: Allows): Record<string, PoolSource> {
  /** `action` is the switch of the action whose keys these stand for. */
  const listing =
    <Own>(action: CorePermission, cells: (own: Own) => Cell[]) =>
    ({ own, sift }: CellRequest<Own>): Cell[] => {
      if (!allows(action)) throw new UserError(t("keys.denied"));
      return sift(cells(own));
    };
  const controls = (isWanted: Parameters<typeof controlCells>[0]): PoolSource => ({
    permission: "Other.Interface",
    on: control.on,
    cells: listing("Other.All", () => controlCells(isWanted)),
  });
  const sounds: PoolSource<SoundsSettings> = {
    permission: "Audio.Soundboard",
    on: AUDIO_HOOKS,
    settings: () => [
      pickerOr("playlist", "audio.playlist.label", "library.allSoundboards", playlistOptions()),
      select("mode", "audio.playing", ["once", "overlap", "loop"]),
    ],
    cells: listing("Audio.All", (own) =>
      boardSounds(own).flatMap((track) => (track.path ? soundCell(track, own) : [])),
    ),
  };
  return {
    sounds,
    levels: { permission: "Scene.Camera", on: LEVEL_HOOKS, cells: listing("Scene.All", levelCells) },
    controls: controls((id) => !id.includes(".")),
    tools: controls((id, open) => id.startsWith(`${open}.`)),
  };
}
