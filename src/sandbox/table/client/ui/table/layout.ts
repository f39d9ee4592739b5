import { importActor } from "../../import-actor";
import { el, icon } from "../dom";
import { attempt, changesTo, redrawOn, world } from "../world";
import boardStyles from "./board.css?inline";
import layoutStyles from "./layout.css?inline";

function sceneNavigation(): HTMLElement {
  const menu = el("menu", { id: "scene-navigation-active" });
  redrawOn([...changesTo("Scene"), "canvasReady"], () => {
    const viewed = world.canvas.scene;
    const scenes = world.game.scenes.contents.filter((scene) => world.game.user.isGM || scene === viewed);
    const buttons = scenes.map((scene) => {
      const onclick = (): unknown => attempt(() => scene.view());
      return el("button", { type: "button", "aria-pressed": String(scene === viewed), onclick }, scene.name);
    });
    menu.replaceChildren(...buttons.map((button) => el("li", {}, button)));
  });
  return el("nav", { id: "scene-navigation", "aria-label": "Scenes" }, menu);
}

function pauseBanner(): HTMLElement {
  const banner = el("div", { id: "pause", role: "status" }, icon("fa-solid fa-hourglass-half"), "Game Paused");
  redrawOn(["pauseGame"], () => (banner.hidden = !world.game.paused));
  return banner;
}

/** Fills the page with Foundry's v13 regions, which modules find by id. */
export function drawLayout(parts: Record<"board" | "controls" | "hotbar" | "sidebar", HTMLElement>): void {
  const top = el("header", { id: "ui-top" }, sceneNavigation());
  const regions = [
    el("section", { id: "ui-left" }, el("div", { id: "ui-left-column-1" }, parts.controls)),
    el("section", { id: "ui-middle" }, top, pauseBanner(), el("footer", { id: "ui-bottom" }, parts.hotbar)),
    el(
      "section",
      { id: "ui-right" },
      el("div", { id: "ui-right-column-1" }, el("div", { id: "chat-notifications" })),
      parts.sidebar,
    ),
  ];
  document.head.append(el("style", {}, layoutStyles, boardStyles));
  document.body.prepend(parts.board, el("div", { id: "interface" }, ...regions));
}

export function acceptActorFiles(): void {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.defaultPrevented) return;
    for (const file of event.dataTransfer?.files ?? []) {
      event.preventDefault();
      void attempt(async () => importActor(new Uint8Array(await file.arrayBuffer()), file.name));
    }
  });
}
