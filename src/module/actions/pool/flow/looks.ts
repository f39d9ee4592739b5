// How results and an attack's offers look on keys.
import type { Display } from "../../../api/deck-action";
import { knownHealth } from "../../../policy/sight";
import { numberBadge } from "../sources/number-badge";
import type { Offer } from "../../../turn/offers";
import type { Shown, Tone } from "../../../turn/outcome";

/** Each verdict is a word too, so colour is never the only sign. */
const TONES: Record<Tone | "plain", string> = { great: "#7a5200", good: "#17512c", bad: "#6b1d1d", plain: "#262d3d" };
const RINGS = { next: "#f5b93c", chosen: "#6cb8ff" };
const APPLY_BACKGROUND = "#3d1622";

const lines = (...texts: (string | undefined)[]): string => texts.filter(Boolean).join("\n");

/** It has no art, so that the total is as large as it can be. */
export function resultDisplay(heading: string | undefined, { total, verdict, tone }: Shown): Display {
  return { text: lines(heading, verdict, total), options: { background: TONES[tone ?? "plain"] } };
}

function healthBar({ subject }: Offer): Display[] {
  const health = subject && knownHealth(subject);
  return health ? [{ options: { uses: { available: health.share, maximum: 1, bar: true } } }] : [];
}

function body({ role, name, detail, figure, img, tone, subject }: Offer): Display {
  const background = role === "apply" ? APPLY_BACKGROUND : undefined;
  if (!figure) return { text: lines(name, detail), icon: img, options: { background } };
  const plain = background ?? (subject || role === "result" ? TONES.plain : undefined);
  return { text: lines(name, detail, figure), options: { background: tone ? TONES[tone] : plain } };
}

export function offerDisplays(offer: Offer): Display[] {
  const { role, isOn, isDim, subject, figure } = offer;
  const borderColor = role === "way" || role === "target" ? RINGS.chosen : RINGS.next;
  const badges = subject && !figure ? numberBadge(subject) : [];
  return [body(offer), ...healthBar(offer), { options: { dim: isDim, border: isOn, borderColor, badges } }];
}
