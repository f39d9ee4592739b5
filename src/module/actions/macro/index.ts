import type { Setting } from "../../../form";
import type { DeckAction } from "../../api/deck-action";
import { documentHooks } from "../../base/hooks";
import { t } from "../../base/i18n";
import { macroOptions, parseArguments, requireMacro, runMacro } from "../../effects/macros";
import { UserError } from "../../base/notify";
import { queueWrite } from "../../foundry/writes";
import { field, picker, requiredNumber, when, wrap } from "../kit/fields";
import { functionAction, type DeckFunction } from "../kit/functions";
import { DIRECTIONS } from "../kit/options";
import type { Numeric } from "../kit/values";
import type { Allows } from "../permissions";

const PAGES = 5;
const SLOTS = 10;
const HOTBAR = { uuid: "Hotbar" };

function inRange(value: unknown, text: string, max: number): number {
  const number = requiredNumber(value, text);
  if (Number.isInteger(number) && number >= 1 && number <= max) return number;
  throw new UserError(t("kit.outOfRange", { setting: t(text), min: 1, max }));
}

function currentPage(): number {
  return ui.hotbar?.page ?? 1;
}

function pageSetting(id: string, relative: string[]): Setting {
  const numbered = Array.from({ length: PAGES }, (_, index) => String(index + 1));
  const options = [
    ...relative.map((value) => ({ value, label: t(`macro.page.${value}`) })),
    ...numbered.map((page) => ({ value: page, label: t("macro.page.number", { page }) })),
  ];
  return field(id, "select", "macro.page.label", { options });
}

type HotbarPlace = { slot: Numeric; page: string };

function inSlot(own: HotbarPlace): Macro.Implementation | undefined {
  const page = own.page === "current" ? currentPage() : inRange(own.page, "macro.page.label", PAGES);
  const macro = game.user.getHotbarMacros(page)[inRange(own.slot, "macro.slot", SLOTS) - 1]?.macro;
  return macro?.canExecute ? macro : undefined;
}

function running<Own extends Record<string, Numeric>>(
  find: (own: Own) => Macro.Implementation | undefined,
  settings: () => Setting[],
  /** For a key that picks by place: the page that the user has turned to. */
  view?: () => number,
): DeckFunction<Own> {
  return {
    icon: "fas fa-code",
    on: [...documentHooks("Macro"), "updateUser", "renderHotbar"],
    hasSubject: true,
    pushText: "macro.push",
    settings,
    face(own) {
      const macro = find(own);
      const thing = view && { id: macro?.uuid ?? "", view: view(), value: { id: macro?.uuid, view: view() } };
      return macro
        ? { label: macro.name, icon: macro.img, thing }
        : { label: t("macro.empty", own), isIdle: true, thing };
    },
    async press(own, data) {
      const shown = view && (await data.press.shown<{ id?: string; view: number }>());
      // The hotbar turns its page some time before it says so.
      const macro = shown?.id && shown.view === view?.() ? requireMacro(shown.id) : find(own);
      if (!macro) throw new UserError(t("macro.noMacro", own));
      return runMacro(macro, data, parseArguments(data.settings.args));
    },
  };
}

function turnPage(pageAfter: (page: number) => number): Promise<unknown> {
  return queueWrite([HOTBAR], async () => ui.hotbar?.changePage(wrap(pageAfter(currentPage()) - 1, PAGES) + 1));
}

const page: DeckFunction<{ to: string }> = {
  icon: "fas fa-layer-group",
  on: ["renderHotbar"],
  settings: () => [pageSetting("to", Object.keys(DIRECTIONS))],
  face: ({ to }) =>
    to in DIRECTIONS
      ? { label: t(`macro.page.${to}`), badge: currentPage() }
      : { label: t("macro.page.number", { page: to }), isOn: currentPage() === Number(to) },
  press: ({ to }) =>
    turnPage((from) => {
      const step = Object.entries(DIRECTIONS).find(([name]) => name === to)?.[1];
      return step ? from + step : inRange(to, "macro.page.label", PAGES);
    }),
  turn: (_, ticks) => turnPage((from) => from + ticks),
};

export function macroAction(allows: Allows): DeckAction {
  const runners = {
    hotbar: running(
      inSlot,
      () => [
        field("slot", "number", "macro.slot", { default: 1, min: 1, max: SLOTS }),
        pageSetting("page", ["current"]),
      ],
      currentPage,
    ),
    macro: running(
      ({ id }: { id: string }) => requireMacro(id),
      () => [picker("id", "token.macro", macroOptions())],
    ),
    named: running(
      ({ name }: { name: string }) => requireMacro(name),
      () => [field("name", "textbox", "macro.name")],
    ),
  };
  const settings = (): Setting[] => [
    field("args", "textbox", "token.arguments", {
      placeholder: '{"amount": 5}',
      ...when("function", ...Object.keys(runners)),
    }),
  ];
  return functionAction(
    { id: "macro", text: "macro", permission: "Macro.All", keys: { ...runners, page }, settings },
    allows,
  );
}
