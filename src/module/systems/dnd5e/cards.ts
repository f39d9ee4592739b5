// What the system's chat messages say. Version 5 keeps it in flags, and 6 under `system`.
import { message5e, system, type MessageFacts, type Roll5e } from "./system";

type Message = ChatMessage.Implementation;
type TokenDoc = TokenDocument.Implementation;

export function factsOf(message: Message): MessageFacts & { kind?: string } {
  const { flags, system: data, type } = message5e(message);
  const { roll, originatingMessage, ...old } = flags.dnd5e ?? {};
  return {
    kind: roll?.type ?? type,
    item: old.item ?? data?.item,
    activity: old.activity ?? data?.activity,
    targets: old.targets ?? data?.targets,
    origin: originatingMessage ?? data?.origin,
    resisted: roll?.forceSuccess ?? data?.resisted,
    scaling: data?.scaling,
  };
}

/** The id of the card that a roll belongs to. Version 6 gives the card itself. */
export function originOf(message: Message): string | undefined {
  const { origin } = factsOf(message);
  return typeof origin === "string" ? origin : origin?.id;
}

/** By class, since automation modules put several kinds of roll on one card. */
export function rollsIn({ rolls }: Message, kind: "D20Roll" | "DamageRoll"): Roll5e[] {
  return rolls.filter((roll): roll is typeof roll & Roll5e => roll instanceof system().dice[kind]);
}

/** As it was when the attack was made. Null behind total cover. */
export function armorClassIn(message: Message, { uuid, actor }: TokenDoc): number | null | undefined {
  return factsOf(message).targets?.find((each) => (each.token ? each.token === uuid : each.uuid === actor?.uuid))?.ac;
}

export function isSpokenBy({ speaker }: Message, { id, actor }: TokenDoc): boolean {
  return actor?.isToken ? speaker.token === id : speaker.actor === actor?.id;
}
