// A player's client holds hidden tokens and every actor. Each step of a path passes through here, so no route leads
// to more than Foundry would show this user.
import { isScalar, objectView, openView, type Lens, type ObjectView } from "../../formula";
import { knownItem, knownStatuses, knowsEffect } from "../policy/concealment";
import { allows } from "../policy/rights";
import { canObserve, canSeeCombatant, combatantName, knowsOf, knowsPlace, tokenName } from "../policy/sight";
import { currentScene } from "../policy/subjects";
import { settledArt } from "../foundry/animation";

/** These lead from a document into Foundry's workings, or to data that has not been filtered. */
const WORKINGS = new Set(["apps", "collection", "collections", "compendium", "delta", "layer", "schema", "sheet"]);
/** A window has the first of these, and a part of the canvas one of the others. */
const DRAWN = ["element", "renderable", "screen"];
/** While a token animates, its document holds values in between. */
const ANIMATED = new Set(["x", "y", "elevation", "rotation", "width", "height", "alpha"]);

/** What a player may read of documents that they can see but do not observe. */
const PUBLIC_KEYS = {
  token: `id uuid name x y elevation rotation width height w h center texture actor document object combatant inCombat
    parent scene isOwner isTargeted`,
  unseenToken: "id uuid name actor document object combatant inCombat isOwner",
  disguisedItem: "id uuid name img type actor parent isOwner system",
  disguisedSystem: "quantity equipped",
  statless: "id uuid name img type token actor parent isOwner items effects statuses",
  combatant: "id uuid name img initiative defeated isDefeated isOwner actor token combat parent",
  combat: "id uuid round turn started active isActive combatant nextCombatant combatants turns scene",
  scene: "id uuid name navName active width height grid environment tokens",
  user: "id uuid name active avatar color role isGM character",
};

function limited(view: ObjectView, isAllowed: (key: string) => boolean): ObjectView {
  return { keys: () => view.keys().filter(isAllowed), get: (key) => (isAllowed(key) ? view.get(key) : undefined) };
}

type Kind = keyof typeof PUBLIC_KEYS;
type Replacements = Record<string, () => unknown>;

function replacing(view: ObjectView, instead: Replacements): ObjectView {
  return { keys: view.keys, get: (key) => (Object.hasOwn(instead, key) ? instead[key]?.() : view.get(key)) };
}

function only(view: ObjectView, kind: Kind): ObjectView {
  const keys = PUBLIC_KEYS[kind].split(/\s+/);
  return limited(view, (key) => keys.includes(key));
}

function publicPart(view: ObjectView, kind: Kind, instead: Replacements = {}): ObjectView {
  return game.user.isGM ? view : only(replacing(view, instead), kind);
}

function dataView(object: object): ObjectView {
  return limited(objectView(object), (key) => !WORKINGS.has(key));
}

/** The document and its placeable as one. Of the placeable, whose objects are the canvas, only plain values. */
function tokenView(token: TokenDocument.Implementation): ObjectView {
  const own = dataView(token);
  const placeable = token.object ? objectView(token.object) : undefined;
  const whole: ObjectView = {
    keys: () => [...own.keys(), "document", ...(placeable?.keys() ?? [])],
    get(key) {
      if (key === "document" || key === "object") return token;
      if (key === "scene") return token.parent;
      if (ANIMATED.has(key)) return objectView(token._source).get(key);
      if (key === "texture") return { ...token._source.texture, src: settledArt(token) };
      const value = own.get(key);
      if (value !== undefined) return value;
      const drawn = placeable?.get(key);
      return isScalar(drawn) || key === "center" ? drawn : undefined;
    },
  };
  const isObserved = token.actor ? canObserve(token.actor) : token.isOwner;
  const named = replacing(whole, { name: () => tokenName(token) });
  if (!knowsPlace(token)) return only(named, "unseenToken");
  return isObserved ? named : publicPart(named, "token");
}

function itemView(item: Item.Implementation): ObjectView | undefined {
  const { state, name, img } = knownItem(item);
  if (state !== "disguised") return state === "open" ? dataView(item) : undefined;
  const plain = only(objectView(item.system), "disguisedSystem");
  const system = (): object => Object.fromEntries(plain.keys().map((key) => [key, plain.get(key)]));
  return publicPart(dataView(item), "disguisedItem", { name: () => name, img: () => img, system });
}

function combatView(combat: Combat.Implementation): ObjectView {
  // Foundry's own count of turns would give away how many combatants are hidden.
  const turn = (): number | null => {
    const index = combat.turns.filter(canSeeCombatant).findIndex((each) => each === combat.combatant);
    return index < 0 ? null : index;
  };
  return publicPart(dataView(combat), "combat", { turn });
}

function sceneView(scene: Scene.Implementation): ObjectView | undefined {
  if (!game.user.isGM && scene !== currentScene()) return undefined;
  return publicPart(dataView(scene), "scene", { name: () => scene.navName || scene.name });
}

function documentView(document: foundry.abstract.Document.Any): ObjectView | undefined {
  if (document instanceof TokenDocument) return knowsOf(document) ? tokenView(document) : undefined;
  if (document instanceof Combatant) {
    const name = (): string => combatantName(document);
    return canSeeCombatant(document) ? publicPart(dataView(document), "combatant", { name }) : undefined;
  }
  if (document instanceof Combat) return combatView(document);
  if (document instanceof Scene) return sceneView(document);
  if (document instanceof User) return document.isSelf ? dataView(document) : publicPart(dataView(document), "user");
  if (!document.testUserPermission(game.user, "OBSERVER")) return undefined;
  if (document instanceof Item) return itemView(document);
  if (document instanceof ActiveEffect && !knowsEffect(document)) return undefined;
  if (document instanceof Actor) return replacing(dataView(document), { statuses: () => knownStatuses(document) });
  return dataView(document);
}

/** The page, Foundry's globals, and what is drawn: windows and the canvas. Data may have a `render` too, for its sheets. */
function isMachinery(value: object): boolean {
  const globals: unknown[] = [game, canvas, ui, foundry, CONFIG];
  const isDrawn = "render" in value && DRAWN.some((key) => key in value);
  return value instanceof EventTarget || globals.includes(value) || isDrawn;
}

/** For on-press formulas, which must read a stat to change it, and show nothing. */
export const writingLens: Lens = (value) => {
  if (value instanceof foundry.abstract.Document) return documentView(value);
  if (value instanceof foundry.canvas.placeables.Token) return documentView(value.document);
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return openView(value, writingLens);
  if (isMachinery(value)) return undefined;
  return Object.getPrototypeOf(value) === Object.prototype ? objectView(value) : dataView(value);
};

export const lens: Lens = (value) => {
  const view = writingLens(value);
  const hasStats = value instanceof Actor || value instanceof Item;
  return view && hasStats && !allows("Token.Stats") ? only(view, "statless") : view;
};
