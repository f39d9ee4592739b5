import { AUDIO_HOOKS, requireTrack, writeAudio } from "../../effects/audio";
import { t } from "../../base/i18n";
import { isBlank } from "../../foundry/lookup";
import { UserError } from "../../base/notify";
import { overlapSound, playingVoices, startSound, stopSound, type Sound } from "../../effects/soundboard";
import { fromPercent } from "../../foundry/volume";
import { field, optionalNumber, select, when } from "../kit/fields";
import type { DeckFunction, FunctionPress } from "../kit/functions";
import { option, pickerOr } from "../kit/options";
import type { Numeric } from "../kit/values";
import { silence, trackOptions } from "./playback";

/** That of a new track in Foundry. */
const DEFAULT_VOLUME = 0.5;

interface SoundSettings {
  id: string;
  path: string;
  mode: string;
  volume: Numeric;
}

interface Mode {
  icon: string;
  repeat: boolean;
  press(sound: Sound, press?: FunctionPress): Promise<void>;
}

const MODES: Record<string, Mode> = {
  once: { icon: "fas fa-bell", repeat: false, press: (sound) => writeAudio(() => startSound(sound)) },
  overlap: { icon: "fas fa-drum", repeat: false, press: (sound) => writeAudio(() => overlapSound(sound)) },
  loop: {
    icon: "fas fa-repeat",
    repeat: true,
    press: (sound) => writeAudio(() => (playingVoices(sound).length > 0 ? stopSound(sound) : startSound(sound))),
  },
  hold: {
    icon: "fas fa-hand-pointer",
    repeat: true,
    press(sound, press) {
      press?.onRelease(() => writeAudio(() => stopSound(sound)));
      return writeAudio(() => startSound(sound));
    },
  },
};

function fileName(path: string): string {
  const name = (path.split("?")[0]?.split("/").at(-1) ?? "").replace(/\.\w+$/, "");
  return name.replace(/%20|[_-]/g, " ").trim() || path;
}

function soundOf(own: SoundSettings): Sound {
  const track = isBlank(own.id) ? undefined : requireTrack(own.id);
  const path = String((track ? track.path : own.path) ?? "").trim();
  if (path === "") throw new UserError(t(track ? "audio.noFile" : "audio.noSound"));
  const percent = optionalNumber(own.volume, "audio.percent");
  const volume = percent === undefined ? (track?.volume ?? DEFAULT_VOLUME) : fromPercent(percent);
  return { name: track?.name ?? fileName(path), path, volume, repeat: option(MODES, own.mode).repeat };
}

/** Without `press`, nothing tells it when a key comes up. */
export function playSound(own: SoundSettings, press?: FunctionPress): Promise<void> {
  return option(MODES, own.mode).press(soundOf(own), press);
}

export const sound: DeckFunction<SoundSettings> = {
  permission: "Audio.Soundboard",
  icon: "fas fa-bell",
  on: AUDIO_HOOKS,
  settings: () => [
    pickerOr("id", "audio.sound", "audio.aFile", trackOptions()),
    field("path", "textbox", "audio.path", { placeholder: "sounds/drums.wav", ...when("id", "") }),
    select("mode", "audio.playing", Object.keys(MODES)),
    field("volume", "number", "audio.percent", { min: 0, max: 100, placeholder: t("audio.ownVolume") }),
  ],
  face(own) {
    const wanted = soundOf(own);
    const { length: voices } = playingVoices(wanted);
    const [isOn, badge] = [voices > 0, voices > 1 ? voices : undefined];
    return { label: wanted.name, icon: option(MODES, own.mode).icon, isOn, badge, ...(isOn && silence()) };
  },
  press: playSound,
};
