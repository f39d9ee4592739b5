// What can come after a strike, a spell or an action: its attack, its damage, the targets' saves, or its effect.
import type { FollowUp, Modifiers, Subject, Use } from "../../api/types";
import { t } from "../kit";
import { findAttack, requireAttack, strikesOf, type Attack } from "./attacks";
import { degreeOf, flagsOf, itemOf, type Message } from "./chat";
import { handle, handlingOf } from "./handling";
import { eventOf, rollerOf, rollStatistic } from "./rolls";
import { applySelfEffect, lacksSelfEffect } from "./self-effect";
import { rollSpellAttack, spellOf } from "./spells";
import { as2e, config, localize, type Actor2e, type Item2e, type Spell, type Token2e } from "./system";

const ICONS = {
  attack: "fas fa-dice-d20",
  damage: "fas fa-droplet",
  healing: "fas fa-heart-circle-plus",
  critical: "fas fa-burst",
  effect: "fas fa-person-rays",
};

interface Save {
  statistic: string;
  basic: boolean;
  dc: number;
}

/** What is being used, as far as its next rolls go. */
interface Source {
  item: Item2e | Spell;
  save?: Save;
  /** The system rolls a spell's damage alike for any hit, and leaves the doubling to whoever applies it. */
  doublesOnCritical?: boolean;
  attack?: FollowUp;
  damage: FollowUp[];
  other?: FollowUp;
}

function followUp(id: keyof typeof ICONS, run: FollowUp["run"], secondary = false): FollowUp {
  return { id, name: t(`pf2e.verbs.${id}`), img: ICONS[id], secondary, run };
}

function attackSource(
  subject: Subject,
  attack: Attack,
  check: Message | undefined,
  [target]: readonly Token2e[],
): Source | undefined {
  const checkContext = check && flagsOf(check).context;
  const roll = (isCritical: boolean) => (modifiers: Modifiers) =>
    requireAttack(rollerOf(subject, modifiers).actor, attack.id).damage?.(isCritical, {
      ...{ event: eventOf(modifiers, "Damage"), checkContext, target: target?.object },
      mapIncreases: checkContext?.mapIncreases ?? undefined,
    });
  const dc = attack.strike?.type === "strike" ? undefined : attack.strike?.statistic?.dc.value;
  if (dc !== undefined)
    return {
      item: attack.item,
      save: { statistic: "reflex", basic: true, dc },
      damage: [followUp("damage", roll(false))],
    };
  if (!check || !attack.damage) return undefined;
  const isCritical = degreeOf(check) === "criticalSuccess";
  const both = [followUp("damage", roll(false), isCritical), followUp("critical", roll(true), !isCritical)];
  return { item: attack.item, damage: isCritical ? both.reverse() : both, other: reloadFollowUp(subject, attack) };
}

/** So that "Again" can follow. */
function reloadFollowUp(subject: Subject, attack: Attack): FollowUp | undefined {
  const [way] = subject.actor && attack.hindrance === "notLoaded" ? handlingOf(as2e(subject.actor), attack) : [];
  if (way?.mends !== "notLoaded") return undefined;
  const run: FollowUp["run"] = (modifiers) => handle(rollerOf(subject, modifiers), [attack.id, way.id]);
  return { id: "reload", name: way.name, img: way.img, secondary: true, run };
}

function spellSource(subject: Subject, spell: Spell): Source {
  const [defence, dc] = [spell.system.defense?.save, spell.spellcasting?.statistic?.dc.value];
  const kind = spell.damageKinds.has("healing") && !spell.damageKinds.has("damage") ? "healing" : "damage";
  return {
    item: spell,
    save: defence && dc !== undefined ? { ...defence, dc } : undefined,
    doublesOnCritical: true,
    attack: spell.isAttack
      ? followUp("attack", (modifiers) => rollSpellAttack(rollerOf(subject, modifiers), spell))
      : undefined,
    damage:
      spell.damageKinds.size > 0 ? [followUp(kind, (modifiers) => spell.rollDamage(eventOf(modifiers, "Damage")))] : [],
  };
}

/** Another module's tree has its own ids, so there the roll's item tells. */
function attackOf(
  actor: Actor2e,
  { encodedValue = "" }: Use["action"],
  check: Message | undefined,
): Attack | undefined {
  const [kind, id = "", verb] = encodedValue.split("|");
  const own = kind === "attack" ? findAttack(actor, id) : undefined;
  if (own) return verb === "damage" || verb === "critical" ? undefined : own;
  const used = check && itemOf(check);
  return strikesOf(actor).find(({ item }) => item.id === used?.id && item.isMelee === used.isMelee);
}

export function sourceOf({ subjects, action, messages, targets }: Use, check: Message | undefined): Source | undefined {
  const [subject, second] = subjects;
  if (!subject?.actor || second) return undefined;
  const attack = attackOf(as2e(subject.actor), action, check);
  if (attack) return attackSource(subject, attack, check, targets);
  const card = messages.find((message) => flagsOf(message).origin?.type === "spell");
  const spell = card && spellOf(card);
  if (spell) return spellSource(subject, spell);
  const item = messages[0] && itemOf(messages[0]);
  if (!item || !lacksSelfEffect(as2e(subject.actor), item)) return undefined;
  return {
    item,
    damage: [],
    other: followUp("effect", (modifiers) => applySelfEffect(rollerOf(subject, modifiers), item)),
  };
}

export function savesFollowUp(origin: Actor2e, { item, damage }: Source, save: Save, tokens: Token2e[]): FollowUp {
  const more = { dc: { value: save.dc }, item, origin, extraRollOptions: damage.length > 0 ? ["damaging-effect"] : [] };
  return {
    id: "saves",
    name: t("pf2e.verbs.saves", { save: localize(config().saves[save.statistic] ?? save.statistic) }),
    img: "fas fa-shield-halved",
    detail: t("pf2e.dc", { dc: save.dc }),
    async run(modifiers) {
      for (const token of tokens)
        await rollStatistic(rollerOf({ token, actor: token.actor ?? undefined }, modifiers), save.statistic, more);
    },
  };
}
