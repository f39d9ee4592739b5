import type { Data } from "../../shared/objects";
import { completeSource } from "../../shared/schema";
import { canvas, DEFAULT_LEVEL } from "../canvas/canvas";
import { Grid } from "../canvas/grid";
import type { Collection } from "../core/collection";
import { game } from "../core/game";
import { notify } from "../core/notify";
import { Document } from "./document";
import type { Level, WallDocument } from "./plain-documents";
import type { TokenDocument } from "./token-document";

/** A change to any of these draws the canvas again. */
const REDRAWN = ["grid", "width", "height", "background"];

export class Scene extends Document {
  static override documentName = "Scene" as const;
  declare active: boolean;
  declare navigation: boolean;
  declare navName: string;
  declare width: number;
  declare height: number;
  declare thumb: string | null;
  declare background: { src: string | null };
  declare backgroundColor: string;
  declare environment: Data;
  declare grid: Grid;
  declare tokens: Collection<TokenDocument>;
  declare walls: Collection<WallDocument>;

  declare levels: Collection<Level>;

  /** From v14, lowest first. With token vision, a player has only those on which they observe a token. */
  get availableLevels(): Set<Level> | undefined {
    if (game.release.generation < 14) return undefined;
    const observed = this.tokens.filter((token) => token.testUserPermission(game.user, "OBSERVER"));
    const isOpen = ({ id }: Level): boolean =>
      game.user.isGM || !this._source.tokenVision || observed.some(({ _source }) => _source.level === id);
    return new Set(this.levels.filter(isOpen).sort((a, b) => a._source.sort - b._source.sort));
  }

  get isView(): boolean {
    return canvas.scene === this;
  }

  get thumbnail(): string | null {
    return this.thumb;
  }

  get dimensions(): Data {
    const { width, height } = this;
    const { size, distance, units } = this.grid;
    const rect = { x: 0, y: 0, width, height };
    const inner = { sceneX: 0, sceneY: 0, sceneWidth: width, sceneHeight: height, sceneRect: rect };
    return { width, height, size, distance, units, distancePixels: size / distance, rect, ...inner };
  }

  /** From v14 every scene has a level. */
  static override migrateData(source: Data): Data {
    if (game.release.generation < 14 || source.levels?.length > 0) return source;
    return { ...source, levels: [completeSource("Level", { _id: DEFAULT_LEVEL, name: "Ground" })] };
  }

  override prepareBaseData(): void {
    this.grid = new Grid(this._source.grid);
  }

  /** For this client alone. */
  async view({ level }: { level?: string } = {}): Promise<this> {
    const isOtherLevel = canvas.level && level && level !== canvas.level.id;
    if (canvas.loading)
      notify("warn", "You cannot switch Scenes until resources finish loading for your current view.");
    else if (!this.isView || isOtherLevel) await canvas.draw(this, level ?? DEFAULT_LEVEL);
    return this;
  }

  /** For everyone. Resolves before any canvas has drawn it. */
  async activate(): Promise<this> {
    await Scene.updateDocuments(game.scenes.map((scene) => ({ _id: scene.id, active: scene === this })));
    return this;
  }

  override async _preUpdate({ environment }: Data): Promise<void> {
    if (environment && (environment.darknessLock ?? this.environment.darknessLock)) delete environment.darknessLevel;
  }

  override _onUpdate(changes: Data): void {
    if (changes.active) void this.view();
    else if (this.isView && REDRAWN.some((field) => field in changes)) void canvas.draw(this);
  }

  override _onDelete(): void {
    if (this.isView) void canvas.draw(game.scenes.active ?? null, DEFAULT_LEVEL);
  }
}
