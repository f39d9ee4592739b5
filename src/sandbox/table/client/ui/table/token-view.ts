import { art, clamp, el } from "../dom";
import { localize, may, statusEffects, world, type TokenDocument } from "../world";

const DISPOSITIONS: Record<number, string> = { [-1]: "hostile", 0: "neutral", 1: "friendly" };

function bar(doc: TokenDocument, name: string): HTMLElement | null {
  const { value = 0, max } = doc.getBarAttribute(name) ?? {};
  if (!max || !doc.actor || !may(doc.actor, "OBSERVER")) return null;
  return el("div", { class: `bar ${name}`, style: `--fill: ${clamp(value / max, 0, 1)}` });
}

function conditions({ actor }: TokenDocument): HTMLElement[] {
  const active = statusEffects().filter(({ id }) => actor?.statuses.has(id));
  return active.map(({ id, name, img }) =>
    el("span", { "data-status-id": id, "data-tooltip-text": localize(name) }, art(img, localize(name))),
  );
}

/** One token on the board. Its element and art outlive redraws, so that a click or a drag is not cut short. */
export class TokenView {
  readonly element = el("div", { class: "token", role: "button", tabindex: 0 });
  readonly #portrait = el("div", { class: "portrait" });
  readonly #overlay = el("div", { class: "overlay" });
  #artKey = "";

  constructor() {
    this.element.append(this.#portrait, this.#overlay);
  }

  place({ x, y, width, height, rotation, lockRotation }: TokenDocument): void {
    for (const [name, value] of Object.entries({ x, y, width, height })) {
      this.element.style.setProperty(`--${name}`, String(value));
    }
    this.#portrait.style.rotate = `${lockRotation ? 0 : rotation}deg`;
  }

  draw(doc: TokenDocument): void {
    const { element } = this;
    const { combat, user } = world.game;
    this.place(doc);
    const states = {
      controlled: doc.object?.controlled,
      targeted: doc.object && user.targets.has(doc.object),
      concealed: doc.hidden,
      turn: combat?.started && combat.combatant?.token?.uuid === doc.uuid,
    };
    for (const [name, on] of Object.entries(states)) element.classList.toggle(name, Boolean(on));
    Object.assign(element.dataset, { tokenId: doc.id, disposition: DISPOSITIONS[doc.disposition] ?? "neutral" });
    Object.assign(element, { ariaLabel: doc.name, ariaPressed: String(Boolean(states.controlled)) });
    const artKey = `${doc.texture.src} ${doc.name}`;
    if (artKey !== this.#artKey) this.#portrait.replaceChildren(art(doc.texture.src, doc.name));
    this.#artKey = artKey;
    this.#overlay.replaceChildren(
      el("div", { class: "conditions" }, ...(doc.isSecret ? [] : conditions(doc))),
      el("div", { class: "bars" }, bar(doc, "bar2"), bar(doc, "bar1")),
      el("span", { class: "nameplate" }, doc.isSecret ? "" : doc.name),
    );
  }
}
