import type { Data } from "../../shared/objects";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import type { Scene } from "../documents/scene";
import type { Grid, Point } from "./grid";
import { TokenLayer } from "./token-layer";

type Viewport = Partial<Point> & { scale?: number };

const [LEAST_ZOOM, MOST_ZOOM] = [0.1, 3];

/** The state of Foundry's canvas. The table's own page draws it, from hooks. */
export class Canvas {
  ready = false;
  initialized = false;
  /** Undefined in no-canvas mode. */
  tokens?: TokenLayer;
  readonly stage = { pivot: { x: 0, y: 0 }, scale: { x: 1, y: 1 } };
  #scene: Scene | null = null;

  get scene(): Scene | null {
    return this.#scene;
  }

  get id(): string | null {
    return this.#scene?.id ?? null;
  }

  get grid(): Grid | null {
    return this.#scene?.grid ?? null;
  }

  get dimensions(): Data | null {
    return this.#scene?.dimensions ?? null;
  }

  get screenDimensions(): [number, number] {
    return [innerWidth, innerHeight];
  }

  get activeLayer(): TokenLayer | null {
    return this.tokens ?? null;
  }

  async initialize(): Promise<void> {
    if (game.settings.get("core", "noCanvas")) return;
    this.initialized = true;
    this.tokens = new TokenLayer();
    await this.draw(game.scenes.active ?? null);
  }

  async draw(scene: Scene | null = this.#scene): Promise<this> {
    if (!this.tokens) return this;
    if (this.ready) Hooks.callAll("canvasTearDown", this);
    this.ready = false;
    for (const token of this.tokens.placeables) token.destroy();
    this.#scene?.reset();
    this.#scene = scene;
    if (!scene) return this;
    Hooks.callAll("canvasInit", this);
    for (const token of scene.tokens) this.tokens.createObject(token);
    this.pan({ x: scene.width / 2, y: scene.height / 2, scale: 1, ...withoutNulls(scene._source.initial) });
    this.ready = true;
    Hooks.callAll("canvasReady", this);
    return this;
  }

  pan(view: Viewport = {}): void {
    const { pivot, scale: zoom } = this.stage;
    const { x = pivot.x, y = pivot.y, scale = zoom.x } = view;
    Object.assign(pivot, { x, y });
    zoom.x = zoom.y = Math.min(Math.max(scale, LEAST_ZOOM), MOST_ZOOM);
    Hooks.callAll("canvasPan", this, { x, y, scale: zoom.x });
  }

  async animatePan(view: Viewport = {}): Promise<boolean> {
    this.pan(view);
    return true;
  }
}

function withoutNulls(data: Data = {}): Data {
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null));
}

export const canvas = new Canvas();
