// An actor's d20 tests. The system names the speaker and applies the chat's roll privacy.
import type { Modifiers, Subject } from "../../api/types";
import { notify, queueWrite, requireActor, requireAllowed, requireOwner, t, UserError } from "../kit";
import { as5e, type Actor5e, type DialogConfig, type RollConfig } from "./system";

/** A new object each time, since the system writes to it. */
export const noDialog = (): DialogConfig => ({ configure: false });

/** Alt and Ctrl, as the system binds them. With both, it lets them cancel out. */
export function edgeOf({ alt, ctrl }: Modifiers): RollConfig {
  return { ...(alt && { advantage: true }), ...(ctrl && { disadvantage: true }) };
}

/** Rolls take turns, since the first may have to create the combat. */
const TRACKER = { uuid: "Combat" };

function rollInitiative(actor: Actor5e, config: RollConfig, dialog: DialogConfig, { token }: Subject): unknown {
  requireAllowed("Combat.Initiative");
  // The system adds the token to the encounter first.
  if (!token?.inCombat) requireAllowed("Combat.Tokens");
  if (!game.combat && !game.user.isGM) throw new UserError(t("dnd5e.noCombat"));
  // The system would keep the old result without a word.
  if (token?.combatant?.initiative != null) return notify("info", t("dnd5e.hasInitiative", { name: token.name }));
  return queueWrite([TRACKER], () => actor.rollInitiativeDialog(config, dialog));
}

type Test = (actor: Actor5e, id: string, config: RollConfig, dialog: DialogConfig, subject: Subject) => unknown;

const TESTS = {
  initiative: (actor, _, ...rest) => rollInitiative(actor, ...rest),
  ability: (actor, ability, config, dialog) => actor.rollAbilityCheck({ ability, ...config }, dialog),
  save: (actor, ability, config, dialog) => actor.rollSavingThrow({ ability, ...config }, dialog),
  skill: (actor, skill, config, dialog) => actor.rollSkill({ skill, ...config }, dialog),
  tool: (actor, tool, config, dialog) => actor.rollToolCheck({ tool, ...config }, dialog),
  concentration: (actor, _, config, dialog) => actor.rollConcentration(config, dialog),
  deathSave: (actor, _, config, dialog) => actor.rollDeathSave(config, dialog),
} satisfies Record<string, Test>;

export type TestKind = keyof typeof TESTS;

/** The actor's method that each of them calls. */
export const TEST_METHODS: Record<TestKind, string> = {
  ...{ initiative: "rollInitiativeDialog", ability: "rollAbilityCheck", save: "rollSavingThrow", skill: "rollSkill" },
  ...{ tool: "rollToolCheck", concentration: "rollConcentration", deathSave: "rollDeathSave" },
};

export function isTest(kind: string): kind is TestKind {
  return Object.hasOwn(TESTS, kind);
}

/** `id` names the ability, skill or tool. */
export async function rollTest(
  subject: Subject,
  [kind, id]: [TestKind, string],
  config: RollConfig,
  dialog: DialogConfig,
): Promise<unknown> {
  const actor = as5e(requireActor(subject));
  requireOwner(actor);
  if (!actor.system.abilities) throw new UserError(t("dnd5e.cannotRoll", { name: actor.name }));
  const path = TEST_METHODS[kind];
  if (!(path in actor)) throw new UserError(t("dnd5e.unfit.part", { version: game.system.version, path }));
  return TESTS[kind](actor, id, config, dialog, subject);
}
