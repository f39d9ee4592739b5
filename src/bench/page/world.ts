import { ART, BENCH_MODULE, KEYS } from "../contract";

declare global {
  interface FlagConfig {
    Actor: { [BENCH_MODULE]: { round: number } };
  }
}

/** What one key shows, whoever draws it. */
export interface Card {
  name: string;
  art: string;
  value: number;
  max: number;
}

const NAMES = ["Goblin", "Fire Bolt", "Akra", "Longsword", "Owlbear", "Cure Wounds", "Zanna", "Shield"];

function roundOf(actor: Actor.Implementation): number {
  return actor.getFlag(BENCH_MODULE, "round") ?? 0;
}

/** Every round changes every number, and no two rounds are alike. */
export function cardOf(actor: Actor.Implementation, item: Item.Implementation): Card {
  const count = roundOf(actor) + item.sort;
  return { name: item.name, art: item.img ?? "", value: 1 + ((count * 7) % 59), max: 60 + Math.floor(count / 59) };
}

export function cardAt(actor: Actor.Implementation | null | undefined, slot: number): Card | undefined {
  const item = actor?.items.contents[slot];
  return actor && item ? cardOf(actor, item) : undefined;
}

export function tokenNamed(name: string): TokenDocument.Implementation {
  const token = canvas?.scene?.tokens.getName(name);
  if (!token) throw new Error(`The scene has no token called ${name}.`);
  return token;
}

export async function nextNumbers(name: string): Promise<unknown> {
  const { actor } = tokenNamed(name);
  return actor?.setFlag(BENCH_MODULE, "round", roundOf(actor) + 1);
}

export async function addActor(
  name: string,
  count: number,
  folder: string,
  art: keyof typeof ART = "portraits",
): Promise<void> {
  // The HUD redraws only what differs, so its actors differ in their items' names too.
  const shift = art === "icons" ? game.actors.size : 0;
  // No two actors have the same portrait on the same key.
  const items = Array.from({ length: count }, (_, sort) => ({
    name: `${NAMES[(sort + shift) % NAMES.length]} ${Math.floor(sort / NAMES.length) + 1}`,
    type: "base" as const,
    img: `art/${folder}/${ART[art] + ((sort + game.actors.size) % KEYS)}.webp`,
    sort,
  }));
  const actor = await Actor.create({ name, type: "base", items });
  await canvas?.scene?.createEmbeddedDocuments("Token", [{ name, actorId: actor?.id, actorLink: true }]);
}

export async function addExtras(count: number): Promise<void> {
  const actor = await Actor.create({ name: "Extra", type: "base" });
  const tokens = Array.from({ length: count }, (_, index) => ({ name: `Extra ${index}`, actorId: actor?.id }));
  await canvas?.scene?.createEmbeddedDocuments("Token", tokens);
}

/** Puts the token last in the running combat. The first one starts it. */
export async function addCombatant(name: string): Promise<void> {
  const token = tokenNamed(name);
  await token.toggleCombatant();
  await token.combatant?.update({ initiative: -(game.combat?.combatants.size ?? 0) });
  if (!game.combat?.started) await game.combat?.startCombat();
}

export async function startBrawl(): Promise<void> {
  const tokens = canvas?.scene?.tokens.contents ?? [];
  await TokenDocument.implementation.createCombatants(tokens);
  await game.combat?.startCombat();
}
