// An action such as a stance leaves its effect to a button on its card. The system exports nothing that presses it.
import { t, UserError, writeOwned } from "../kit";
import { refuseOnDeck, type Roller } from "./rolls";
import { config, item2e, type Actor2e, type Item2e } from "./system";

/** Rule elements that ask their question in a dialog as the effect is made. */
const ASKING = ["ChoiceSet", "TokenMark"];

export function lacksSelfEffect(actor: Actor2e, item: Item2e): boolean {
  return (
    Boolean(item.system.selfEffect) && ![...actor.items].some(({ system }) => system.context?.origin.item === item.uuid)
  );
}

export async function applySelfEffect(roller: Roller, item: Item2e): Promise<unknown> {
  const { actor, token, press } = roller;
  const stored = await foundry.utils.fromUuid(item.system.selfEffect?.uuid ?? "");
  if (!(stored instanceof Item)) throw new UserError(t("pf2e.noEffect", { name: item.name }));
  const effect = item2e(stored);
  if (effect.system.rules.some(({ key }) => ASKING.includes(key))) refuseOnDeck(roller, effect.name);
  const target = { actor: actor.uuid, token: token?.uuid ?? null };
  const origin = { ...target, item: item.uuid, spellcasting: null, rollOptions: item.getOriginData().rollOptions };
  const traits = { value: [...item.traits].filter((trait) => trait in config().effectTraits) };
  const system = { context: { origin, target, roll: null }, traits };
  const source = foundry.utils.mergeObject(effect.toObject(), { _id: null, system });
  return writeOwned(actor, () => actor.createEmbeddedDocuments("Item", [source]), press);
}
