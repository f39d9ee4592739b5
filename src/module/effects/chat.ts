// Foundry 14 renamed the roll mode's setting, its option and its values. Deckhand uses the newer names on both.
import type { Subject } from "../policy/subjects";

declare global {
  interface SettingConfig {
    "core.messageMode": string;
  }
}

const ROLL_MODES = { public: "publicroll", gm: "gmroll", blind: "blindroll", self: "selfroll" } as const;
export type ChatMode = keyof typeof ROLL_MODES;
export const CHAT_MODES = Object.keys(ROLL_MODES) as ChatMode[];

type ModeOption = { rollMode?: (typeof ROLL_MODES)[ChatMode]; messageMode?: string };

function hasMessageModes(): boolean {
  return game.release.generation >= 14;
}

/** Foundry 14's "Public as Character", which is as public as `public`. */
export const IN_CHARACTER = "ic";

export function isPublic(mode: string): boolean {
  return mode === "public" || mode === IN_CHARACTER;
}

/** May be none of `CHAT_MODES`: Foundry 14 has another, and lets modules add more. */
export function chatMode(): string {
  if (hasMessageModes()) return game.settings.get("core", "messageMode");
  const stored = game.settings.get("core", "rollMode");
  return CHAT_MODES.find((mode) => ROLL_MODES[mode] === stored) ?? String(stored);
}

export function setChatMode(mode: ChatMode | typeof IN_CHARACTER): Promise<unknown> {
  if (hasMessageModes()) return game.settings.set("core", "messageMode", mode);
  return game.settings.set("core", "rollMode", ROLL_MODES[mode === IN_CHARACTER ? "public" : mode]);
}

/** The option that says who sees a message. It is always given, since not all of Foundry's calls read the setting. */
export function modeOption(mode?: ChatMode): ModeOption {
  if (hasMessageModes()) return { messageMode: mode ?? chatMode() };
  return { rollMode: mode ? ROLL_MODES[mode] : (game.settings.get("core", "rollMode") as ModeOption["rollMode"]) };
}

export function speakerOf({ actor, token }: Subject): ChatMessage.SpeakerData {
  return CONFIG.ChatMessage.documentClass.getSpeaker({ actor, token });
}

/** HTML that shows the text as it is. Foundry finds links and inline rolls within one text node, so these are split. */
export function asText(text: string): string {
  return foundry.utils
    .escapeHTML(text)
    .replace(/\[(?=\[)|@(?=\w+\[)|&amp;(?=\w+\[)/g, "<span>$&</span>")
    .replace(/\r?\n/g, "<br>");
}

/** Without a speaker, it comes from the user. */
export async function postText(text: string, speaker?: ChatMessage.SpeakerData, mode?: ChatMode): Promise<void> {
  const audience = mode ?? chatMode();
  const gms = game.users.filter(({ isGM }) => isGM).map(({ id }) => id);
  // Spelt out, since Foundry 13 applies a roll mode only to a message that holds a roll.
  const whisper = { gm: gms, blind: gms, self: [game.user.id] }[audience] ?? [];
  const data = { content: asText(text), speaker: speaker ?? { alias: game.user.name }, whisper };
  await CONFIG.ChatMessage.documentClass.create(data, modeOption(mode));
}
