// The HP box: "-7" hurts, "+5" heals, "t5" gives temporary hit points, and "12" or "=12" sets them.
import type { Press } from "../../api/press";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { changeBar } from "../../effects/bars";
import { oncePerActor, type Subject } from "../../policy/subjects";
import { changeHealth } from "../../turn/health";
import { allRules } from "../../turn/rules";
import { hitPointsOf } from "../../turn/vitals";
import { screenPress } from "./press";

const KINDS = { "-": "damage", "−": "damage", "+": "healing", t: "temp" } as const;

async function setHealth(subject: Subject, value: number, press: Press): Promise<unknown> {
  const hp = allRules().some((rules) => rules.changeHealth) ? hitPointsOf(subject) : undefined;
  if (!hp) return changeBar({ ...subject, press }, "bar1", value, false);
  if (value > hp.value) return changeHealth(subject, { kind: "healing", amount: value - hp.value }, press);
  // Temporary hit points take damage first.
  const amount = hp.value - value + (hp.temp ?? 0);
  return value < hp.value && changeHealth(subject, { kind: "damage", amount }, press);
}

/** It is one undo step. A subject that cannot be changed does not spare the others. */
export async function typeHealth(subjects: Subject[], typed: string): Promise<void> {
  const [, sign, digits] = /^([-−+t=]?)\s*(\d{1,9})$/.exec(typed.trim().toLowerCase()) ?? [];
  if (!digits) throw new UserError(t("hud.vitals.badHealth", { typed }));
  const [amount, kind] = [Number(digits), Object.entries(KINDS).find(([each]) => each === sign)?.[1]];
  const press = screenPress(subjects);
  const changes = oncePerActor(subjects).map((subject) =>
    kind ? changeHealth(subject, { kind, amount }, press) : setHealth(subject, amount, press),
  );
  for (const result of await Promise.allSettled(changes)) if (result.status === "rejected") throw result.reason;
}
