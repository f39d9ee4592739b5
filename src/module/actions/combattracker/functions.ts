import * as combat from "../../effects/combat";
import { documentHooks } from "../../base/hooks";
import { t } from "../../base/i18n";
import { combatantSubject, subjectName, tokenArt } from "../../policy/subjects";
import type { Confirmation } from "../confirm";
import { select } from "../kit/fields";
import type { DeckFunction, FunctionFace, FunctionSet } from "../kit/functions";
import { option } from "../kit/options";
import type { Allows } from "../permissions";
import { goTo } from "../token/presses/view";

export const COMBAT_HOOKS = [
  ...documentHooks("Combat", "Combatant"),
  ...["updateToken", "canvasReady", "renderCombatTracker"],
];
const SELECTION_HOOKS = [...COMBAT_HOOKS, "controlToken", "createToken", "deleteToken"];

const control = { permission: "Combat.Control", on: COMBAT_HOOKS } satisfies Partial<DeckFunction>;

const WHO_ROLLS: Record<string, (combatant: Combatant.Implementation) => boolean> = {
  all: () => true,
  npcs: ({ isNPC }) => isNPC,
  pcs: ({ isNPC }) => !isNPC,
  selected: ({ token }) => combat.selectedTokens().some((each) => each === token),
  current: (combatant) => combatant === combat.combatantAt(0),
};
const WHO_JOINS = { selected: combat.selectedTokens, scene: combat.sceneTokens };
const JOINING: Record<string, { isIn?: boolean }> = { toggle: {}, add: { isIn: true }, remove: { isIn: false } };

function roundText(): string {
  const round = combat.runningCombat()?.round;
  return round ? t("combat.round", { round }) : t("combat.idle");
}

function roundBadge(): string | undefined {
  const round = combat.runningCombat()?.round;
  return round ? t("combat.roundBadge", { round }) : undefined;
}

/** Such as 2/5. Nothing during the turn of a combatant who is hidden from the user. */
function placeInRound(): string | undefined {
  const [turns, current] = [combat.visibleTurns(), combat.combatantAt(0)];
  return current && `${turns.indexOf(current) + 1}/${turns.length}`;
}

function startFace(): FunctionFace {
  return { label: t("combat.function.start"), icon: "fas fa-hand-fist" };
}

function step(name: string, icon: string, unit: "Turn" | "Round", steps: number): DeckFunction {
  return {
    ...control,
    icon,
    face: () => ({ label: t(`combat.function.${name}`), badge: roundBadge(), isIdle: !combat.runningCombat() }),
    press: () => combat.advance(unit, steps),
  };
}

const endTurn = {
  permission: "Combat.EndTurn",
  on: COMBAT_HOOKS,
  icon: "fas fa-check",
  face: () => ({ label: t("combat.endTurn"), isOn: combat.hasTurn(), isIdle: !combat.hasTurn() }),
  press: combat.endOwnTurn,
} satisfies DeckFunction;

/** As in Foundry's tracker, it ends their own turn for a user who does not run the combat. */
function nextTurn(allows: Allows): DeckFunction {
  const runsCombat = (): boolean => game.user.isGM && allows("Combat.Control");
  return {
    ...endTurn,
    icon: "fas fa-forward-step",
    face() {
      if (!runsCombat()) return endTurn.face();
      return combat.runningCombat() ? { label: t("combat.function.nextTurn"), badge: roundBadge() } : startFace();
    },
    press: () => (runsCombat() ? combat.startOrPassTurn() : combat.endOwnTurn()),
  };
}

/** Whether Foundry's own dialog asks. */
const ENDING = { twice: false, dialog: true, none: false };

function end({ guard, update }: Confirmation): DeckFunction<{ confirm: string }> {
  return {
    ...control,
    icon: "fas fa-flag-checkered",
    settings: () => [select("confirm", "combat.confirm", Object.keys(ENDING))],
    face: () => ({ label: t("combat.function.end"), isIdle: !game.combat }),
    more: (own) => (own.confirm === "twice" ? { update, guard: game.combat ? guard : [] } : {}),
    press: (own) => combat.endCombat({ ask: option(ENDING, own.confirm) }),
  };
}

const initiative: DeckFunction<{ who: string }> = {
  permission: "Combat.Initiative",
  icon: "fas fa-dice-d20",
  on: SELECTION_HOOKS,
  settings: () => [select("who", "combat.rollers", Object.keys(WHO_ROLLS))],
  face(own) {
    const { length } = combat.awaitingInitiative(option(WHO_ROLLS, own.who));
    return { label: t(`combat.initiative.${own.who}`), badge: length || undefined, isIdle: length === 0 };
  },
  press: (own) => combat.rollInitiative(option(WHO_ROLLS, own.who)),
};

const joiners = (own: { who: string }): TokenDocument.Implementation[] => option(WHO_JOINS, own.who)();

const tokens: DeckFunction<{ mode: string; who: string }> = {
  permission: "Combat.Tokens",
  icon: "fas fa-user-plus",
  on: SELECTION_HOOKS,
  settings: () => [
    select("mode", "combat.joining", Object.keys(JOINING)),
    select("who", "combat.joiners", Object.keys(WHO_JOINS)),
  ],
  face(own) {
    const all = joiners(own);
    const areIn = all.length > 0 && all.every(({ inCombat }) => inCombat);
    const { isIn = !areIn } = option(JOINING, own.mode);
    const { length } = all.filter(({ inCombat }) => inCombat !== isIn);
    const look = isIn ? { label: t("combat.join") } : { label: t("combat.leave"), icon: "fas fa-user-minus" };
    return { ...look, isOn: areIn, isIdle: length === 0, badge: length || undefined };
  },
  press: (own) => combat.setInCombat(joiners(own), option(JOINING, own.mode).isIn),
};

function dial(unit: "Turn" | "Round", face: () => FunctionFace): DeckFunction {
  return {
    ...control,
    icon: "fas fa-hourglass-half",
    face: () => (combat.runningCombat() ? face() : startFace()),
    pushText: "combat.push",
    turn: (_, ticks) => combat.advance(unit, ticks),
    press() {
      if (!combat.runningCombat()) return combat.startCombat();
      return goTo(() => combatantSubject(combat.combatantAt(0)) ?? {});
    },
  };
}

function roundFace(): FunctionFace {
  return { label: roundText(), value: placeInRound(), isIdle: !combat.runningCombat() };
}

function turnFace(): FunctionFace {
  const subject = combatantSubject(combat.combatantAt(0));
  if (!subject) return roundFace();
  return { label: subjectName(subject), icon: tokenArt(subject), value: placeInRound(), badge: roundBadge() };
}

export function combatFunctions(allows: Allows, confirmation: Confirmation): FunctionSet {
  return {
    text: "combat",
    keys: {
      nextTurn: nextTurn(allows),
      previousTurn: step("previousTurn", "fas fa-backward-step", "Turn", -1),
      nextRound: step("nextRound", "fas fa-forward-fast", "Round", 1),
      previousRound: step("previousRound", "fas fa-backward-fast", "Round", -1),
      endTurn,
      start: {
        ...control,
        icon: "fas fa-hand-fist",
        face: () => (combat.runningCombat() ? { label: roundText(), isOn: true } : startFace()),
        press: combat.startCombat,
      },
      end: end(confirmation),
      initiative,
      tokens,
      round: { icon: "fas fa-hourglass-half", on: COMBAT_HOOKS, face: roundFace },
    },
    dials: { turn: dial("Turn", turnFace), round: dial("Round", roundFace) },
  };
}
