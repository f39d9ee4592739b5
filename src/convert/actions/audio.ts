import { doing, isId, lost, type NewKey, type OldKey, type Rule, type Slot } from "../old-key";

const PLAY_MODES = { playStop: "toggle", playPause: "pause", play: "play", stop: "stop" };
/** Choosing a playlist for the page and then one of its tracks is what this pool does. */
const BROWSER = { source: "playlists", "playlists.open": true };

/** A pool's keys play or stop. */
function slot(key: OldKey, modePath: string, list: string, pool: Slot["pool"], nrPath: string): Slot {
  key.oneOf(modePath, "playStop");
  return { list, pool, nr: key.number(nrPath) };
}

function playlist(key: OldKey): NewKey | Slot {
  const [direction, isShared] = [key.text("playMode"), key.value("pageWide") === true];
  if (direction === "next" || direction === "previous") {
    if (key.text("selection") !== "currentlyPlaying") key.note("skipsAll");
    return doing("audio", "skip", { direction });
  }
  if (key.text("selection") === "nr") {
    return isShared ? lost("pageWide")() : slot(key, "playMode", "playlists", { source: "playlists" }, "nr");
  }
  if (isShared) key.drop("pageWide");
  return doing("audio", "playlist", { id: key.document("selection"), mode: key.pick("playMode", PLAY_MODES) });
}

function track(key: OldKey): NewKey | Slot {
  if (key.text("selection") === "nr" && key.value("pageWide") === true) {
    key.note("browser");
    return slot(key, "sound.mode", "tracks", BROWSER, "sound.nr");
  }
  const list = key.document("selection");
  if (key.value("pageWide") === true) key.drop("pageWide");
  // Only a playlist that was picked from the list offers its tracks by name.
  const choice = `sound.sounds.${list}`;
  if (!isId(key.text("selection")) || key.text(choice) === "nr")
    return slot(key, "sound.mode", "tracks", { source: "tracks", "tracks.playlist": list }, "sound.nr");
  return doing("audio", "track", { id: key.document(choice, "sound.name"), mode: key.pick("sound.mode", PLAY_MODES) });
}

const PLAYLIST: Record<string, Rule> = {
  playlist,
  sound: track,
  setPageWide(key) {
    if (key.text("selection") !== "nr") lost("pageWide")();
    key.note("browser");
    return { list: "tracks", pool: BROWSER, nr: key.number("nr") };
  },
  playlistOffset: () => ({ list: "playlists" }),
  soundOffset: () => ({ list: "tracks" }),
  stopAll: () => doing("audio", "stopAll"),
  pauseAll(key) {
    key.note("resumes");
    return doing("audio", "music");
  },
};

const SOUNDBOARD: Record<string, Rule> = {
  playSound(key) {
    key.note("soundboard");
    return { list: "sounds", pool: { source: "sounds" }, nr: key.number("nr") };
  },
  offset: () => ({ list: "sounds" }),
  stopAll: () => doing("audio", "stopAll", { what: "sounds" }),
  openApp: lost("window"),
};

function volume(key: OldKey): NewKey {
  const [mode, path] = key.pick<[string, string]>("mode", { incDec: ["by", "incValue"], set: ["to", "setValue"] });
  const channel = key.oneOf("type", "music", "environment", "interface");
  return doing("audio", "volume", { channel, mode, value: key.number(path) });
}

function anySound(key: OldKey): NewKey {
  const file = (): object => ({ path: key.required("soundSrc") });
  const source = key.follow("selection", {
    playlist: () => ({ id: key.document(`playlists.${key.required("playlist")}`) }),
    url: file,
    src: file,
  });
  return doing("audio", "sound", { ...source, volume: key.number("volume") });
}

const MODES: Record<string, Rule> = {
  playlist: (key) => key.at("playlist").follow("function", PLAYLIST),
  soundboard: (key) => key.at("soundboard").follow("function", SOUNDBOARD),
  volume: (key) => volume(key.at("volume")),
  playAnySound: (key) => anySound(key.at("playAnySound")),
};

export const audio: Rule = (key) => key.follow("mode", MODES);
