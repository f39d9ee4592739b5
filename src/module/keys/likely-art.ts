import { combatantSubject, currentScene, present, tokenArt, tokenSubject } from "../policy/subjects";

/** Well within what the renderer keeps in memory. */
const MOST = 64;

/** After any of these, other tokens may be the next to be selected. */
export const LIKELY_ART_HOOKS = ["canvasReady", "createToken", "createCombatant"];

/** The art of the tokens that the user may turn to next: the combatants, then the rest of the scene. */
export function likelyArt(): string[] {
  const fighters = game.combat?.turns.map(combatantSubject) ?? [];
  const subjects = present(...fighters, ...(currentScene()?.tokens.map(tokenSubject) ?? []));
  return [...new Set(subjects.map(tokenArt))].slice(0, MOST);
}
