import { closest, el } from "../dom";
import { changesTo, redrawOn, world, type Scene, type Token, type TokenDocument } from "../world";
import type { TokenHUD } from "./token-hud";
import { listenToToken } from "./token-input";
import { TokenView } from "./token-view";

const HOOKS = [
  ...changesTo("Scene", "Token", "Actor", "ActiveEffect", "Item", "Combat", "Combatant"),
  ...["canvasReady", "controlToken", "targetToken", "sightRefresh"],
];

function paintScene({ style }: HTMLElement, scene: Scene): void {
  const src = scene.background?.src;
  const properties = {
    "--scene-width": scene.width,
    "--scene-height": scene.height,
    "--grid-size": scene.grid.size,
    "--grid-opacity": scene.grid.type === 1 ? 1 : 0,
    "--darkness": scene.environment?.darknessLevel ?? 0,
    "background-color": scene.backgroundColor ?? "",
    "background-image": src ? `url(${JSON.stringify(src)})` : "",
  };
  for (const [name, value] of Object.entries(properties)) style.setProperty(name, String(value));
}

/** The viewed scene, scaled to fit. */
export function drawBoard(hud: TokenHUD): HTMLElement {
  const map = el("div", { class: "scene-map" });
  const views = new Map<TokenDocument, TokenView>();
  const addView = (doc: TokenDocument, scene: Scene): TokenView => {
    const view = new TokenView();
    listenToToken(view.element, doc, scene, hud);
    map.append(view.element);
    views.set(doc, view);
    return view;
  };
  redrawOn(HOOKS, () => {
    const { scene } = world.canvas;
    const visible = scene?.tokens.contents.filter(({ object }) => object?.isVisible) ?? [];
    for (const [doc, view] of views) {
      if (visible.includes(doc)) continue;
      view.element.remove();
      views.delete(doc);
    }
    map.hidden = !scene;
    if (hud.object) void (hud.object.controlled && views.has(hud.object.document) ? hud.render() : hud.close());
    if (!scene) return;
    paintScene(map, scene);
    for (const doc of visible) (views.get(doc) ?? addView(doc, scene)).draw(doc);
  });
  world.Hooks.on("refreshToken", ({ document: doc }: Token) => views.get(doc)?.place(doc));
  world.Hooks.on("table.ping", ({ x, y }: { x: number; y: number }) => {
    const ping = el("div", { class: "ping", style: `--x: ${x}; --y: ${y}` });
    ping.addEventListener("animationend", () => ping.remove());
    map.append(ping);
  });
  const onpointerdown = (event: PointerEvent): void => {
    if (closest(event, ".token")) return;
    void hud.close();
    if (event.button === 0 && !event.shiftKey) world.canvas.tokens?.releaseAll();
  };
  const board = el("div", { id: "board", onpointerdown }, map);
  new ResizeObserver(() => void hud.render()).observe(board);
  return board;
}
