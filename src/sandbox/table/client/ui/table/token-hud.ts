import { ApplicationV2 } from "../applications/application";
import { art, el, iconButton } from "../dom";
import { sheetFor } from "../sheets";
import { attempt, localize, statusEffects, world, type Actor, type Data, type Token } from "../world";

function statusPalette(actor: Actor): HTMLElement {
  const offered = statusEffects().filter(({ hud }) => hud !== false);
  const buttons = offered.map(({ id, name, img }) => {
    const label = localize(name);
    const state = { "data-status-id": id, "aria-pressed": String(actor.statuses.has(id)) };
    const labels = { "aria-label": label, "data-tooltip-text": label };
    const onclick = (): unknown => attempt(() => actor.toggleStatusEffect(id));
    return el("button", { type: "button", class: "effect-control", ...state, ...labels, onclick }, art(img, label));
  });
  return el("div", { class: "palette status-effects" }, ...buttons);
}

/** `canvas.tokens.hud`: the buttons around a right-clicked token. */
export class TokenHUD extends ApplicationV2 {
  static override DEFAULT_OPTIONS = {
    id: "token-hud",
    tag: "form",
    classes: ["placeable-hud"],
    window: { frame: false, positioned: false },
  };

  object?: Token;
  #paletteOpen = false;

  get document(): Token["document"] | undefined {
    return this.object?.document;
  }

  get actor(): Actor | null | undefined {
    return this.document?.actor;
  }

  async bind(token: Token): Promise<void> {
    this.object = token;
    this.#paletteOpen = false;
    await this.render({ force: true });
  }

  override async _prepareContext(): Promise<Data> {
    return { ...this.document?.toObject(), id: this.id, isGM: world.game.user.isGM };
  }

  override async _renderHTML(): Promise<HTMLElement[]> {
    const token = this.object;
    if (!token) return [];
    const { document: doc } = token;
    const { isGM, targets } = world.game.user;
    const button = (icon: string, label: string, active: boolean, act: () => unknown): HTMLElement =>
      iconButton(icon, label, { class: `control-icon${active ? " active" : ""}`, onclick: () => attempt(act) });
    const togglePalette = (): unknown => {
      this.#paletteOpen = !this.#paletteOpen;
      return this.render();
    };
    const left = [
      button("gear", "Configure", false, () => sheetFor(doc).render(true)),
      button("bullseye", "Target", targets.has(token), () =>
        token.setTarget(!targets.has(token), { releaseOthers: false }),
      ),
    ];
    const right = [
      isGM && button("eye-slash", "Hide", doc.hidden, () => doc.update({ hidden: !doc.hidden })),
      doc.actor && button("person-rays", "Conditions", this.#paletteOpen, togglePalette),
      button("shield-halved", "Combat", doc.inCombat, () => doc.toggleCombatant()),
    ];
    return [
      el("div", { class: "col left" }, ...left),
      el("div", { class: "col middle" }, this.#paletteOpen && doc.actor && statusPalette(doc.actor)),
      el("div", { class: "col right" }, ...right),
    ];
  }

  override _replaceHTML(columns: HTMLElement[], content: HTMLElement): void {
    content.replaceChildren(...columns);
    const box = document.querySelector(`#board [data-token-id="${this.document?.id}"]`)?.getBoundingClientRect();
    if (!box) return;
    for (const side of ["left", "top", "width", "height"] as const) content.style[side] = `${box[side]}px`;
  }

  override _onClose(): void {
    this.object = undefined;
  }
}
