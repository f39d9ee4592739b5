import type { Press } from "../../api/press";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { queueWrite, requireCorePermission } from "../../foundry/writes";
import { requireAllowed } from "../../policy/rights";
import { field, requiredNumber, select, signed } from "../kit/fields";
import type { DeckFunction } from "../kit/functions";
import { option } from "../kit/options";
import type { Numeric } from "../kit/values";

/** Foundry adds to the time that it last heard of, so two advances at once would count as one. */
const CLOCK = { uuid: "WorldTime" };

interface TimeSettings {
  amount: Numeric;
  unit: string;
}

/** In seconds. A world's calendar may have days and hours of any length. */
function units(): Record<string, number> {
  const { hoursPerDay, minutesPerHour, secondsPerMinute: minutes } = game.time.calendar.days;
  const hours = minutes * minutesPerHour;
  return { minutes, hours, days: hours * hoursPerDay, rounds: CONFIG.time.roundTime, seconds: 1 };
}

const amountOf = (own: TimeSettings): number => requiredNumber(own.amount, "time.amount");
const stepText = (own: TimeSettings, times = 1): string =>
  t(`time.short.${own.unit}`, { amount: signed(amountOf(own) * times) });

function clockText(): string {
  const { hour, minute } = game.time.components;
  return [hour, minute].map((part) => String(part).padStart(2, "0")).join(":");
}

function advance(seconds: number, press?: Press): Promise<unknown> {
  const write = (): Promise<unknown> => {
    requireAllowed("Other.Time");
    requireCorePermission("SETTINGS_MODIFY");
    return game.time.advance(seconds);
  };
  return queueWrite([CLOCK], write, press);
}

async function pass(own: TimeSettings, times: number, press: Press): Promise<void> {
  const unit = option(units(), own.unit);
  if (!unit) throw new UserError(t("time.noRounds"));
  const seconds = Math.round(amountOf(own) * times * unit);
  if (seconds === 0) return;
  await advance(seconds, press);
  press.undo.add({ label: t("time.name"), value: stepText(own, times), revert: () => advance(-seconds) });
}

export const time: DeckFunction<TimeSettings> = {
  permission: "Other.Time",
  icon: "fas fa-clock",
  on: ["updateWorldTime"],
  settings: () => [
    field("amount", "number", "time.amount", { default: 10, hint: t("time.amountHint") }),
    select("unit", "time.unit", Object.keys(units())),
  ],
  face(own) {
    option(units(), own.unit);
    return { label: amountOf(own) === 0 ? "" : stepText(own), value: clockText() };
  },
  press: (own, { press }) => pass(own, 1, press),
  turn: (own, ticks, { press }) => pass(own, ticks, press),
};
