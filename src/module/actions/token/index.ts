import type { Setting } from "../../../form";
import type { DeckhandApi } from "../../api";
import type { ButtonData, DeckAction, Display } from "../../api/deck-action";
import { BAR_IDS, changeBar, readBar } from "../../table/bars";
import { t } from "../../table/i18n";
import { selectedSubjects, subjectName, tokenArt } from "../../table/subjects";

function barSelect(id: string, label: string, none: string): Setting {
  const options = [
    { value: none, label: t("token.none") },
    ...BAR_IDS.map((value) => ({ value, label: t(`table.${value}`) })),
  ];
  return { id, type: "select", label, options };
}

function show(data: ButtonData): Display {
  const { display, tokenMode } = data.settings;
  if (!data.actor && !data.token) return { text: t("token.noToken"), options: { dim: true } };
  const bar = tokenMode.stats.mode === "none" ? undefined : readBar(data, tokenMode.stats.mode);
  const stat = bar && tokenMode.prependTitle + [bar.value, bar.max].filter((part) => part !== undefined).join("/");
  return {
    text: [display.name && subjectName(data), stat].filter(Boolean).join("\n"),
    icon: tokenArt(data),
    options: { uses: { available: bar?.value, maximum: bar?.max, bar: true } },
  };
}

export function tokenAction(_api: DeckhandApi): DeckAction {
  return {
    id: "token",
    subjects: selectedSubjects,
    settingsConfig: () => [
      barSelect("tokenMode.stats.mode", t("token.stats"), "none"),
      { id: "tokenMode.prependTitle", type: "textbox", label: t("token.prependTitle") },
      barSelect("tokenMode.keyUp.mode", t("token.keyUp"), "doNothing"),
      ...BAR_IDS.map((bar): Setting => ({
        id: `tokenMode.keyUp.${bar}.change`,
        type: "number",
        label: t("token.change"),
        default: -1,
        visibility: { showOn: [{ "tokenMode.keyUp.mode": bar }] },
      })),
      { id: "display.name", type: "checkbox", label: t("token.name") },
    ],
    buttonActions({ tokenMode: { keyUp } }) {
      const bar = BAR_IDS.find((id) => id === keyUp.mode);
      return {
        update: [{ run: show }],
        keyUp: bar && [{ source: "onPress", run: (data) => changeBar(data, bar, Number(keyUp[bar].change)) }],
      };
    },
  };
}
