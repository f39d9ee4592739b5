// The number pad for damage, healing and temporary hit points.
import type { Display } from "../../../api/deck-action";
import type { HealthKind } from "../../../api/rules";
import type { Modifiers } from "../../../api/tree";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { oncePerActor, subjectName, type Subject } from "../../../policy/subjects";
import { changeHealth } from "../../../turn/health";
import { vitalsOf } from "../../../turn/vitals";
import type { Cell, PoolSource } from "../cell";
import { TREE_HOOKS } from "./actions";

const MOST = 9999;
const KINDS: Record<HealthKind, { icon: string; background: string }> = {
  damage: { icon: "fas fa-droplet", background: "#6b1d1d" },
  healing: { icon: "fas fa-heart-circle-plus", background: "#17512c" },
  temp: { icon: "fas fa-shield-heart", background: "#1d3f6b" },
};

function kindCell(kind: HealthKind, amount: number, subjects: Subject[]): Cell {
  const [name, { icon, background }] = [t(`pad.kind.${kind}`), KINDS[kind]];
  const isReady = amount > 0 && subjects.length > 0;
  function run(_: unknown, { press }: Modifiers): Promise<unknown> {
    const targets = oncePerActor(press?.subjects ?? []);
    if (!isReady || targets.length === 0) throw new UserError(t(amount > 0 ? "common.noSubject" : "pad.noAmount"));
    return Promise.all(targets.map((target) => changeHealth(target, { kind, amount }, press)));
  }
  return {
    id: `${kind} ${amount}`,
    facts: { name },
    display: () => [
      { ...(amount > 0 ? { text: amount } : { icon }), options: { background, dim: !isReady } },
      { text: name },
    ],
    press: { run, closes: isReady },
  };
}

function healthOf([only, ...others]: Subject[]): Display {
  if (!only) return { text: t("pad.label"), options: { dim: true } };
  if (others.length > 0) return { text: t("pad.several", { count: others.length + 1 }) };
  const { value, max, temp } = vitalsOf(only).hp ?? {};
  if (value === undefined) return { text: t("pad.label") };
  return {
    text: max === undefined ? value : `${value}/${max}`,
    options: {
      uses: { available: value, maximum: max, bar: max !== undefined },
      badges: temp ? [{ corner: "topRight", text: `+${temp}` }] : [],
    },
  };
}

export const numberPadSource: PoolSource = {
  permission: "Token.Edit",
  followsSubject: true,
  on: TREE_HOOKS,
  cells({ subjects }) {
    const [first] = subjects;
    const name = first && subjects.length === 1 ? subjectName(first) : t("pad.several", { count: subjects.length });
    const kinds = Object.keys(KINDS) as HealthKind[];
    const open = (amount = 0): Cell[] => kinds.map((kind) => kindCell(kind, amount, subjects));
    const display = (): Display[] => [{ icon: "fas fa-heart-pulse" }, healthOf(subjects)];
    return [{ id: "pad", facts: { name }, display, press: { open, pad: { max: MOST } } }];
  },
};
