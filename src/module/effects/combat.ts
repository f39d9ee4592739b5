import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { requireAllowed } from "../policy/rights";
import { canSeeCombatant } from "../policy/sight";
import { currentScene, selectedSubjects } from "../policy/subjects";
import { ENCOUNTERS } from "./tokens";
import { queueWrite, requireGM, requireOwner } from "../foundry/writes";
import { endWithoutAsking } from "../foundry/end-combat";

type Encounter = Combat.Implementation;
type Fighter = Combatant.Implementation;

export function requireCombat(): Encounter {
  if (!game.combat) throw new UserError(t(game.user.isGM ? "combat.none" : "common.noEncounter"));
  return game.combat;
}

export function runningCombat(): Encounter | undefined {
  return game.combat?.started ? game.combat : undefined;
}

function requireRunning(): Encounter {
  const combat = requireCombat();
  if (!combat.started) throw new UserError(t("combat.notStarted"));
  return combat;
}

function requireControl(): void {
  requireGM();
  requireAllowed("Combat.Control");
}

/** The turn order as this user sees it. */
export function visibleTurns(): Fighter[] {
  return game.combat?.turns.filter(canSeeCombatant) ?? [];
}

/** Whoever is `offset` turns from the current one, counting only those whom the user sees. */
export function combatantAt(offset: number): Fighter | undefined {
  const combat = runningCombat();
  if (!combat?.combatant) return undefined;
  const { combatant: current } = combat;
  const turns = combat.turns.filter((each) => each === current || canSeeCombatant(each));
  const found = turns.at((turns.indexOf(current) + offset) % turns.length);
  return found && canSeeCombatant(found) ? found : undefined;
}

export function hasTurn(): boolean {
  return combatantAt(0)?.isOwner === true;
}

export function selectedTokens(): TokenDocument.Implementation[] {
  return selectedSubjects().flatMap(({ token }) => token ?? []);
}

export function sceneTokens(): TokenDocument.Implementation[] {
  return currentScene()?.tokens.filter((token) => token.isOwner && !token.hidden) ?? [];
}

/** `write` must read the encounter itself, since a write before it may create or end one. */
function writeCombat<T>(write: () => Promise<T>): Promise<T> {
  return queueWrite(game.combat ? [ENCOUNTERS, game.combat] : [ENCOUNTERS], write);
}

async function start(): Promise<void> {
  requireControl();
  if (!game.combat?.combatants.size) {
    // A GM nearly always has one token selected, and seldom means it to fight alone.
    const tokens = selectedTokens().length > 1 ? selectedTokens() : sceneTokens();
    if (tokens.length === 0) throw new UserError(t("combat.nobody"));
    await CONFIG.Token.documentClass.createCombatants(tokens);
  }
  await requireCombat().startCombat();
}

export function startCombat(): Promise<void> {
  return writeCombat(async () => (runningCombat() ? undefined : start()));
}

/** One at a time, so that the game system sees each turn begin and end. */
export function advance(unit: "Turn" | "Round", steps: number): Promise<void> {
  return writeCombat(async () => {
    requireControl();
    const combat = requireRunning();
    for (let left = Math.abs(steps); left > 0; left--) {
      // Foundry would go back to before the start, and a spin must not undo the whole fight by one tick too many.
      const isAtStart = combat.round <= 1 && (unit === "Round" || !combat.turn);
      if (steps < 0 && isAtStart) return;
      await combat[`${steps > 0 ? "next" : "previous"}${unit}`]();
    }
  });
}

export function startOrPassTurn(): Promise<unknown> {
  return writeCombat<unknown>(() => {
    requireControl();
    return runningCombat()?.nextTurn() ?? start();
  });
}

export function endOwnTurn(): Promise<unknown> {
  return writeCombat(() => {
    requireAllowed("Combat.EndTurn");
    const combat = requireRunning();
    if (!hasTurn()) throw new UserError(t("combat.notYourTurn"));
    return combat.nextTurn();
  });
}

export async function endCombat({ ask }: { ask: boolean }): Promise<unknown> {
  requireControl();
  const combat = requireCombat();
  // Not queued, or an open dialog would hold up every other combat key.
  if (ask) return combat.endCombat();
  return writeCombat(async () => game.combats.has(combat.id ?? "") && endWithoutAsking(combat));
}

export function awaitingInitiative(isWanted: (combatant: Fighter) => boolean): Fighter[] {
  return visibleTurns().filter((each) => each.isOwner && each.initiative === null && isWanted(each));
}

export function rollInitiative(isWanted: (combatant: Fighter) => boolean): Promise<void> {
  return writeCombat(async () => {
    requireAllowed("Combat.Initiative");
    const combat = requireCombat();
    const ids = awaitingInitiative(isWanted).flatMap(({ id }) => id ?? []);
    if (ids.length === 0) return;
    // Foundry keeps the turn with its holder. Before the first turn has passed, it belongs to the highest roll.
    const isOpening =
      game.user.isGM && combat.round === 1 && combat.turn === 0 && combat.combatant?.initiative === null;
    await combat.rollInitiative(ids, { updateTurn: !isOpening });
  });
}

/** Without `isIn`, adds them all, or takes them out if all are in. */
export function setInCombat(tokens: TokenDocument.Implementation[], isIn?: boolean): Promise<unknown> {
  return writeCombat(async () => {
    requireAllowed("Combat.Tokens");
    if (tokens.length === 0) throw new UserError(t("combat.noTokens"));
    tokens.forEach(requireOwner);
    if (!game.user.isGM) requireCombat();
    const isAdding = isIn ?? !tokens.every(({ inCombat }) => inCombat);
    const changed = tokens.filter(({ inCombat }) => inCombat !== isAdding);
    if (changed.length > 0)
      await CONFIG.Token.documentClass[isAdding ? "createCombatants" : "deleteCombatants"](changed);
  });
}
