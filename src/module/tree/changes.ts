// Which trees each of Foundry's hooks can alter.
import { MODULE_ID } from "../../link/names";
import { documentHooks, listen } from "../base/hooks";
import { CONCEALMENT_CHANGED } from "../policy/concealment";
import { PERMISSIONS_CHANGED } from "../policy/permissions";
import { isTouched, lineage, type Subject } from "../policy/subjects";
import { CORE_ID } from "../api/classes/utils";

export type Affects = (subject: Subject) => boolean;
type Rule = (args: unknown[], adapterId?: string) => Affects | undefined;

/** Fields that start with "_" are Foundry's bookkeeping, such as the history of a move. */
const MOVEMENT = /^(_.*|x|y|elevation|rotation|sort|level)$/;

export const everyone: Affects = () => true;

function owners(...documents: unknown[]): Affects {
  const uuids = new Set(documents.flatMap(lineage));
  return (subject) => isTouched(subject, uuids);
}

function fighters(...combatants: Combatant.Implementation[]): Affects {
  // An unlinked token's siblings share its actor's id, so the token decides where there is one.
  return ({ actor, token }) =>
    combatants.some((each) => (token && each.tokenId ? each.tokenId === token.id : each.actorId === actor?.id));
}

function changed(changes: unknown): string[] {
  return Object.keys(changes ?? {});
}

const settingRule: Rule = ([setting], adapterId) => {
  const [scope] = (typeof setting === "string" ? setting : (setting as { key: string }).key).split(".");
  return scope !== MODULE_ID && [adapterId, game.system.id, CORE_ID].includes(scope) ? everyone : undefined;
};

const RULES: [hooks: string[], rule: Rule][] = [
  [[...documentHooks("Actor", "Item", "ActiveEffect"), "deleteToken"], ([document]) => owners(document)],
  [
    ["updateToken"],
    ([token, changes]) => (changed(changes).every((key) => MOVEMENT.test(key)) ? undefined : owners(token)),
  ],
  [documentHooks("Combatant"), ([combatant]) => fighters(combatant as Combatant.Implementation)],
  [
    ["updateCombat"],
    ([combat, changes]) =>
      changed(changes).includes("active") ? everyone : fighters(...(combat as Combat.Implementation).combatants),
  ],
  [
    ["updateUser"],
    ([user, changes]) => (user === game.user && changed(changes).includes("role") ? everyone : undefined),
  ],
  [["createSetting", "updateSetting", "clientSettingChanged"], settingRule],
  [[PERMISSIONS_CHANGED, CONCEALMENT_CHANGED], () => everyone],
  // Some adapters misspell the last hook.
  [
    ["createCombat", "deleteCombat", "canvasReady", "forceUpdateTokenActionHud", "forceUpdateTokenActionHUD"],
    () => everyone,
  ],
];

export function watchChanges(adapterId: () => string | undefined, onChange: (affects: Affects) => void): void {
  for (const [hooks, rule] of RULES) {
    listen(hooks, (_hook, args) => {
      const affects = rule(args, adapterId());
      if (affects) onChange(affects);
    });
  }
}
