import { CONST } from "../../shared/constants";
import type { Collection } from "../core/collection";
import { Document } from "./document";

const { DISABLED, SEQUENTIAL, SHUFFLE, SIMULTANEOUS } = CONST.PLAYLIST_MODES;

/** The table keeps track of what is playing, and makes no sound. */
export class PlaylistSound extends Document {
  static override documentName = "PlaylistSound" as const;
  declare path: string | null;
  declare playing: boolean;
  declare pausedTime: number | null;
  declare repeat: boolean;
  declare volume: number;
}

export class Playlist extends Document {
  static override documentName = "Playlist" as const;
  declare mode: number;
  declare playing: boolean;
  declare sounds: Collection<PlaylistSound>;

  override get visible(): boolean {
    return this.isOwner || this.playing;
  }

  get playbackOrder(): string[] {
    const byName = this._source.sorting === "a";
    const sorted = this.sounds.contents.sort((a, b) => (byName ? a.name.localeCompare(b.name) : a.sort - b.sort));
    return sorted.map((sound) => sound.id);
  }

  get #oneAtATime(): boolean {
    return this.mode === SEQUENTIAL || this.mode === SHUFFLE;
  }

  override prepareDerivedData(): void {
    this.playing = this.sounds.some((sound) => sound.playing);
  }

  playAll(): Promise<this | undefined> {
    const first = this.sounds.find((sound) => Boolean(sound.pausedTime))?.id ?? this.playbackOrder[0];
    return this.#play(({ id }) => this.mode === SIMULTANEOUS || (this.mode !== DISABLED && id === first));
  }

  stopAll(): Promise<this | undefined> {
    return this.#play(() => false);
  }

  playSound(sound: PlaylistSound): Promise<this | undefined> {
    return this.#play(({ id, playing }) => id === sound.id || (playing && !this.#oneAtATime));
  }

  stopSound(sound: PlaylistSound): Promise<this | undefined> {
    return this.#play(({ id, playing }) => playing && id !== sound.id);
  }

  async playNext(soundId?: string | null, { direction = 1 } = {}): Promise<this | undefined | null> {
    if (!this.#oneAtATime) return null;
    const order = this.playbackOrder;
    const from = order.indexOf(soundId ?? this.sounds.find((sound) => sound.playing)?.id ?? "");
    return this.#play(({ id }) => id === order.at((from + direction) % order.length));
  }

  #play(shouldPlay: (sound: PlaylistSound) => boolean): Promise<this | undefined> {
    const sounds = this.sounds.map((sound) => ({ _id: sound.id, playing: shouldPlay(sound), pausedTime: null }));
    return this.update({ playing: sounds.some((sound) => sound.playing), sounds });
  }
}

/** `foundry.audio.AudioHelper`: a volume slider is curved. */
export const AudioHelper = {
  inputToVolume: (value: number | string, order = 1.5): number => Number(value) ** order,
  volumeToInput: (volume: number, order = 1.5): number => volume ** (1 / order),
};
