// Taking damage, and taking it back.
import { getProperty, type Data, type Loose } from "../../../shared/objects";
import { notify } from "../../core/notify";
import { ChatMessage } from "../../documents/chat-message";
import { conditionSource } from "./conditions";
import { clamp, setting } from "./config";
import { post, type DamageRoll } from "./dice";

const HP = "system.attributes.hp";
const PHYSICAL_DAMAGE = ["bludgeoning", "piercing", "slashing"];

function afterDefences({ immunities = [], weaknesses = [], resistances = [] }: Data, roll: DamageRoll): number {
  const totals = roll.instances.map(({ type, total, persistent }) => {
    const kinds = [type, "all-damage", PHYSICAL_DAMAGE.includes(type) && "physical"];
    const matching = (list: Data[]): Data[] => list.filter((each) => kinds.includes(each.type));
    const most = (list: Data[]): number => Math.max(0, ...matching(list).map(({ value }) => value));
    if (persistent || total === 0 || matching(immunities).length > 0) return 0;
    return Math.max(0, total + most(weaknesses) - most(resistances));
  });
  return totals.reduce((sum, each) => sum + each, 0);
}

/** A bare number ignores immunities, weaknesses and resistances. Every call posts to chat. */
export async function applyDamage(actor: Loose, { damage, token, ...request }: Data): Promise<void> {
  const { hitPoints: hp, attributes } = actor;
  if (!hp) return;
  const isRoll = typeof damage !== "number";
  const amount = !isRoll
    ? Math.trunc(damage)
    : request.skipIWR || request.final
      ? damage.total
      : afterDefences(attributes, damage);
  const { shield } = attributes;
  const wantsBlock = request.shieldBlockRequest && !request.final && amount > 0;
  const blocks = wantsBlock && shield?.raised && !shield.broken;
  if (wantsBlock && !blocks) notify("warn", `${token.name} has not raised a shield.`);
  const blocked = blocks ? Math.min(shield.hardness, amount) : 0;
  const dent = blocks ? Math.min(shield.hp.value, amount - blocked) : 0;
  const taken = amount - blocked - (request.final ? 0 : clamp(amount - blocked, 0, attributes.hardness ?? 0));
  const fromTemp = clamp(taken, 0, hp.temp);
  const changes = {
    [`${HP}.temp`]: hp.temp - fromTemp,
    [`${HP}.value`]: clamp(hp.value - taken + fromTemp, 0, hp.max),
  };
  const updates = Object.entries(changes)
    .map(([path, value]) => ({ path, value: getProperty(actor, path) - value }))
    .filter(({ value }) => value !== 0);

  if (dent > 0) await actor.items.get(shield.itemId).update({ "system.hp.value": shield.hp.value - dent });
  await actor.update(changes, { damageTaken: taken });
  if (actor.type === "npc" && taken !== 0) await token.combatant?.toggleDefeated({ to: changes[`${HP}.value`] === 0 });
  const lasting = (isRoll ? (damage as DamageRoll).instances : [])
    .filter(({ persistent }) => persistent)
    .map(({ expression, type }) =>
      conditionSource("persistent-damage", {
        persistent: { formula: expression.replace(/^\((.*)\)$/, "$1"), damageType: type, dc: 15 },
      }),
    );
  const persistent = lasting.length > 0 ? await actor.createEmbeddedDocuments("Item", lasting) : [];

  const applied = {
    uuid: actor.uuid,
    isHealing: taken < 0,
    shield: dent > 0 ? { id: shield.itemId, damage: dent } : null,
    persistent: persistent.map(({ id }: Data) => id),
    updates,
  };
  const appliedDamage = taken !== 0 || dent > 0 || persistent.length > 0 ? applied : null;
  const isSecret = setting("metagame_secretDamage") && !actor.hasPlayerOwner;
  const content = `${token.name.replace(/[<>]/g, "")} ${taken < 0 ? "is healed for" : "takes"} ${Math.abs(taken)} damage.`;
  const whisper = isSecret ? ChatMessage.getWhisperRecipients("GM") : [];
  await post(
    actor,
    { appliedDamage, context: { type: "damage-taken" } },
    { content, whisper: whisper.map(({ id }) => id) },
    token,
  );
}

/** It adds back what was lost, however often it is called, and resolves before the actor's update has been answered. */
export async function undoDamage(actor: Loose, { updates, shield, persistent }: Data): Promise<void> {
  if (persistent.length > 0) await actor.deleteEmbeddedDocuments("Item", persistent);
  const item = shield && actor.items.get(shield.id);
  if (item) void item.update({ "system.hp.value": item.system.hp.value + shield.damage });
  const changes = updates.map(({ path, value }: Data) => [path, getProperty(actor, path) + value]);
  const damageTaken = -(updates.find(({ path }: Data) => path === `${HP}.value`)?.value ?? 0);
  if (changes.length > 0) void actor.update(Object.fromEntries(changes), { damageTaken });
}
