// Damage, healing and temporary hit points: through the adapter's rules, or else the token's first bar.
import type { Press } from "../api/press";
import type { HealthChange, Receipt } from "../api/rules";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { readBar } from "../effects/bars";
import { edit } from "../effects/edits";
import { requireChange } from "../policy/changes";
import { requireActor, subjectName, type Subject } from "../policy/subjects";
import { allRules } from "./rules";
import { hitPointsOf, tempPath } from "./vitals";

type Creature = Subject & { actor: Actor.Implementation };
export type WantedChange = Omit<HealthChange, "multiplier"> & Partial<HealthChange>;

const FIELDS = ["system"];

async function changeFirstBar(target: Creature, { kind, amount, multiplier }: HealthChange): Promise<void> {
  const { actor } = target;
  const [bar, points] = [readBar(target, "bar1"), Math.floor(amount * multiplier)];
  if (!bar) throw new UserError(t("common.noBar", { bar: t("common.bar1") }));
  if (!bar.editable) throw new UserError(t("common.barLocked", { attribute: bar.attribute }));
  if (kind !== "temp") {
    // Foundry would clamp a bar that has no maximum to 0.
    const attribute = bar.max === 0 ? `${bar.attribute}.value` : bar.attribute;
    await actor.modifyTokenAttribute(attribute, kind === "damage" ? -points : points, true, Boolean(bar.max));
    return;
  }
  const path = tempPath(target);
  if (!path) throw new UserError(t("turn.noTemp", { name: subjectName(target) }));
  // Temporary hit points do not add up.
  if (points > Number(foundry.utils.getProperty(actor, path))) await actor.update({ [path]: points });
}

function pointsOf(target: Subject): number {
  const hp = hitPointsOf(target);
  return hp ? hp.value + (hp.temp ?? 0) : NaN;
}

/** Resolves to what the subject lost or gained, if that can be told. With a `press`, undo takes it back. */
export async function changeHealth(subject: Subject, wanted: WantedChange, press?: Press): Promise<number | undefined> {
  const target = { token: subject.token, actor: requireActor(subject) };
  const change = { multiplier: 1, ...wanted };
  if (!Number.isFinite(change.amount) || change.amount < 0) throw new UserError(t("turn.badAmount"));
  const rules = allRules().find((each) => each.changeHealth);

  async function write(): Promise<Receipt> {
    const before = pointsOf(target);
    const receipt = (await (rules?.changeHealth ?? changeFirstBar).call(rules, target, change)) ?? {};
    const difference = Math.abs(pointsOf(target) - before);
    return { ...receipt, taken: receipt.taken ?? (Number.isNaN(difference) ? undefined : difference) };
  }
  if (!rules?.undoHealth) return (await edit(target.actor, FIELDS, write, press)).taken;

  const receipt = await edit(target.actor, FIELDS, write, press && { overdue: (late) => press.overdue(late) });
  press?.undo.add({
    label: subjectName(target),
    value: t(`turn.kind.${change.kind}`),
    revert() {
      requireChange(target.actor, FIELDS);
      return rules.undoHealth?.(target, receipt);
    },
  });
  return receipt.taken;
}
