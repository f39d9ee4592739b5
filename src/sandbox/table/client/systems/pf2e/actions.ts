// `game.pf2e.actions`: a collection of the rules' actions, with some older macros as its properties.
import type { Data, Loose } from "../../../shared/objects";
import { canvas } from "../../canvas/canvas";
import { Collection } from "../../core/collection";
import { game } from "../../core/game";
import { notify } from "../../core/notify";
import { fromUuidSync } from "../../core/uuid";
import { RAISED_SHIELD } from "./actor";
import { textKey, titled, words } from "./config";
import { ask, firstTarget, post } from "./dice";

/** A sample of each shape: with no check, against a target's DC, secret, with a choice of skill, and with variants. */
const ACTIONS: Record<string, Data> = {
  step: { section: "basic" },
  stride: { section: "basic" },
  // Its effect asks for the degree of cover (action-macros/basic/take-cover.ts, effect-cover.json).
  "take-cover": { section: "basic", asks: true },
  seek: { section: "basic", statistic: "perception", traits: ["secret"] },
  aid: { section: "basic", cost: "reaction", statistic: "" },
  escape: { section: "basic", statistic: words("unarmed acrobatics athletics"), traits: ["attack"] },
  demoralize: { statistic: "intimidation", difficultyClass: "will" },
  grapple: { statistic: "athletics", difficultyClass: "fortitude", traits: ["attack"] },
  trip: { statistic: "athletics", difficultyClass: "reflex", traits: ["attack"] },
  hide: { statistic: "stealth", traits: ["secret"] },
  "recall-knowledge": { statistic: words("arcana nature occultism religion society"), traits: ["secret"] },
  "administer-first-aid": { cost: 2, statistic: "medicine", variants: words("stabilize stop-bleeding") },
};

/** Older macros, which 8 has made actions that still ask for their DC (action-macros/medicine/treat-wounds.ts). */
const ACTIONS_OF_8: Record<string, Data> = {
  "treat-wounds": { cost: undefined, statistic: "medicine", asks: true },
  "encouraging-words": { statistic: "diplomacy", asks: true },
};

function action(slug: string, { variants = [], traits = [], asks, ...data }: Data): Data {
  async function use({
    actors,
    variant,
    event,
    multipleAttackPenalty = 0,
    statistic = data.statistic,
  }: Data = {}): Promise<void> {
    if (variants.length > 1 && !variant) throw new Error(`${titled(slug)} has several variants, and none was given.`);
    if (asks && !(await ask(slug, titled(slug)))) return;
    for (const actor of [actors ?? canvas.tokens?.controlled.map((token) => token.actor)].flat()) {
      if (statistic === undefined) return void (await post(actor, {}, { content: titled(slug) }));
      const check = actor.getStatistic(statistic);
      if (!check) throw new Error(`${titled(slug)} needs a statistic.`);
      const target = data.difficultyClass && firstTarget();
      const dc = target?.actor.getStatistic(data.difficultyClass)?.dc;
      await check.roll({ event, traits, target, dc, title: titled(slug), penalty: -5 * multipleAttackPenalty });
    }
  }
  const each = variants.map((id: string) => [id, { slug: id, name: textKey("Actions.", id), traits, ...data }]);
  return {
    slug,
    name: textKey("Actions.", slug),
    cost: 1,
    section: "skill",
    traits,
    ...data,
    variants: new Collection(each),
    use,
  };
}

/** A second call lowers the shield. */
async function raiseAShield({ actors: [actor] }: Data): Promise<void> {
  const { itemId, broken, icon } = actor.attributes.shield;
  const raised = actor.items.find(({ slug }: Data) => slug === RAISED_SHIELD);
  if (raised) return void (await raised.delete());
  if (!itemId || broken) return notify("warn", `${actor.name} has no shield to raise.`);
  const effect = { name: "Effect: Raise a Shield", type: "effect", img: icon, system: { slug: RAISED_SHIELD } };
  await actor.createEmbeddedDocuments("Item", [effect]);
  await post(actor, {}, { content: "Raise a Shield" });
}

async function restForTheNight({ actors, skipDialog }: Data): Promise<void> {
  if (!skipDialog && !(await ask("rest", "Rest for the Night"))) return;
  for (const actor of [actors].flat().filter(({ type }) => type === "character")) {
    const { attributes, abilities, resources } = actor.system;
    const healed = attributes.hp.value + Math.max(abilities?.con?.mod ?? 0, 1) * actor.level;
    const focus = resources.focus.max;
    await actor.update({
      "system.attributes.hp.value": Math.min(healed, attributes.hp.max),
      "system.resources.focus.value": focus,
    });
    for (const entry of actor.itemTypes.spellcastingEntry) {
      const slots = Object.entries<Data>(entry.system.slots ?? {}).map(([key, { max, prepared = [] }]) => [
        key,
        { value: max, prepared: prepared.map(({ id }: Data) => ({ id })) },
      ]);
      await entry.update({ "system.slots": Object.fromEntries(slots) });
    }
    await post(actor, {}, { content: "Rest for the Night" });
  }
}

export function systemActions(): Collection<Data> {
  const known = { ...ACTIONS, ...(game.release.generation >= 14 && ACTIONS_OF_8) };
  const all = new Collection(Object.entries(known).map(([slug, data]): [string, Data] => [slug, action(slug, data)]));
  return Object.assign(all, { raiseAShield, restForTheNight, treatWounds: () => ask("treat-wounds", "Treat Wounds") });
}

/** A bare id means an item of the selected token. An action with no uses left is posted all the same. */
export async function rollItemMacro(idOrUuid: string): Promise<Loose> {
  const item = idOrUuid.includes(".")
    ? fromUuidSync(idOrUuid)
    : canvas.tokens?.controlled[0]?.actor?.items.get(idOrUuid);
  if (!item) return notify("warn", `There is no item ${idOrUuid}.`);
  if (item.frequency?.value > 0) await item.update({ "system.frequency.value": item.frequency.value - 1 });
  if (!item.system.selfEffect) return item.toMessage();
  // Such a card has no origin, and its text is not enriched (chat-message/helpers.ts).
  const context = { type: "self-effect", item: item.id };
  return post(item.actor, { context }, { flavor: item.name, content: item.description });
}
