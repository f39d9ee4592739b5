import type { Setting } from "../../../form";
import { requireControl, requireTrack, writeAudio, type Track } from "../../effects/audio";
import { t } from "../../base/i18n";
import { isBlank } from "../../foundry/lookup";
import { CHANNELS, changeVolume, fromPercent, toPercent, volumeOf, type Channel } from "../../foundry/volume";
import { field, requiredNumber, select, signed, when } from "../kit/fields";
import type { DeckFunction, FunctionFace } from "../kit/functions";
import { option, percentOf, pickerOr } from "../kit/options";
import type { Numeric } from "../kit/values";
import { currentTracks, music, operate, playableFace, playback, trackOptions } from "./playback";

/** For a channel that was silent before this page was loaded. */
const UNMUTED = 50;

type VolumeKey = { channel: string; mode: string; value: Numeric };
type VolumeDial = { channel: string; step: Numeric };
type TrackDial = { id: string; step: Numeric };

const channelSetting = (): Setting => select("channel", "audio.channel", Object.keys(CHANNELS));
const stepSetting = (): Setting => field("step", "number", "functions.percentPerTick", { default: 5 });
const channelOf = (own: { channel: string }): Channel => option(CHANNELS, own.channel);
const valueOf = (own: VolumeKey): number => requiredNumber(own.value, "audio.percent");
const stepOf = (own: { step: Numeric }): number => requiredNumber(own.step, "functions.percentPerTick");

function channelFace(own: { channel: string }): FunctionFace {
  const level = volumeOf(channelOf(own));
  return { label: t(`audio.channel.${own.channel}`), level, icon: level === 0 ? "fas fa-volume-xmark" : undefined };
}

export function volumeFunctions(): { key: DeckFunction<VolumeKey>; dial: DeckFunction<VolumeDial> } {
  const beforeMute = new Map<Channel, number>();
  function muted(own: { channel: string }, level: number): number {
    if (level === 0) return beforeMute.get(channelOf(own)) ?? UNMUTED;
    beforeMute.set(channelOf(own), level);
    return 0;
  }
  const modes: Record<string, (own: VolumeKey, level: number) => number> = {
    mute: muted,
    by: (own, level) => level + valueOf(own),
    to: valueOf,
  };
  const shared = {
    permission: "Audio.Volume",
    icon: "fas fa-volume-high",
    on: ["clientSettingChanged"],
  } satisfies Partial<DeckFunction>;

  return {
    key: {
      ...shared,
      settings: () => [
        channelSetting(),
        select("mode", "audio.change", Object.keys(modes)),
        field("value", "number", "audio.percent", { default: 10, ...when("mode", "by", "to") }),
      ],
      face(own) {
        const face = channelFace(own);
        if (own.mode === "by") return { ...face, badge: signed(valueOf(own)) };
        if (own.mode === "to")
          return { ...face, badge: `${valueOf(own)}%`, isOn: face.level === percentOf(valueOf(own)) };
        return { ...face, isOn: face.level === 0 };
      },
      press: (own) => changeVolume(channelOf(own), (level) => option(modes, own.mode)(own, level)),
    },
    dial: {
      ...shared,
      settings: () => [channelSetting(), stepSetting()],
      face: (own) => ({ ...channelFace(own), value: `${volumeOf(channelOf(own))}%` }),
      pushText: "audio.change.mute",
      turn: (own, ticks) => changeVolume(channelOf(own), (level) => level + ticks * stepOf(own)),
      press: (own) => changeVolume(channelOf(own), (level) => muted(own, level)),
    },
  };
}

function dialledTrack({ id }: TrackDial): Track | undefined {
  return isBlank(id) ? currentTracks()[0] : requireTrack(id);
}

export const trackDial: DeckFunction<TrackDial> = {
  ...playback,
  icon: "fas fa-music",
  on: music.on,
  pushText: "audio.mode.pause",
  settings: () => [pickerOr("id", "audio.track.label", "audio.whatPlays", trackOptions()), stepSetting()],
  face(own) {
    const track = dialledTrack(own);
    if (!track) return music.face();
    const level = toPercent(track.volume);
    return {
      ...playableFace(track),
      level,
      value: `${level}%`,
      thing: { id: track.uuid, view: track.uuid, value: track },
    };
  },
  async turn(own, ticks, { press }) {
    // A turn may have waited for the one before it, while the next track began.
    const track = (await press.shown<Track>()) ?? dialledTrack(own);
    if (!track) return;
    await writeAudio(async () => {
      requireControl(track);
      await track.update({ volume: fromPercent(toPercent(track.volume) + ticks * stepOf(own)) });
    });
  },
  press: (own) => (isBlank(own.id) ? music.press() : operate(requireTrack(own.id), { mode: "pause" })),
};
