// Values as people type or paste them. Each reader gives nothing where the meaning is not plain.
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const QUOTED = /^(?:"(.*)"|'(.*)'|[“”„](.*)[“”]|[‘’‚](.*)[‘’]|«(.*)»|`(.*)`)$/s;
const SWITCHES = new Map<string, boolean>([
  ...["true", "yes", "y", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "off", "0"].map((word) => [word, false] as const),
]);

/** A comma is refused, since `1,500` has two meanings. */
export function typedNumber(typed: unknown): number | undefined {
  if (typeof typed !== "string" && typeof typed !== "number") return undefined;
  const text = String(typed)
    .normalize("NFKC")
    .trim()
    .replace(/^[−‐‑–—]/, "-")
    .replace(/^([+-])\s+/, "$1");
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** Whether a number setting holds what can never be one. An expression is judged once it has its value. */
export function isBadNumber(typed: unknown): boolean {
  return typeof typed === "string" && typed.trim() !== "" && !typed.includes("{{") && typedNumber(typed) === undefined;
}

export function typedSwitch(typed: unknown): boolean | undefined {
  return SWITCHES.get(String(typed).trim().toLowerCase());
}

/** Without the quotes, of any kind, that stand around the whole of it. */
export function unquoted(typed: string): string {
  const inside = QUOTED.exec(typed.trim())?.slice(1);
  return inside?.find((each) => each !== undefined) ?? typed;
}

/** As CSS would have it: `ff0000` gets its `#`, and `dark red` loses its space. */
export function typedColor(typed: string): string {
  const text = unquoted(typed.trim().replace(/;$/, "")).trim();
  if (/^[a-z ]+$/i.test(text) && text.includes(" ")) return text.replaceAll(" ", "");
  return text.replace(/^(?:0x|#\s*)?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i, "#$1");
}

/** A name as it is compared: without case, stray spaces, or differences in how accents, quotes and dashes were typed. */
export function foldName(name: string): string {
  return name
    .replace(/[‘’ʼ´`]/g, "'")
    .normalize("NFKC")
    .replace(/[“”„]/g, '"')
    .replace(/[‐‑–—−]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

/** For a search, where accents need not be typed at all. */
export function foldForSearch(name: string): string {
  return foldName(name)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");
}
