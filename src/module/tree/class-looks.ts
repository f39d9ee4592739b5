// Modules for Token Action HUD show state through classes of their own, with rules that select Core's elements. A
// stand-in of those elements takes the rules, and we read them off.

/** What an action's classes make different from its neighbours. */
export interface Look {
  isStruck?: boolean;
  isFaded?: boolean;
  /** Of its text, or else of its background. It goes to a ring or a border, where any colour leaves the words legible. */
  color?: string;
}

/** Core's own, which Deckhand shows in its own way. */
const KNOWN = new Set(["", "toggle", "active", "disabled", "shrink"]);
const FADED = 0.7;
const CORE_BUTTON = `<div id="token-action-hud"><div id="tah-groups"><div class="tah-subgroup"><div class="tah-actions">
  <div class="tah-action"><button class="tah-action-button tah-button-box">
  <span class="tah-button-content"><span class="tah-button-text"></span></span></button></div></div></div></div></div>`;
/** Core's colours that such rules use, as they are on a dark button. */
const CORE_COLORS = ["button-disabled-text", "text-disabled", "text-secondary"]
  .map((name) => `--tah-${name}-color: #dddddd80;`)
  .join("");

const looks = new Map<string, Look>();
let sheetCount = 0;

function channels(color: string): number[] {
  return color.startsWith("rgb") ? (color.match(/[\d.]+/g) ?? []).map(Number) : [];
}

/** Greys are a theme's, and say nothing of state. */
function hue(color: string | undefined): string | undefined {
  const rgb = channels(color ?? "").slice(0, 3);
  return Math.max(...rgb) - Math.min(...rgb) > 40 ? `rgb(${rgb.join(", ")})` : undefined;
}

type Measured = Required<Look> & { background: string };

function measure(classes: string[]): Measured {
  const outer = Object.assign(document.createElement("div"), { id: "token-action-hud-app", innerHTML: CORE_BUTTON });
  outer.style.cssText = `display: none !important; ${CORE_COLORS}`;
  outer.querySelector("button")?.classList.add(...classes);
  const parts = [...document.body.appendChild(outer).querySelectorAll("button, button *")];
  const styles = parts.map((part) => getComputedStyle(part));
  const color = styles.at(-1)?.color ?? "";
  const measured = {
    isStruck: styles.some(({ textDecorationLine }) => textDecorationLine.includes("line-through")),
    isFaded: [channels(color)[3] ?? 1, ...styles.map(({ opacity }) => Number(opacity))].some((share) => share <= FADED),
    color,
    background: styles[0]?.backgroundColor ?? "",
  };
  outer.remove();
  return measured;
}

function difference(classes: string[]): Look {
  const [plain, own] = [measure(classes.filter((name) => KNOWN.has(name))), measure(classes)];
  const changed = <K extends keyof Measured>(key: K): Measured[K] | undefined =>
    own[key] === plain[key] ? undefined : own[key];
  return {
    isStruck: changed("isStruck"),
    isFaded: changed("isFaded"),
    color: hue(changed("color")) ?? hue(changed("background")),
  };
}

export function lookOf(cssClass = ""): Look {
  const classes = cssClass.split(/\s+/).filter(Boolean);
  if (classes.every((name) => KNOWN.has(name))) return {};
  if (sheetCount !== document.styleSheets.length) looks.clear();
  sheetCount = document.styleSheets.length;
  const look = looks.get(cssClass) ?? difference(classes);
  looks.set(cssClass, look);
  return look;
}
