// What the system's chat messages hold.
import { listen, waitBriefly } from "../kit";
import {
  system,
  type Actor2e,
  type AppliedDamage,
  type Context,
  type DamageRoll,
  type Item2e,
  type Outcome2e,
} from "./system";

export type Message = ChatMessage.Implementation;

interface Flags {
  context?: Context;
  origin?: { type: string };
  appliedDamage?: AppliedDamage | null;
}

/** Their scope is the system's id, whereas `game.pf2e` keeps its name under sf2e. */
export function flagsOf(message: Message): Flags {
  return Reflect.get(message.flags, game.system.id) ?? {};
}

/** What the message is about. A spell comes at the rank and in the variant that were cast. */
export function itemOf(message: Message): Item2e | null {
  return Reflect.get(message, "item") ?? null;
}

export function damageRollOf({ rolls: [roll] }: Message): DamageRoll | undefined {
  return roll && "instances" in roll ? (roll as unknown as DamageRoll) : undefined;
}

/** The first card of an item that `work` posts for the actor. With `isLate`, it is waited for, since `work` does not. */
export async function postedBy(actor: Actor2e, work: () => unknown, isLate: boolean): Promise<Message | undefined> {
  let first: Message | undefined;
  let arrive = (): void => undefined;
  const arrived = new Promise<void>((resolve) => (arrive = resolve));
  const stop = listen(["createChatMessage"], (_, [created, , userId]) => {
    const message = created as Message;
    if (userId !== game.user.id || message.speaker.actor !== actor.id) return;
    if (flagsOf(message).origin) first ??= message;
    arrive();
  });
  try {
    await work();
    if (isLate) await waitBriefly(arrived);
    return first;
  } finally {
    stop();
  }
}

/** A GM's secret check is only whispered, but a deck lies in the open. */
export function isSecret(message: Message): boolean {
  return (
    message.blind || (message.whisper.length > 0 && flagsOf(message).context?.options?.includes("secret") === true)
  );
}

/** Every client has the outcome, but the system shows it to players only by a setting. */
export function degreeOf(message: Message | undefined): Outcome2e | undefined {
  if (!message || isSecret(message) || !(game.user.isGM || system().settings.metagame.results)) return undefined;
  return flagsOf(message).context?.outcome ?? undefined;
}
