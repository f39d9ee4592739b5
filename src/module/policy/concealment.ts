// What a game system keeps from players, though their client holds it: unidentified items, secret effects, names.
import { fire } from "../base/hooks";
import { t } from "../base/i18n";

export const CONCEALMENT_CHANGED = "deckhand.concealmentChanged";

/** How a player knows an item whose nature is kept from them. */
export interface Disguise {
  /** Without it, "Unidentified Item". */
  name?: string;
  /** Without it, the item's own. */
  img?: string;
}

/**
 * What an adapter keeps from players. It is never asked for a GM. An answer of `undefined` leaves the question to the
 * next adapter, and at last to cautious defaults. A function that throws conceals.
 */
export interface Concealment {
  /** `true` leaves the item out. With a disguise it can be used, but its charges, texts and effects are unknown. */
  item?(item: Item.Implementation): boolean | Disguise | undefined;
  /** `true` leaves the effect out, with the conditions that only it gives. */
  effect?(effect: ActiveEffect.Implementation): boolean | undefined;
  /** `true` shows "Unknown" in place of the name. `false` reveals no more than Foundry would. */
  name?(creature: TokenDocument.Implementation | Combatant.Implementation): boolean | undefined;
}

function systemValue(document: object, path: string): unknown {
  return foundry.utils.getProperty(document, `system.${path}`);
}

/** The marks that dnd5e and pf2e use, which other game systems have copied. */
const CAUTIOUS: Concealment = {
  item(item) {
    if (systemValue(item, "unidentified") === true) return true;
    const status = systemValue(item, "identification.status") ?? "identified";
    if (systemValue(item, "identified") !== false && status === "identified") return false;
    const names = ["unidentified.name", "identification.unidentified.name"].map((path) => systemValue(item, path));
    return { name: names.find((name) => typeof name === "string") };
  },
  effect: (effect) => systemValue(effect, "unidentified") === true,
};

let adapters: readonly Concealment[] = [];

/** The first has the first say. The registry calls this as adapters arrive. */
export function concealWith(concealments: readonly Concealment[]): void {
  adapters = concealments;
  fire(CONCEALMENT_CHANGED);
}

function ask<T>(question: (concealment: Concealment) => T | undefined): T | boolean {
  if (game.user.isGM) return false;
  try {
    for (const concealment of [...adapters, CAUTIOUS]) {
      const answer = question(concealment);
      if (answer != null) return answer;
    }
    return false;
  } catch (error) {
    console.warn("Deckhand | An adapter failed to say what is concealed:", error);
    return true;
  }
}

export interface KnownItem {
  /** `disguised`: it is there, under this name and image. `unknown`: it must not be shown at all. */
  state: "open" | "disguised" | "unknown";
  name: string;
  img: string | undefined;
}

export function knownItem(item: Item.Implementation): KnownItem {
  const answer = ask((concealment) => concealment.item?.(item));
  const img = item.img ?? undefined;
  if (!answer) return { state: "open", name: item.name, img };
  if (answer === true) return { state: "unknown", name: t("common.unidentified"), img: undefined };
  return { state: "disguised", name: answer.name || t("common.unidentified"), img: answer.img ?? img };
}

export function knowsEffect(effect: ActiveEffect.Implementation): boolean {
  if (effect.parent instanceof Item && knownItem(effect.parent).state !== "open") return false;
  return !ask((concealment) => concealment.effect?.(effect));
}

export function isNameConcealed(creature: TokenDocument.Implementation | Combatant.Implementation): boolean {
  return Boolean(ask((concealment) => concealment.name?.(creature)));
}

type StatusReader = (actor: Actor.Implementation) => string[];
const statusReaders = new Set<StatusReader>();

/** For conditions that `actor.statuses` lacks. The registry calls this as adapters arrive. */
export function readStatusesWith(reader: StatusReader): void {
  statusReaders.add(reader);
  fire(CONCEALMENT_CHANGED);
}

function allStatuses(actor: Actor.Implementation): string[] {
  const others = [...statusReaders].flatMap((read) => {
    try {
      return read(actor);
    } catch (error) {
      console.warn("Deckhand | An adapter failed to list conditions:", error);
      return [];
    }
  });
  return [...new Set([...actor.statuses, ...others])];
}

/** The ids of the actor's conditions, less those that only concealed effects give. */
export function knownStatuses(actor: Actor.Implementation): string[] {
  if (game.user.isGM) return allStatuses(actor);
  const effects = actor.appliedEffects;
  return allStatuses(actor).filter((id) => {
    const causes = effects.filter(({ statuses }) => statuses.has(id));
    return causes.length === 0 || causes.some(knowsEffect);
  });
}
