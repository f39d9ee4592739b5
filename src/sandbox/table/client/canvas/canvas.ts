import type { Data } from "../../shared/objects";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import type { Scene } from "../documents/scene";
import type { Grid, Point } from "./grid";
import { TokenLayer } from "./token-layer";

type Viewport = Partial<Point> & { scale?: number };

const [LEAST_ZOOM, MOST_ZOOM] = [0.1, 3];
/** Taking a scene down and loading the next one's textures each take this long. Real ones take seconds. */
const STAGE_MS = 25;
export const DEFAULT_LEVEL = "defaultLevel0000";

const stage = (): Promise<void> => new Promise((done) => setTimeout(done, STAGE_MS));

/** The state of Foundry's canvas. The table's own page draws it, from hooks. */
export class Canvas {
  ready = false;
  initialized = false;
  loading = false;
  /** From v14. Here a level is only the id that its tokens name, and none is visible from another. */
  declare level?: { id: string } | null;
  /** Undefined in no-canvas mode. */
  tokens?: TokenLayer;
  /** A ping that is drawn here is seen by this user alone. The hook is the table's own. */
  readonly controls = { drawPing: async (at: Point): Promise<boolean> => Hooks.callAll("table.ping", at) };
  readonly stage = { pivot: { x: 0, y: 0 }, scale: { x: 1, y: 1 } };
  #scene: Scene | null = null;
  #drawing: Promise<unknown> = Promise.resolve();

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
    return this.tokens?.active ? this.tokens : null;
  }

  async initialize(): Promise<void> {
    if (game.settings.get("core", "noCanvas")) return;
    this.initialized = true;
    this.tokens = new TokenLayer();
    await this.draw(game.scenes.active ?? null);
  }

  /** One at a time. The old scene stays for a while, and then the new one is there with no tokens yet. */
  async draw(scene: Scene | null = this.#scene, level = this.level?.id): Promise<this> {
    const { tokens } = this;
    if (!tokens) return this;
    this.loading = true;
    const drawing = (this.#drawing = this.#drawing.then(() => this.#draw(tokens, scene, level)));
    await drawing;
    return this;
  }

  async #draw(tokens: TokenLayer, scene: Scene | null, level = DEFAULT_LEVEL): Promise<void> {
    const wasReady = this.ready;
    [this.ready, this.loading] = [false, true];
    if (wasReady) {
      Hooks.callAll("canvasTearDown", this);
      for (const token of tokens.placeables) token.destroy();
      await stage();
    }
    this.#scene?.reset();
    this.#scene = scene;
    if (game.release.generation >= 14) this.level = scene && { id: level };
    if (!scene) return void (this.loading = false);
    Hooks.callAll("canvasInit", this);
    if (game.ready) await stage();
    for (const token of scene.tokens) token.redraw();
    this.pan({ x: scene.width / 2, y: scene.height / 2, scale: 1, ...withoutNulls(scene._source.initial) });
    [this.ready, this.loading] = [true, false];
    Hooks.callAll("canvasReady", this);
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
