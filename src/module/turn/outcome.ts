// An adapter's outcome as this user may know it, or else the totals in chat.
import type { Outcome, RollResult, Use, Verdict } from "../api/rules";
import { t } from "../base/i18n";
import { askRules } from "./rules";

export type Tone = "great" | "good" | "bad";

/** A result, ready to show. */
export interface Shown {
  /** Such as "17", or "12 · 7" for several subjects. Empty where only the verdict is known. */
  total: string;
  /** Such as "Hit". */
  verdict?: string;
  tone?: Tone;
}

export type KnownOutcome = Required<Omit<Outcome, "damage">> & Pick<Outcome, "damage">;

const TONES: Record<Verdict, Tone> = {
  ...{ critical: "great", hit: "good", miss: "bad", fumble: "bad" },
  ...{ criticalSuccess: "great", success: "good", failure: "bad", criticalFailure: "bad" },
};

export function isSecret({ message, blind }: RollResult): boolean {
  return Boolean(blind || (message && (message.blind || !message.isContentVisible)));
}

/** The first roll of each speaker. */
function totalsIn({ messages }: Use): RollResult[] {
  const rolled = messages.filter(({ rolls }) => rolls.length > 0);
  const bySpeaker = Map.groupBy(rolled, ({ speaker }) => `${speaker.token} ${speaker.actor}`);
  return [...bySpeaker.values()].map(([message]) => ({ message, total: message?.rolls[0]?.total }));
}

const listOf = <T>(given: T[] | undefined): T[] => (Array.isArray(given) ? given.filter(Boolean) : []);

export function outcomeOf(use: Use): KnownOutcome {
  const given = (use.messages.length > 0 && askRules((rules) => rules.outcome?.(use))) || {};
  return {
    rolls: given.rolls ? listOf(given.rolls) : totalsIn(use),
    targets: listOf(given.targets).filter(({ token }) => use.targets.includes(token)),
    followUps: listOf(given.followUps).filter(({ run }) => typeof run === "function"),
    damage: Number.isFinite(given.damage?.total) ? given.damage : undefined,
  };
}

/** Nothing for secrets. The verdict is left out unless all agree. */
export function show(results: RollResult[]): Shown | undefined {
  const open = results.filter((result) => !isSecret(result));
  const total = open.flatMap(({ total }) => (Number.isFinite(total) ? String(total) : [])).join(" · ");
  const [verdict, other] = new Set(open.map((result) => result.verdict));
  if (!verdict || other || !TONES[verdict]) return total ? { total } : undefined;
  return { total, verdict: t(`turn.verdict.${verdict}`), tone: TONES[verdict] };
}

/** What the action itself rolled. An attack on one target takes that target's verdict. */
export function headlineOf({ rolls, targets }: KnownOutcome): Shown | undefined {
  const [roll] = rolls;
  const [against, another] = targets.filter(({ message }) => message === roll?.message);
  if (!roll || rolls.length > 1 || !against || another || isSecret(against)) return show(rolls);
  return show([{ ...roll, verdict: against.verdict ?? roll.verdict }]);
}
