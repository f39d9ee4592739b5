// Whether this user may change one field of a document now. Foundry's server checks ownership alone: the pause, a
// token's lock and the right to configure tokens bind only its own controls, and are left to whoever calls its API.
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { allows, type CorePermission } from "./rights";

export type Refusal = "notOwner" | "denied" | "onlyGM" | "cannotConfigure" | "paused" | "locked";

interface Changeable {
  readonly documentName: string;
  readonly isOwner: boolean;
}

type Check = (document: Changeable) => Refusal | undefined;

const needs =
  (permission: CorePermission): Check =>
  () =>
    allows(permission) ? undefined : "denied";
const gm: Check = () => (game.user.isGM ? undefined : "onlyGM");
const configurer: Check = () => (game.user.can("TOKEN_CONFIGURE") ? undefined : "cannotConfigure");
const unpaused: Check = () => (game.paused && !game.user.isGM ? "paused" : undefined);
/** As in Foundry, the lock holds for a GM too. */
const unlocked: Check = (token) => (token instanceof TokenDocument && token.locked ? "locked" : undefined);

/** By `<document name>.<path>`. The first that fits decides. */
const RULES: [field: RegExp, checks: Check[]][] = [
  [/^Token\.(x|y|elevation|rotation|level)$/, [needs("Token.Move"), unpaused, unlocked]],
  [/^(Token|Actor\.prototypeToken)\.(sight|light|detectionModes)\b/, [needs("Token.Vision"), configurer]],
  [/^Token\.(hidden|locked)$/, [needs("Token.Edit"), gm]],
  [/^(Token|Actor\.prototypeToken)\.(?!flags\b)/, [needs("Token.Edit"), configurer]],
  [/^Scene\.weather$/, [needs("Scene.Weather")]],
  [/^Wall\./, [needs("Scene.Doors"), gm]],
  [/^Scene\./, [needs("Scene.Darkness")]],
  [/^/, [needs("Token.Edit")]],
];

const MESSAGES: Record<Refusal, () => string> = {
  notOwner: () => t("common.notOwner"),
  denied: () => t("common.denied"),
  onlyGM: () => t("common.onlyGM"),
  cannotConfigure: () => t("common.corePermission", { permission: "TOKEN_CONFIGURE" }),
  paused: () => t("token.paused"),
  locked: () => t("common.locked"),
};

export function refusalOf(document: Changeable, path: string): Refusal | undefined {
  if (!document.isOwner) return "notOwner";
  const [, checks = []] = RULES.find(([field]) => field.test(`${document.documentName}.${path}`)) ?? [];
  return checks.map((check) => check(document)).find(Boolean);
}

/** Throws unless the user may change all of these fields. Call it when the write's turn in the queue has come. */
export function requireChange(document: Changeable, paths: readonly string[]): void {
  const refusal = paths.map((path) => refusalOf(document, path)).find(Boolean);
  if (refusal) throw new UserError(MESSAGES[refusal]());
}
