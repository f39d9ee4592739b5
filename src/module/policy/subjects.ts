import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { tokenNumber } from "./numbers";
import { canObserve, canSeeCombatant, knowsOf, knowsPlace, tokenName } from "./sight";
import { settledArt } from "../foundry/animation";
import { otherLevelOf } from "../foundry/canvas";

/** What a key or the HUD acts on. `actor` is left out when the user may not observe it, `token` when it has none. */
export interface Subject {
  actor?: Actor.Implementation;
  token?: TokenDocument.Implementation;
}

/** The scene on the canvas or, in no-canvas mode, the active one. */
export function currentScene(): Scene.Implementation | undefined {
  return canvas?.scene ?? game.scenes.active ?? undefined;
}

export function tokenSubject(token: TokenDocument.Implementation | null | undefined): Subject | undefined {
  if (!token || !knowsOf(token)) return undefined;
  return { token, actor: token.actor && canObserve(token.actor) ? token.actor : undefined };
}

/** The actor, with its own token on the current scene if it has one there. */
export function actorSubject(actor: Actor.Implementation | null | undefined): Subject | undefined {
  if (!actor || !canObserve(actor)) return undefined;
  if (actor.token) return tokenSubject(actor.token);
  const token = currentScene()?.tokens.find((each) => each.actorLink && each.actorId === actor.id && knowsOf(each));
  return { actor, token };
}

export function combatantSubject(combatant: Combatant.Implementation | null | undefined): Subject | undefined {
  if (!combatant || !canSeeCombatant(combatant)) return undefined;
  return combatant.token ? tokenSubject(combatant.token) : actorSubject(combatant.actor);
}

export function requireActor({ actor, token }: Subject): Actor.Implementation {
  if (actor) return actor;
  throw new UserError(t(token ? (token.actor ? "common.notOwner" : "common.noActor") : "common.noSubject"));
}

export function requireToken({ actor, token }: Subject): TokenDocument.Implementation {
  if (token) return token;
  throw new UserError(t(actor ? "common.noToken" : "common.noSubject"));
}

/** The token as it is drawn on the canvas, to select, target or pan to. */
export function requirePlaced(subject: Subject): Token.Implementation {
  const token = requireToken(subject);
  if (!token.object && otherLevelOf(token))
    throw new UserError(t(knowsPlace(token) ? "canvas.otherLevel" : "common.outOfSight"));
  if (!token.object) throw new UserError(t("common.offCanvas"));
  if (!knowsPlace(token)) throw new UserError(t("common.outOfSight"));
  return token.object;
}

/** The subject as the user may know it now. Nothing if it has been deleted or hidden since it was found. */
export function stillThere({ token, actor }: Subject): Subject | undefined {
  if (!token) return actorSubject(game.actors.get(actor?.id ?? ""));
  return tokenSubject(game.scenes.get(token.parent?.id ?? "")?.tokens.get(token.id ?? ""));
}

export function present(...subjects: (Subject | undefined)[]): Subject[] {
  return subjects.filter((subject) => subject !== undefined);
}

/** The selected tokens, else the user's character. */
export function selectedSubjects(): Subject[] {
  const selected = present(...(canvas?.tokens?.controlled ?? []).map((token) => tokenSubject(token.document)));
  return selected.length > 0 ? selected : present(actorSubject(game.user.character));
}

/** Equal for the same token and actor. An unlinked actor shares its id with others, but never its uuid. */
export function subjectId(subject: Subject | undefined): string {
  return `${subject?.token?.uuid ?? ""} ${subject?.actor?.uuid ?? ""}`;
}

/** For filters and programs. Users read `subjectName`. */
export function plainName({ token, actor }: Subject): string {
  return token ? tokenName(token) : (actor?.name ?? "");
}

/** With its number, where several tokens have one name. */
export function subjectName(subject: Subject): string {
  const number = subject.token && tokenNumber(subject.token);
  return number ? `${plainName(subject)} ${number}` : plainName(subject);
}

export function tokenArt({ token, actor }: Subject): string {
  if (token) return (actor || knowsPlace(token) ? settledArt(token) : token.combatant?.img) ?? "";
  // A wildcard prototype holds a pattern, not a file.
  const prototype = actor?.prototypeToken.randomImg ? undefined : actor?.prototypeToken.texture.src;
  return prototype ?? actor?.img ?? "";
}

/** Linked tokens share one actor, which a press must change only once. */
export function oncePerActor(subjects: Subject[]): Subject[] {
  const actorOf = (subject: Subject): unknown => subject.actor?.uuid ?? subject.token?.uuid;
  return subjects.filter(
    (subject, index) => subjects.findIndex((each) => actorOf(each) === actorOf(subject)) === index,
  );
}

/** The uuids of a hook's document and of all that contain it, such as an effect, its item and their actor. */
export function lineage(document: unknown): string[] {
  if (!(document instanceof foundry.abstract.Document)) return [];
  const { uuid, parent } = document as { uuid?: string; parent?: unknown };
  return uuid ? [uuid, ...lineage(parent)] : [];
}

/** Whether a change to the documents with these uuids can alter the subject. */
export function isTouched({ actor, token }: Subject, uuids: ReadonlySet<string>): boolean {
  // An unlinked token's actor is built on the world actor, and changes with it.
  const own = [actor?.uuid, token?.uuid, token?.actorId && `Actor.${token.actorId}`];
  return own.some((uuid) => uuid && uuids.has(uuid));
}
