import { clamp, followPointer } from "../dom";
import { sheetFor } from "../sheets";
import { attempt, world, type Scene, type Token, type TokenDocument } from "../world";
import type { TokenHUD } from "./token-hud";

const DRAG_THRESHOLD = 5;

function pick(token: Token, adding: boolean): void {
  if (world.ui.controls.tool?.name === "target") {
    token.setTarget(!world.game.user.targets.has(token), { releaseOthers: !adding });
  } else if (adding && token.controlled) token.release();
  else token.control({ releaseOthers: !adding });
}

/** Moves a token by a number of squares, keeping it on the scene. */
function moveBy(doc: TokenDocument, scene: Scene, columns: number, rows: number): Promise<unknown> {
  if (world.game.paused && !world.game.user.isGM) throw new Error("You cannot move while the game is paused.");
  const { size, type } = scene.grid;
  const snap = (pixels: number): number => (type === 0 ? Math.round(pixels) : Math.round(pixels / size) * size);
  const x = clamp(snap(doc.x + columns * size), 0, scene.width - doc.width * size);
  const y = clamp(snap(doc.y + rows * size), 0, scene.height - doc.height * size);
  return doc.update({ x, y }, { animate: false });
}

function drag(element: HTMLElement, doc: TokenDocument, scene: Scene, start: PointerEvent): void {
  const square = element.getBoundingClientRect().width / doc.width;
  let offset: [number, number] | undefined;
  const onMove = (dx: number, dy: number): void => {
    if (!offset && Math.hypot(dx, dy) < DRAG_THRESHOLD) return;
    offset = [dx / square, dy / square];
    element.style.translate = `${dx}px ${dy}px`;
  };
  followPointer(start, onMove, async (released) => {
    if (offset && released) await attempt(moveBy.bind(null, doc, scene, ...offset));
    element.style.translate = "";
  });
}

/** Select, target, drag, hover, the sheet and the HUD. */
export function listenToToken(element: HTMLElement, doc: TokenDocument, scene: Scene, hud: TokenHUD): void {
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (token: Token, event: HTMLElementEventMap[Type]) => unknown,
  ): void => element.addEventListener(type, (event) => doc.object && handle(doc.object, event));
  on("pointerenter", (token) => token._onHoverIn());
  on("pointerleave", (token) => token._onHoverOut());
  on("keydown", (token, { key, shiftKey }) => key === "Enter" && pick(token, shiftKey));
  on("dblclick", () => doc.actor && sheetFor(doc.actor).render(true));
  on("pointerdown", (token, event) => {
    if (event.button !== 0) return;
    void hud.close();
    pick(token, event.shiftKey);
    if (token.controlled) drag(element, doc, scene, event);
  });
  on("contextmenu", (token) => {
    if (!doc.isOwner) return;
    if (!token.controlled) token.control({ releaseOthers: true });
    void (hud.object === token ? hud.close() : hud.bind(token));
  });
}
