// The source `menu`: what this user is likely to need now, besides a token's actions.
import { withDefaults } from "../../../../form";
import type { KeySettings } from "../../../api/deck-action";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { ownedPlaylists } from "../../../effects/audio";
import { awaitingInitiative, runningCombat } from "../../../effects/combat";
import { DEFAULT_COLORS } from "../../kit/colors";
import { field } from "../../kit/fields";
import { displayOf, type DeckFunction } from "../../kit/functions";
import type { Allows, CorePermission } from "../../permissions";
import type { Cell, CellRequest, PoolSource } from "../cell";
import { folderCell } from "./folder";

type FunctionName = "undo" | "pause" | "darkness" | "initiative" | "previousTurn" | "end";
/** The functions of other actions' keys that the menu offers. */
export type MenuFunctions = Record<FunctionName, DeckFunction | undefined>;

interface List {
  source: string;
  icon: string;
  own?(allows: Allows): KeySettings;
  /** Whether this user could do anything with it, beyond what its source asks. */
  isUsable?(allows: Allows): boolean;
  arrange?(cells: Cell[]): Cell[];
  /** A roll's result shows on its key. */
  staysOpen?: boolean;
}

/** Parts of the ids that Foundry and game systems give the conditions that come up most, the commonest first. */
const COMMON_CONDITIONS = [
  /prone/i,
  /off-?guard/i,
  /frighten|fear/i,
  /poison|sicken/i,
  /grappl|grabbed/i,
  /restrain/i,
  /stun/i,
  /unconscious/i,
  /blind/i,
  /invisible/i,
  /charm/i,
  /paraly/i,
  /incapacitat/i,
];

function commonFirst(cells: Cell[]): Cell[] {
  const common = COMMON_CONDITIONS.flatMap((pattern) => cells.filter(({ id }) => pattern.test(id)));
  return [...new Set([...common, ...cells])];
}

const LISTS = {
  conditions: {
    source: "group",
    own: () => ({ name: "conditions" }),
    icon: "fas fa-person-falling",
    arrange: commonFirst,
  },
  saves: { source: "group", own: () => ({ name: "saves" }), icon: "fas fa-shield-halved", staysOpen: true },
  combatants: { source: "combatants", own: () => ({ defeatedLast: true }), icon: "fas fa-list-ol" },
  party: { source: "party", icon: "fas fa-users" },
  tokens: { source: "tokens", icon: "fas fa-chess-pawn" },
  scenes: {
    source: "scenes",
    own: (allows) => ({ press: game.user.isGM && allows("Scene.Activate") ? "viewActivate" : "view" }),
    icon: "fas fa-map",
    isUsable: (allows) => allows("Scene.OpenAny"),
  },
  music: {
    source: "playlists",
    icon: "fas fa-music",
    isUsable: (allows) => allows("Audio.All") && ownedPlaylists().length > 0,
  },
  macros: { source: "macros", icon: "fas fa-scroll" },
} satisfies Record<string, List>;

const FUNCTION_ACTIONS: Record<FunctionName, CorePermission> = {
  undo: "Other.All",
  pause: "Other.All",
  darkness: "Scene.All",
  initiative: "Combat.All",
  previousTurn: "Combat.All",
  end: "Combat.All",
};

type Name = keyof typeof LISTS | FunctionName;

/** The most wanted first. */
const ORDER: Record<"fight" | "peace", Name[]> = {
  fight: [
    "conditions",
    "initiative",
    "undo",
    "saves",
    "previousTurn",
    "end",
    "tokens",
    "music",
    "macros",
    "pause",
    "scenes",
    "darkness",
  ],
  peace: ["initiative", "scenes", "music", "macros", "conditions", "saves", "undo", "tokens", "pause", "darkness"],
};

function closing(cell: Cell): Cell {
  return cell.press && "run" in cell.press ? { ...cell, press: { ...cell.press, closes: true } } : cell;
}

function functionCell(id: string, choice: DeckFunction, values: KeySettings = {}): Cell {
  const own = withDefaults(choice.settings?.() ?? [], values);
  const face = choice.face(own);
  return {
    id: `${id} ${face.thing?.id ?? ""}`,
    view: face.thing?.view,
    facts: { name: face.label },
    display: () => [{ icon: choice.icon }, displayOf(face, { colors: DEFAULT_COLORS })],
    press: {
      run(button, { press }) {
        if (!press) return undefined;
        // The key's thing is this cell, and the function asks for its own.
        const shown = async <Value>(): Promise<Value> => face.thing?.value as Value;
        const data = { actionType: "keyUp", settings: button.settings, button, press: { ...press, shown } } as const;
        return choice.press?.(own, { ...data, onRelease: (stop) => void stop() });
      },
    },
  };
}

/** A GM leaves the players their own rolls. */
function initiativeCell(choice: DeckFunction): Cell | undefined {
  const { isGM } = game.user;
  if (awaitingInitiative(({ isNPC }) => isNPC || !isGM).length === 0) return undefined;
  return closing(functionCell("initiative", choice, { who: isGM ? "npcs" : "all" }));
}

/** It asks by opening. */
function endCell(choice: DeckFunction): Cell {
  const cell = closing(functionCell("end", choice, { confirm: "none" }));
  const question = { text: t("menu.confirmEnd"), replace: "text", options: { background: "#6b1d1d" } } as const;
  return { ...cell, press: { open: () => [{ ...cell, display: () => [...cell.display(), question] }] } };
}

const SPECIAL_CELLS: Partial<Record<FunctionName, typeof initiativeCell>> = {
  initiative: initiativeCell,
  end: endCell,
};

export function menuSource(sources: Record<string, PoolSource>, functions: MenuFunctions, allows: Allows): PoolSource {
  async function listCell(name: keyof typeof LISTS, request: CellRequest): Promise<Cell | undefined> {
    const { source: id, icon, own, isUsable, arrange, staysOpen }: List = LISTS[name];
    const source = sources[id];
    if (!source || !allows(source.permission) || isUsable?.(allows) === false) return undefined;
    const listed = await source.cells({ ...request, own: own?.(allows) ?? {}, isFlat: false, sift: (all) => all });
    const cells = arrange?.(listed) ?? listed;
    const cell = folderCell(name, t(`menu.${name}`), icon, () => (staysOpen ? cells : cells.map(closing)));
    if (cells.length > 0) return cell;
    if (!source.followsSubject || request.subjects.length > 0) return undefined;
    // It keeps its key, so that the others do not move with each selection.
    const run = (): never => {
      throw new UserError(t("common.noSubject"));
    };
    return { ...cell, display: () => [...cell.display(), { options: { dim: true } }], press: { run } };
  }

  function keyCell(name: FunctionName): Cell | undefined {
    const choice = functions[name];
    if (!choice || !allows(choice.permission) || !allows(FUNCTION_ACTIONS[name])) return undefined;
    return SPECIAL_CELLS[name] ? SPECIAL_CELLS[name](choice) : functionCell(name, choice);
  }

  const isList = (name: Name): name is keyof typeof LISTS => name in LISTS;
  const shown = [...Object.values(LISTS).map(({ source }) => sources[source]), ...Object.values(functions)];
  return {
    followsSubject: true,
    on: [...new Set(shown.flatMap((each) => each?.on ?? []))],
    settings: () => [field("tokens", "checkbox", "menu.leadWithTokens")],
    async cells(request) {
      const [moment, tokens] = runningCombat() ? (["fight", "combatants"] as const) : (["peace", "party"] as const);
      const names = request.own.tokens === true ? [tokens, ...ORDER[moment]] : ORDER[moment];
      const offered = await Promise.all(
        names.map(async (name) => (isList(name) ? listCell(name, request) : keyCell(name))),
      );
      const cells = request.sift(offered.filter((cell) => cell !== undefined));
      if (cells.length <= request.keyCount) return cells;
      const rest = cells.slice(request.keyCount - 1);
      return [
        ...cells.slice(0, request.keyCount - 1),
        folderCell("more", t("menu.more"), "fas fa-ellipsis", () => rest),
      ];
    },
  };
}
