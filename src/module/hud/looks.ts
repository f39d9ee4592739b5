import { MODULE_ID } from "../../link/names";
import type { Trees } from "../api/tree";
import { registerStyleSetting, SCALE } from "./settings";

type Styles = ReturnType<Trees["styles"]>;
type Style = Styles[string];

const ADAPTER = "adapter:";

/** Our colours, from the variables that a style written for Token Action HUD Core sets. */
const CORE_VARIABLES = {
  "--dh-button": "--tah-button-background-color",
  "--dh-button-text": "--tah-button-text-color",
  "--dh-button-hover": "--tah-button-hover-background-color",
  "--dh-active": "--tah-button-active-background-color",
  "--dh-active-text": "--tah-button-active-text-color",
  "--dh-radius": "--tah-border-radius",
};

/** In place of an image that is missing, so that names stay lined up. */
const BLANK_TILE = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" style="background:rgb(128,128,128,.2)"/>`;

let offered = "[]";

export function offerAdapterStyles(styles: Styles): void {
  const choices = Object.entries(styles).map(([id, style]) => [ADAPTER + id, style?.name ?? id] as const);
  if (JSON.stringify(choices) === offered) return;
  offered = JSON.stringify(choices);
  registerStyleSetting(Object.fromEntries(choices));
}

export function hudScale(): number {
  return Math.min(SCALE.max, Math.max(SCALE.min, game.settings.get(MODULE_ID, "hudScale") || 1));
}

export function mendImages(root: HTMLElement): void {
  root.addEventListener("error", ({ target }) => target instanceof HTMLImageElement && (target.src = BLANK_TILE), true);
}

/** Such a style selects Core's element by its id. A stand-in of that element takes the rules, and we read them off. */
function borrowColors(root: HTMLElement, className: string): void {
  const outer = Object.assign(document.createElement("div"), { id: "token-action-hud-app", className, hidden: true });
  const inner = Object.assign(document.createElement("div"), { id: "token-action-hud", className });
  document.body.appendChild(outer).append(inner);
  const computed = getComputedStyle(inner);
  for (const [ours, theirs] of Object.entries(CORE_VARIABLES)) {
    root.style.setProperty(ours, computed.getPropertyValue(theirs));
  }
  outer.remove();
}

/** Gives the HUD's element the user's scale and style. */
export class Looks {
  #worn?: Style;
  #link?: HTMLLinkElement;

  constructor(private readonly root: HTMLElement) {}

  apply(styles: Styles): void {
    const chosen = game.settings.get(MODULE_ID, "hudStyle");
    const wantsContrast = chosen === "auto" && matchMedia("(prefers-contrast: more)").matches;
    this.root.dataset.style = wantsContrast ? "contrast" : chosen;
    this.root.style.setProperty("--dh-scale", String(hudScale()));
    const style = chosen.startsWith(ADAPTER) ? styles[chosen.slice(ADAPTER.length)] : undefined;
    if (style === this.#worn) return;
    this.takeOff();
    if (style) this.#putOn(style);
  }

  takeOff(): void {
    this.#link?.remove();
    this.root.classList.remove(...(this.#worn?.class?.match(/\S+/g) ?? []));
    for (const name of Object.keys(CORE_VARIABLES)) this.root.style.removeProperty(name);
    this.#worn = undefined;
  }

  #putOn(style: Style): void {
    this.#worn = style;
    this.root.classList.add(...(style.class?.match(/\S+/g) ?? []));
    borrowColors(this.root, style.class);
    if (!style.file || !style.moduleId) return;
    const href = foundry.utils.getRoute(`modules/${style.moduleId}/styles/${style.file}.css`);
    const onload = (): unknown => this.#worn === style && borrowColors(this.root, style.class);
    this.#link = Object.assign(document.createElement("link"), { rel: "stylesheet", href, onload });
    document.head.append(this.#link);
  }
}
