// Volumes are in percent of Foundry's sliders, which are curved.
import { queueWrite } from "./writes";

export const CHANNELS = {
  music: "globalPlaylistVolume",
  environment: "globalAmbientVolume",
  interface: "globalInterfaceVolume",
} as const;
export type Channel = (typeof CHANNELS)[keyof typeof CHANNELS];

export function toPercent(volume: number): number {
  return Math.round(foundry.audio.AudioHelper.volumeToInput(volume) * 100);
}

export function fromPercent(percent: number): number {
  return foundry.audio.AudioHelper.inputToVolume(Math.min(100, Math.max(0, percent)) / 100);
}

export function volumeOf(channel: Channel): number {
  return toPercent(game.settings.get("core", channel) ?? 0);
}

export function changeVolume(channel: Channel, percentAfter: (percent: number) => number): Promise<void> {
  return queueWrite([{ uuid: channel }], async () => {
    await game.settings.set("core", channel, fromPercent(percentAfter(volumeOf(channel))));
    // The sidebar's slider does not follow the setting.
    void ui.playlists?.render();
  });
}
