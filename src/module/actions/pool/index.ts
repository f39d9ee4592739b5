import type { DeckhandApi } from "../../api";
import type {
  Button,
  ButtonActions,
  ButtonData,
  DeckAction,
  Display,
  KeySettings,
  PressData,
} from "../../api/deck-action";
import type { Modifiers } from "../../api/tree";
import type { Forecast } from "../../keys/ahead";
import type { Assistant } from "../../keys/inspector";
import type { Loan } from "../../keys/loan";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { selectedSubjects, subjectId } from "../../policy/subjects";
import { turnId } from "../../tree/best";
import { ATTACKS_CHANGED } from "../../turn/attacks";
import { choiceSettings, chosen, type Chosen } from "../kit/choices";
import { background, colorSettings } from "../kit/colors";
import { field, select, when } from "../kit/fields";
import { restricted } from "../kit/restricted";
import { describeDial } from "../kit/triggers";
import type { Allows } from "../permissions";
import { selectionSettings, subjectsOf } from "../token/selection";
import type { Cell, PoolSource, Sequel } from "./cell";
import { filterAssistants } from "./filter/assistants";
import { filterSettings } from "./filter/settings";
import { cellFilterOf, type CellFilter } from "./filter/sift";
import { Flow } from "./flow";
import type { ModifierKeys } from "./modifiers";
import { followMoment, PEACEFUL_SOURCES } from "./moment";
import type { KeyContent, Pool, Top } from "./pool";
import { trackPools } from "./pools";
import { RIBBON_SOURCES, ribbonActions } from "./ribbon";
import { Room } from "./room";
import { poolSources } from "./sources";
import { actionAssistants } from "./sources/actions";
import type { MenuFunctions } from "./sources/menu";

const TURN_HOOKS = ["updateCombat", "deleteCombat"];
const UNFILTERED: CellFilter = { isFlat: true, sift: (cells) => cells };

/** The `hud` action: keys that fill themselves from a source. */
export function hudAction(
  api: DeckhandApi,
  allows: Allows,
  modifiers: ModifierKeys,
  menuFunctions: MenuFunctions,
): DeckAction & { assistants: Record<string, Assistant>; displaysOf: Forecast["displaysOf"] } {
  const sources = poolSources(api.trees, allows, menuFunctions);
  const room = new Room();
  const forNow = followMoment(api.buttons, (key) => room.renew(key));

  function sourceOf(settings: KeySettings): Chosen<PoolSource> {
    const source = chosen(sources, forNow(settings), allows);
    if (!source) throw new UserError(t("kit.unknownChoice", { value: String(forNow(settings).source) }));
    return source;
  }

  async function cellsOf(button: Button, cellFilter: CellFilter, keyCount = Infinity): Promise<Cell[]> {
    const { choice, own, isAllowed } = sourceOf(button.settings);
    return isAllowed ? choice.cells({ ...cellFilter, own, button, keyCount, subjects: button.subjects() }) : [];
  }

  async function top(first: Button, keyCount: number): Promise<Top> {
    const { isSingle, followsSubject } = sourceOf(first.settings).choice;
    const cells = await cellsOf(first, isSingle ? UNFILTERED : await cellFilterOf(first.settings.filter), keyCount);
    return { cells, emptyText: t(followsSubject && first.subjects().length === 0 ? "pool.noSubject" : "pool.empty") };
  }

  function poolIdOf({ settings }: Button): string | undefined {
    const source = chosen(sources, forNow(settings), allows);
    if (!source || source.choice.isSingle) return undefined;
    const { syncToken, ...selection } = settings.selection;
    // Keys that share their token stay one pool, at the same group, when that token changes.
    const subject = source.choice.followsSubject && (String(syncToken) === "false" ? selection : syncToken);
    const { filter, room, flow } = forNow(settings);
    return JSON.stringify([source.name, source.own, subject, filter, room, flow], sortedKeys);
  }

  /** Whatever was open must not hide the next creature's actions. */
  function periodOf(first: Button): string {
    const { choice, own } = sourceOf(first.settings);
    if (choice.startsAfresh?.(own)) return [turnId(), ...first.subjects().map(subjectId)].join();
    return first.settings.room === true ? turnId() : "";
  }

  function hooksOf(settings: KeySettings): string[] {
    return [...(sourceOf(settings).choice.on ?? []), ...(settings.room === true ? TURN_HOOKS : [])];
  }

  function loanFor(pool: Pool): Loan {
    return {
      actions: () => poolActions(() => pool, pool.first ? hooksOf(pool.first.settings) : []),
      subjects: () => pool.first?.subjects() ?? [],
    };
  }

  const flow = new Flow(api.trees);
  function sequelOf(pool: Pool): Sequel | undefined {
    if (!pool.first) return undefined;
    const { name, choice } = sourceOf(pool.first.settings);
    return flow.sequelOf(pool, choice.followsSubject ? pool.first.subjects() : undefined, name === "tree");
  }

  const poolOfKey = trackPools({
    ...{ buttons: api.buttons, poolIdOf, top, periodOf, room, loanFor, sequelOf },
    host: (pool, subjects) => flow.host(pool, subjects),
  });

  async function show(pool: Pool, button: Button): Promise<Display[]> {
    const content = await pool.contentOf(button);
    return [...content.displays, { thing: { id: content.id, view: content.view, value: content } }];
  }

  /** A step of a multi-action shows nothing first, so it must say when there is nothing to run. */
  async function unseenContent(button: Button): Promise<KeyContent> {
    const content = await poolOfKey(button).contentOf(button);
    if (!content.press) throw new UserError(t("pool.nothingToRun"));
    return content;
  }

  /** Made anew as each press begins. */
  function poolActions(poolOf: (button: Button) => Pool, on: string[]): ButtonActions {
    let [isDown, hasHeld] = [false, false];
    // A press may have to wait for its key to catch up, and a modifier may be let go meanwhile.
    let heldAtFirst: Modifiers = {};
    // If the key had just changed, it has said so as it went down.
    const shown = ({ press }: PressData): Promise<KeyContent | undefined> =>
      press.shown<KeyContent>().catch(() => undefined);
    const modifiersOf =
      ({ press }: PressData) =>
      (): Modifiers => ({ ...heldAtFirst, ...modifiers.take(), press });

    async function down({ press, button }: PressData): Promise<void> {
      [isDown, heldAtFirst] = [true, modifiers.held];
      await press.shown();
      if (isDown) poolOf(button).pressed(button);
    }
    function release({ button }: ButtonData): void {
      isDown = false;
      poolOf(button).released(button);
    }
    async function hold(data: PressData): Promise<unknown> {
      const content = await shown(data);
      hasHeld = content?.hold !== undefined;
      return hasHeld && content?.hold?.(modifiersOf(data));
    }
    async function up(data: PressData): Promise<unknown> {
      const { button } = data;
      release(data);
      const content = await (button.position ? shown(data) : unseenContent(button));
      return hasHeld || content?.press?.(modifiersOf(data));
    }

    return {
      update: [
        { on, run: ({ button }) => show(poolOf(button), button) },
        describeDial({ rotate: "pool.triggers.rotate", push: "pool.triggers.push", touch: "pool.triggers.touch" }),
      ],
      keyDown: [{ run: down }],
      keyUp: [{ run: up }],
      hold: [{ delay: api.holdTime, run: hold }],
      cancel: [{ run: release }],
      dial: [{ run: ({ button, ticks = 0 }) => poolOf(button).turnPages(ticks) }],
      touch: [{ run: ({ button }) => poolOf(button).back() }],
    };
  }

  const ribbon = ribbonActions({
    trees: api.trees,
    cellsOf: async (dial) => (await top(dial, Infinity)).cells,
    idOf: (dial) => `ribbon ${poolIdOf(dial)}`,
  });

  function actionsOf(name: string, { settings, controller }: Button): ButtonActions {
    if (name === "modifier") return modifiers.actions(settings);
    const isRibbon = settings.ribbon === true && controller === "Encoder" && RIBBON_SOURCES.includes(name);
    return isRibbon ? ribbon(hooksOf(settings)) : poolActions(poolOfKey, hooksOf(settings));
  }

  const where = (test: (source: PoolSource) => unknown): ReturnType<typeof when> =>
    when(sources.id, ...Object.entries(sources.choices).flatMap(([name, source]) => (test(source) ? name : [])));

  const action = restricted("Hud.All", allows, {
    id: "hud",
    subjects(settings) {
      const { followsSubject, actsOnSelection } = sourceOf(settings).choice;
      if (actsOnSelection) return selectedSubjects();
      return followsSubject ? subjectsOf(settings.selection) : [];
    },
    settingsConfig: () => [
      ...choiceSettings(sources, allows),
      { type: "wrapper", ...where(({ followsSubject }) => followsSubject), settings: selectionSettings() },
      select("outsideCombat", "pool.outsideCombat", PEACEFUL_SOURCES),
      field("room", "checkbox", "pool.room.label", { hint: t("pool.room.hint"), controller: "Keypad" }),
      field("flow", "checkbox", "turn.flow.label", {
        hint: t("turn.flow.hint"),
        ...where(({ on }) => on?.includes(ATTACKS_CHANGED)),
      }),
      field("ribbon", "checkbox", "ribbon.label", {
        hint: t("ribbon.hint"),
        controller: "Encoder",
        ...when(sources.id, ...RIBBON_SOURCES),
      }),
      { type: "note", note: t("pool.note"), controller: "Keypad", ...where(({ isSingle }) => !isSingle) },
      {
        id: "filter-wrapper",
        type: "wrapper",
        label: t("filter.label"),
        expandable: true,
        ...where(({ isSingle }) => !isSingle),
        settings: filterSettings(),
      },
      { type: "line" },
      colorSettings(),
    ],
    buttonActions(settings, button) {
      const { name, isAllowed } = sourceOf(settings);
      if (!isAllowed) return { guard: [{ permission: false, run: () => false }] };
      const actions = actionsOf(name, button);
      return { ...actions, update: [...(actions.update ?? []), background] };
    },
  });
  const assistants = { ...actionAssistants(api.trees), ...filterAssistants((button) => cellsOf(button, UNFILTERED)) };

  /** The first key of a pool answers for all its keys. */
  async function topPageFor(key: Button, standIn: Button): Promise<Display[][]> {
    const pool = poolOfKey(key);
    if (pool.first !== key || !sourceOf(key.settings).choice.followsSubject) return [];
    const { cells } = await top(standIn, pool.size);
    return cells.slice(0, pool.size).map((cell) => cell.display(true));
  }
  return {
    ...action,
    assistants,
    displaysOf: (key, standIn) => (key.action === "hud" ? topPageFor(key, standIn) : undefined),
  };
}

/** Settings that were edited in another order are still the same settings. */
function sortedKeys(_: string, value: unknown): unknown {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}
