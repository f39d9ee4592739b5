import type { Data } from "../../shared/objects";
import { game } from "../core/game";

type Audience = "public" | "gm" | "blind" | "self";

const MODES: Record<"rollMode" | "messageMode", Record<string, Audience>> = {
  rollMode: { publicroll: "public", gmroll: "gm", blindroll: "blind", selfroll: "self" },
  messageMode: { public: "public", gm: "gm", blind: "blind", self: "self", ic: "public" },
};
const LABELS = { public: "Public Roll", gm: "Private GM Roll", blind: "Blind GM Roll", self: "Self Roll" };

/** The name of both the core setting and the option, which v14 changed along with the values. */
export function modeOption(): keyof typeof MODES {
  return game.release.generation < 14 ? "rollMode" : "messageMode";
}

export function currentMode(): string {
  return game.settings.get("core", modeOption());
}

export function modeConfig(): Data {
  const modes = Object.entries(MODES[modeOption()]);
  return Object.fromEntries(
    modes.map(([id, audience]) => [id, { label: id === "ic" ? "Public as Character" : LABELS[audience] }]),
  );
}

/** Sets who gets a message. The other generation's mode names mean nothing, so they leave it public. */
export function applyMode(data: Data, mode: string = currentMode()): Data {
  const audience = MODES[modeOption()][mode === "roll" ? currentMode() : mode] ?? "public";
  const gms = data.whisper?.length ? data.whisper : game.users.filter((user) => user.isGM).map((user) => user.id);
  const whisper = { public: [], gm: gms, blind: gms, self: [game.userId] }[audience];
  return Object.assign(data, { whisper, blind: audience === "blind" });
}
