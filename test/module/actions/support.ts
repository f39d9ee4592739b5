import { expect } from "vitest";
import type { Seat } from "../../support/game";

export const ON = "#f5b93c";

/** The settings of one function, by dotted id. */
export function doing(name: string, own: Record<string, unknown> = {}) {
  return { function: name, ...Object.fromEntries(Object.entries(own).map(([id, value]) => [`${name}.${id}`, value])) };
}

export const hp = (name: string) => `token("${name}").actor.system.attributes.hp.value`;
export const ring = (seat: Seat, column = 0) => expect.poll(async () => (await seat.faceAt(column))?.border);
export const badge = (seat: Seat) => expect.poll(async () => (await seat.faceAt(0))?.badges?.[0]?.text);

/** Sends the ticks one by one, without waiting for Foundry. */
export async function spin(seat: Seat, dial: number, ticks: number) {
  for (let left = Math.abs(ticks); left > 0; left--) await seat.deck.rotate(dial, Math.sign(ticks));
}
