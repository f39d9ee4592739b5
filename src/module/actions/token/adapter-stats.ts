// How a stat that an adapter adds is shown, so that those of all game systems look alike.
import type { Display, KeySettings, UpdateEntry } from "../../api/deck-action";
import type { TokenStat } from "../../api/deck-kit";
import { NO_VALUE } from "./stats";

export function isUntitled({ display, tokenMode }: KeySettings): boolean {
  return !display.name && !tokenMode.prependTitle;
}

export function gauge({ value, max }: { value: number; max?: number }, style = "nr"): Display {
  const uses = { available: value, maximum: max, [style]: true };
  return { text: style === "box" ? "" : [value, max ?? []].flat().join("/"), options: { uses } };
}

export function statEntries(stats: Record<string, TokenStat>, settings: KeySettings): UpdateEntry[] {
  const own: KeySettings = settings.tokenMode.stats;
  const stat = Object.hasOwn(stats, own.mode) ? stats[own.mode] : undefined;
  if (!stat) return [];
  const wantsIcon = settings.display.icon === "stats";
  const title = wantsIcon && isUntitled(settings) ? stat.caption?.(own) : undefined;
  const run: UpdateEntry["run"] = ({ actor, token }) => {
    const shown = actor || token ? ((actor && stat.read(actor, own, wantsIcon)) ?? NO_VALUE) : "";
    const display = typeof shown === "object" ? shown : { text: shown };
    // A heart is its own icon, and fills.
    const icon =
      wantsIcon && !display.options?.uses?.heart ? (typeof stat.icon === "string" ? stat.icon : stat.icon(own)) : "";
    return { icon, ...display, ...(title && shown !== "" && { text: `${title}\n${display.text}` }) };
  };
  return [{ source: "stats", run }];
}
