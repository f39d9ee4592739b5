// Functions that post to the chat, and the one that sets who sees it.
import type { Setting } from "../../../form";
import * as chatLog from "../../effects/chat";
import { documentHooks } from "../../base/hooks";
import { t } from "../../base/i18n";
import { isBlank, lookUp, optionOf } from "../../foundry/lookup";
import { UserError } from "../../base/notify";
import { drawFrom, visibleTables } from "../../effects/tables";
import { queueWrite } from "../../foundry/writes";
import { field, picker, select, wrap } from "../kit/fields";
import type { DeckFunction } from "../kit/functions";
import { option } from "../kit/options";

const { CHAT_MODES } = chatLog;
export const MODE_HOOKS = ["clientSettingChanged"];
const MODE_ICONS: Record<string, string> = {
  public: "fas fa-globe",
  ic: "fas fa-masks-theater",
  gm: "fas fa-user-secret",
  blind: "fas fa-eye-slash",
  self: "fas fa-user",
};
const NAMED_MODES = Object.fromEntries(CHAT_MODES.map((mode) => [mode, mode]));
const DICE_ICONS: Record<string, string> = { 6: "fas fa-dice-d6", 20: "fas fa-dice-d20" };

interface Audience {
  mode: string;
}

export function modeSetting(more?: Setting): Setting {
  return select("mode", "other.audience", ["current", ...CHAT_MODES], more);
}

/** A mode that this version does not know is refused, since it must not be taken for a public one. */
export function modeOf({ mode }: Audience): chatLog.ChatMode | undefined {
  return mode === "current" ? undefined : option(NAMED_MODES, mode);
}

export function privacyBadge(own: Audience): string | undefined {
  const mode = modeOf(own) ?? chatLog.chatMode();
  return !chatLog.isPublic(mode) && mode in MODE_ICONS ? t(`other.modeName.${mode}`) : undefined;
}

function formulaOf(own: { formula: string }): string {
  const formula = String(own.formula)
    .trim()
    .replace(/^\/r(oll)?\s+/, "");
  if (formula === "" || !Roll.validate(formula)) throw new UserError(t("other.badDice", { formula }));
  return formula;
}

export const dice: DeckFunction<Audience & { formula: string; flavor: string }> = {
  permission: "Other.Dice",
  icon: "fas fa-dice",
  hasSubject: true,
  on: MODE_HOOKS,
  settings: () => [
    field("formula", "textbox", "other.formula", { default: "1d20" }),
    field("flavor", "textbox", "other.flavor"),
    modeSetting(),
  ],
  face(own) {
    const formula = formulaOf(own);
    const icon = DICE_ICONS[/d(\d+)/i.exec(formula)?.[1] ?? ""];
    return { label: String(own.flavor) || formula, icon, badge: privacyBadge(own) };
  },
  press(own, subject) {
    const message = { speaker: chatLog.speakerOf(subject), flavor: chatLog.asText(String(own.flavor)) };
    return Roll.create(formulaOf(own), subject.actor?.getRollData()).toMessage(
      message,
      chatLog.modeOption(modeOf(own)),
    );
  },
};

const tableOf = ({ id }: { id: string }): RollTable.Implementation => lookUp(visibleTables(), id, "other.table");

export const table: DeckFunction<Audience & { id: string }> = {
  permission: "Other.Tables",
  icon: "fas fa-table-list",
  on: [...documentHooks("RollTable", "TableResult"), ...MODE_HOOKS],
  settings: () => [picker("id", "other.table.label", visibleTables().map(optionOf)), modeSetting()],
  face(own) {
    const { name, img, replacement, results } = tableOf(own);
    const { length: left } = results.filter(({ drawn }) => !drawn);
    return { label: name, icon: img, isIdle: left === 0, badge: replacement ? privacyBadge(own) : left };
  },
  press: (own) => drawFrom(tableOf(own), modeOf(own)),
};

function textOf({ text }: { text: string }): string {
  if (isBlank(text)) throw new UserError(t("other.noText"));
  return String(text).trim();
}

export const chat: DeckFunction<Audience & { text: string; as: string }> = {
  permission: "Other.Chat",
  icon: "fas fa-comment",
  hasSubject: true,
  on: MODE_HOOKS,
  settings: () => [
    field("text", "textarea", "other.text"),
    select("as", "other.speaker", ["token", "user"]),
    modeSetting({ default: "public" }),
  ],
  face: (own) => ({ label: textOf(own).split("\n")[0] ?? "", badge: privacyBadge(own) }),
  press(own, subject) {
    const speaker = own.as === "user" ? undefined : chatLog.speakerOf(subject);
    return chatLog.postText(textOf(own), speaker, modeOf(own));
  },
};

/** Which of Foundry 14's two public modes the user last had. The cycle comes back to that one. */
let wasInCharacter = false;

function cycleMode(steps: number): Promise<unknown> {
  return queueWrite([{ uuid: "ChatMode" }], () => {
    const now = chatLog.chatMode();
    if (chatLog.isPublic(now)) wasInCharacter = now === chatLog.IN_CHARACTER;
    const modes = CHAT_MODES.map((mode) => (mode === "public" && wasInCharacter ? chatLog.IN_CHARACTER : mode));
    const from = modes.findIndex((mode) => mode === now);
    return chatLog.setChatMode(modes[wrap(from + steps, modes.length)] ?? "public");
  });
}

export const chatMode: DeckFunction<Audience> = {
  permission: "Other.Chat",
  icon: "fas fa-comments",
  on: MODE_HOOKS,
  settings: () => [select("mode", "other.setMode", ["cycle", ...CHAT_MODES])],
  face({ mode }) {
    const now = chatLog.chatMode();
    const shown = mode === "cycle" ? now : option(NAMED_MODES, mode);
    const label = t(shown in MODE_ICONS ? `other.setMode.${shown}` : "other.function.chatMode");
    return { label, icon: MODE_ICONS[shown], isOn: mode === "cycle" ? !chatLog.isPublic(now) : now === mode };
  },
  press: ({ mode }) => (mode === "cycle" ? cycleMode(1) : chatLog.setChatMode(option(NAMED_MODES, mode))),
  turn: (_, ticks) => cycleMode(ticks),
};
