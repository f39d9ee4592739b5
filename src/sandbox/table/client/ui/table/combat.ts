import { art, el, iconButton } from "../dom";
import { attempt, changesTo, redrawOn, world, type Combat, type Combatant } from "../world";

function combatantRow(combatant: Combatant, combat: Combat): HTMLElement {
  const { name, token, initiative } = combatant;
  const onclick = (): unknown => token?.object?.control({ releaseOthers: true });
  const current = combat.started && combat.combatant?.id === combatant.id;
  const classes = `row combatant${combatant.defeated ? " defeated" : ""}`;
  const cells = [art(token?.texture.src, name), el("span", {}, name), el("b", {}, String(initiative ?? "–"))];
  return el("li", {}, el("button", { class: classes, "aria-current": String(current), onclick }, ...cells));
}

function turnControls(combat: Combat): HTMLElement {
  const button = (icon: string, label: string, step: () => unknown): HTMLElement =>
    iconButton(icon, label, { onclick: () => attempt(step) });
  const buttons = combat.started
    ? [
        button("arrow-left", "Previous turn", () => combat.previousTurn()),
        button("stop", "End combat", () => combat.endCombat()),
        button("arrow-right", "Next turn", () => combat.nextTurn()),
      ]
    : [button("play", "Begin combat", () => combat.startCombat())];
  return el("footer", { class: "form-footer" }, ...buttons);
}

export function drawCombat(panel: HTMLElement): void {
  redrawOn([...changesTo("Combat", "Combatant"), "canvasReady"], () => {
    const { combat, user } = world.game;
    if (!combat) return panel.replaceChildren(el("p", { class: "hint" }, "Right-click a token to add it to a combat."));
    const rows = combat.turns.filter(({ visible }) => visible).map((turn) => combatantRow(turn, combat));
    const title = el("h3", {}, combat.started ? `Round ${combat.round}` : "Not started");
    panel.replaceChildren(title, el("ol", { class: "rows" }, ...rows), user.isGM ? turnControls(combat) : "");
  });
}
