import type { DeckAction } from "../../api/deck-action";
import { functionAction } from "../kit/functions";
import type { Allows } from "../permissions";
import { music, playlist, skip, stopAll, track } from "./playback";
import { sound } from "./sound";
import { trackDial, volumeFunctions } from "./volume";

export function audioAction(allows: Allows): DeckAction {
  const volume = volumeFunctions();
  const keys = { music, playlist, track, skip, sound, stopAll, volume: volume.key };
  const dials = { volume: volume.dial, track: trackDial };
  return functionAction({ id: "audio", text: "audio", permission: "Audio.All", keys, dials }, allows);
}
