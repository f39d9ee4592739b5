// Sources whose keys are tokens.
import type { Form } from "../../../../form";
import { compareNames } from "../../../base/names";
import type { Button, Display } from "../../../api/deck-action";
import { SYNC_CHANGED } from "../../../keys/sync";
import { documentHooks } from "../../../base/hooks";
import { statusIcons } from "../../../effects/statuses";
import {
  actorSubject,
  combatantSubject,
  currentScene,
  plainName,
  present,
  requirePlaced,
  stillThere,
  subjectId,
  subjectName,
  tokenArt,
  tokenSubject,
  type Subject,
} from "../../../policy/subjects";
import type { Trees } from "../../../api/tree";
import { markNamesake } from "../../../turn/targets";
import { field, select } from "../../kit/fields";
import type { Allows } from "../../permissions";
import { centerOn, selectTokens } from "../../token/presses/view";
import { isShared, selectionOf, shareSelection } from "../../token/selection";
import { barDisplay } from "../../token/stats";
import type { Cell, CellRequest, PoolSource } from "../cell";
import { branchOf, TREE_HOOKS } from "./actions";
import { numberBadge } from "./number-badge";
import { cellsOf } from "./tree-cells";
import { knownConditions, knowsPlace } from "../../../policy/sight";

const TURN_COLOR = "#f5b93c";
const TURN_BADGE = { corner: "bottomLeft", text: "▶", color: TURN_COLOR } as const;
const CHOSEN_COLOR = "#6cb8ff";

const HOOKS = [
  ...documentHooks("Actor", "Token", "Item", "ActiveEffect", "Combat", "Combatant"),
  ...[...TREE_HOOKS, SYNC_CHANGED, "canvasReady", "updateScene", "updateUser", "sightRefresh"],
];

interface Press {
  run(subject: Subject, button: Button): unknown;
  isChosen(subject: Subject, button: Button): boolean;
}

const target: Press = {
  run: (subject) => requirePlaced(subject).setTarget(!requirePlaced(subject).isTargeted),
  isChosen: ({ token }) => Boolean(token?.object?.isTargeted),
};

const PRESSES = {
  // What a player cannot select, they most likely mean to target.
  select: {
    run: (subject, button) =>
      subject.token?.isOwner === false ? target.run(subject, button) : selectTokens([subject]),
    isChosen: (subject, button) =>
      subject.token?.isOwner === false ? target.isChosen(subject, button) : Boolean(subject.token?.object?.controlled),
  },
  share: {
    run: (subject, button) => shareSelection(button, selectionOf(subject)),
    isChosen: (subject, button) => isShared(button, selectionOf(subject)),
  },
  target,
} satisfies Record<string, Press>;

function pressOf(name: unknown): Press {
  return Object.entries(PRESSES).find(([each]) => each === name)?.[1] ?? PRESSES.select;
}

function statesOf({ token, actor }: Subject): string[] {
  const current = game.combat?.started ? combatantSubject(game.combat.combatant) : undefined;
  const states = {
    turn: current && (token ? current.token === token : current.actor === actor),
    hidden: token?.hidden,
    combat: token?.inCombat,
    defeated:
      token?.combatant?.isDefeated || knownConditions({ token, actor }).includes(CONFIG.specialStatusEffects.DEFEATED),
  };
  return Object.entries(states).flatMap(([state, holds]) => (holds ? state : []));
}

function party(): Subject[] {
  const characters = new Set(game.users.filter((user) => !user.isGM).map((user) => user.character));
  const members = game.actors.filter(
    (actor) => characters.has(actor) || (actor.hasPlayerOwner && actor.prototypeToken.actorLink),
  );
  const tokenOf = ({ id }: Actor.Implementation): Subject | undefined =>
    tokenSubject(currentScene()?.tokens.find((token) => token.actorLink && token.actorId === id));
  return byName(present(...members.map((actor) => actorSubject(actor) ?? tokenOf(actor))));
}

function combatants({ own }: CellRequest): Subject[] {
  const inTurnOrder = present(...(game.combat?.turns.map(combatantSubject) ?? []));
  const isLast = (subject: Subject): boolean => own.defeatedLast === true && statesOf(subject).includes("defeated");
  return inTurnOrder.sort((a, b) => Number(isLast(a)) - Number(isLast(b)));
}

function byName(subjects: Subject[]): Subject[] {
  const named = subjects.map((subject) => ({ subject, name: subjectName(subject) }));
  return named.sort((a, b) => compareNames(a.name, b.name)).map(({ subject }) => subject);
}

export function tokenSources(trees: Trees, allows: Allows): Record<string, PoolSource> {
  function displayOf(subject: Subject, isChosen: boolean): Display[] {
    const states = statesOf(subject);
    const isTurn = states.includes("turn");
    const options = {
      markers: [...(states.includes("hidden") ? ["fas fa-eye-slash"] : []), ...statusIcons(subject)],
      dim: states.includes("defeated"),
      border: isTurn || isChosen,
      borderColor: isChosen ? CHOSEN_COLOR : TURN_COLOR,
      badges: [...(isTurn ? [TURN_BADGE] : []), ...numberBadge(subject)],
    };
    const bar = subject.actor && allows("Token.Stats") ? barDisplay(subject, "bar1") : undefined;
    return [{ text: subjectName(subject), icon: tokenArt(subject), options }, ...(bar?.options ? [bar] : [])];
  }

  function tokenCell(subject: Subject, { own, button }: CellRequest): Cell {
    const press = pressOf(own.press);
    const actions = async (): Promise<Cell[]> => {
      const branch = await branchOf(trees, [subject], { button, isFlat: false, sift: (cells) => cells });
      return cellsOf({ groups: branch.tree.groups }, branch);
    };
    return {
      id: subjectId(subject),
      isCurrent: own.turnsPage === true && statesOf(subject).includes("turn"),
      facts: {
        name: plainName(subject),
        document: subject.actor,
        subject,
        get states() {
          return statesOf(subject);
        },
      },
      display: () => displayOf(subject, press.isChosen(subject, button)),
      press: {
        run(pressed) {
          markNamesake(stillThere(subject) ?? {});
          return press.run(stillThere(subject) ?? {}, pressed);
        },
      },
      hold: { open: actions, instead: () => centerOn(stillThere(subject) ?? {}) },
    };
  }

  const source = (subjects: (request: CellRequest) => Subject[], more?: () => Form): PoolSource => ({
    permission: "Token.All",
    on: HOOKS,
    settings: () => [select("press", "pool.press", Object.keys(PRESSES)), ...(more?.() ?? [])],
    cells: (request) => request.sift(subjects(request).map((subject) => tokenCell(subject, request))),
  });

  return {
    party: source(party),
    tokens: source(() => byName(present(...(currentScene()?.tokens.filter(knowsPlace).map(tokenSubject) ?? [])))),
    combatants: {
      ...source(combatants, () => ["defeatedLast", "turnsPage"].map((id) => field(id, "checkbox", `pool.${id}`))),
      startsAfresh: (own) => own.turnsPage === true,
    },
    token: { ...source(({ subjects }) => subjects.slice(0, 1)), followsSubject: true, isSingle: true },
  };
}
