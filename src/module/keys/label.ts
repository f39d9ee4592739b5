import { LONGEST_LABEL, type Label } from "../../link/session";
import { t } from "../base/i18n";
import type { Face, Gauge } from "../render/face";

/** Icons that say what the key's text does not. */
const SIGNS = new Map([
  ["fas fa-arrow-left", "phone.signs.back"],
  ["fas fa-angles-right", "phone.signs.nextPage"],
  ["fas fa-delete-left", "phone.signs.erase"],
]);

const inOneLine = (text: string): string => text.replace(/\s+/g, " ").trim().slice(0, LONGEST_LABEL);

/** A bar or a heart shows how full it is and no numbers, which may be secret. */
function gaugeInWords({ style, text, value, max }: Gauge): string | undefined {
  if (style === "box") return text ?? [value, max].filter((part) => part !== undefined).join("/");
  return value !== undefined && max ? `${Math.ceil((value / max) * 10) * 10}%` : undefined;
}

/** What a screen reader says for a face. */
export function labelOf({ text, icons, gauges = [], badges = [], dim, error }: Face): Label {
  const details = [...gauges.map(gaugeInWords), ...badges.map((badge) => badge.text), dim && t("phone.dim"), error];
  const sign = SIGNS.get(icons[0]?.source ?? "");
  return { text: inOneLine(`${sign ? t(sign) : ""} ${text}`), detail: inOneLine(details.filter(Boolean).join(", ")) };
}
