import { CONST } from "./constants";
import type { Data } from "./objects";
import type { Operation, World } from "./protocol";
import type { DocumentName } from "./schema";
import { byId, findSource, targetUuid, uuidSteps } from "./world";

const { INHERIT, NONE, OWNER } = CONST.DOCUMENT_OWNERSHIP_LEVELS;

/** The permission that lets a player create a world document. */
const TO_CREATE: Partial<Record<DocumentName, string>> = {
  Actor: "ACTOR_CREATE",
  Item: "ITEM_CREATE",
  JournalEntry: "JOURNAL_CREATE",
  Playlist: "PLAYLIST_CREATE",
};

export function hasPermission(user: Data, permission: string): boolean {
  const known: Data = CONST.USER_PERMISSIONS;
  if (user.role === CONST.USER_ROLES.GAMEMASTER) return true;
  return user.permissions[permission] ?? user.role >= known[permission]?.defaultRole;
}

/** A user's level of ownership over the document at `uuid`. */
export function ownershipLevel(world: World, user: Data, uuid: string): number {
  if (user.role >= CONST.USER_ROLES.ASSISTANT) return OWNER;
  const steps = uuidSteps(uuid);
  const [name, id] = steps.at(-1) ?? [];
  const parentUuid = steps.slice(0, -1).flat().join(".");
  // Items, effects and an unlinked actor all answer to what holds them.
  if (parentUuid && ["Actor", "Item", "ActiveEffect"].includes(name ?? "")) {
    return ownershipLevel(world, user, parentUuid);
  }
  const source = findSource(world, uuid);
  if (!source) return NONE;
  if (name === "User") return id === user._id ? OWNER : NONE;
  if ((source.author ?? source.user) === user._id) return OWNER;
  const ownership =
    "actorId" in source
      ? { ...byId(world.actors, source.actorId)?.ownership, ...(!source.actorLink && source.delta?.ownership) }
      : source.ownership;
  const level = ownership?.[user._id] ?? ownership?.default ?? INHERIT;
  if (level !== INHERIT) return level;
  return parentUuid ? ownershipLevel(world, user, parentUuid) : NONE;
}

export function mayPerform(world: World, user: Data, operation: Operation, entry: Data): boolean {
  if (user.role >= CONST.USER_ROLES.ASSISTANT) return true;
  const { action, documentName, parentUuid } = operation;
  const owns = (uuid: string): boolean => ownershipLevel(world, user, uuid) === OWNER;
  const touchesOnly = (...fields: string[]): boolean => Object.keys(entry).every((key) => fields.includes(key));

  if (action === "create") {
    if (documentName === "ChatMessage" || documentName === "Macro") return entry.author === user._id;
    if (documentName === "Setting") return entry.user === user._id;
    if (documentName === "Combatant") return owns(`Actor.${entry.actorId}`);
    if (documentName === "Token") return hasPermission(user, "TOKEN_CREATE");
    return parentUuid ? owns(parentUuid) : hasPermission(user, TO_CREATE[documentName] ?? "");
  }
  if (documentName === "Combat") return action === "update" && touchesOnly("_id", "round", "turn");
  if (!owns(targetUuid(operation, entry._id))) return false;
  if (action === "delete") {
    return documentName === "Token" ? hasPermission(user, "TOKEN_DELETE") : documentName !== "User";
  }
  if (documentName === "User") return !("role" in entry || "permissions" in entry);
  if (documentName === "Setting") return touchesOnly("_id", "value");
  if (documentName === "Combatant") return touchesOnly("_id", "initiative", "defeated", "flags", "system");
  return !("ownership" in entry);
}
