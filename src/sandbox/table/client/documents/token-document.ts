import { CONST } from "../../shared/constants";
import { getProperty, type Data } from "../../shared/objects";
import { syntheticSource } from "../../shared/world";
import { canvas, DEFAULT_LEVEL } from "../canvas/canvas";
import type { Point } from "../canvas/grid";
import type { Token } from "../canvas/token";
import { reachable } from "../canvas/walls";
import { CONFIG } from "../core/config";
import { game } from "../core/game";
import type { Actor } from "./actor";
import type { Combatant } from "./combat";
import { Document } from "./document";
import { Mover, type Movement } from "./movement";
import type { Scene } from "./scene";

export interface BarAttribute {
  type: "bar" | "value";
  attribute: string;
  value: number;
  max?: number;
  editable: boolean;
}

export class TokenDocument extends Document {
  static override documentName = "Token" as const;
  declare readonly parent: Scene | null;
  declare actorId: string | null;
  declare actorLink: boolean;
  /** While the token animates, its place, size, alpha and art are in between. `_source` has where they end. */
  declare x: number;
  declare y: number;
  declare rotation: number;
  declare lockRotation: boolean;
  declare width: number;
  declare height: number;
  declare elevation: number;
  declare alpha: number;
  declare hidden: boolean;
  declare locked: boolean;
  declare disposition: number;
  declare displayName: number;
  declare displayBars: number;
  declare texture: Data;
  declare bar1: { attribute: string | null };
  declare bar2: { attribute: string | null };
  declare sight: Data;
  declare light: Data;
  #synthetic?: Actor;
  readonly #mover = new Mover(this);

  static override migrateData(source: Data): Data {
    if (game.release.generation < 14) return source;
    if (Array.isArray(source.detectionModes)) {
      source.detectionModes = Object.fromEntries(source.detectionModes.map(({ id, ...mode }: Data) => [id, mode]));
    }
    return { level: DEFAULT_LEVEL, depth: 1, ...source };
  }

  static async createCombatants(tokens: TokenDocument[]): Promise<Combatant[]> {
    if (!game.combat && !game.user.isGM)
      throw new Error("There is no active Encounter in your currently viewed Scene.");
    const combat = game.combat ?? (await CONFIG.Combat.documentClass.create({ scene: canvas.scene?.id, active: true }));
    const data = tokens
      .filter((token) => !token.inCombat)
      .map(({ id, parent, actorId, hidden }) => ({ tokenId: id, sceneId: parent?.id, actorId, hidden }));
    return combat.createEmbeddedDocuments("Combatant", data);
  }

  static async deleteCombatants(tokens: TokenDocument[]): Promise<Combatant[]> {
    const ids = tokens.flatMap((token) => token.combatant?.id ?? []);
    return (await game.combat?.deleteEmbeddedDocuments("Combatant", ids)) ?? [];
  }

  get baseActor(): Actor | null {
    return game.actors.get(this.actorId) ?? null;
  }

  get actor(): Actor | null {
    const base = this.baseActor;
    if (!base || this.actorLink) return base;
    if (!this.#synthetic) {
      const source = syntheticSource(base._source, this._source.delta);
      this.#synthetic = new CONFIG.Actor.documentClass(source, { parent: this, stored: true }) as Actor;
      this.#synthetic._safePrepareData();
    }
    return this.#synthetic;
  }

  get isLinked(): boolean {
    return this.actorLink;
  }

  get isSecret(): boolean {
    return this.disposition === CONST.TOKEN_DISPOSITIONS.SECRET && !this.testUserPermission(game.user, "OBSERVER");
  }

  /** Null off the viewed scene or level. */
  get object(): Token | null {
    return (this.parent?.isView && canvas.tokens?.get(this.id)) || null;
  }

  get combatant(): Combatant | null {
    return game.combat?.getCombatantsByToken(this)[0] ?? null;
  }

  get inCombat(): boolean {
    return this.combatant !== null;
  }

  get movement(): Movement {
    return this.#mover.movement;
  }

  get movementHistory(): Data[] {
    return this._source._movementHistory;
  }

  /** Puts it on the canvas or takes it off, by its level. */
  redraw(): void {
    const isViewed = this.parent?.isView && (!canvas.level || canvas.level.id === this._source.level);
    if (!isViewed) this.object?.destroy();
    else if (!this.object) canvas.tokens?.createObject(this);
  }

  /** Rebuilds an unlinked actor after its base actor or the delta changed. */
  refreshActor(): void {
    if (!this.#synthetic || !this.baseActor) return;
    this.#synthetic._source = syntheticSource(this.baseActor._source, this._source.delta);
    this.#synthetic.reset();
  }

  hasStatusEffect(statusId: string): boolean {
    return this.actor?.statuses.has(statusId) ?? false;
  }

  getBarAttribute(barName: string, { alternative }: { alternative?: string } = {}): BarAttribute | null {
    const attribute = alternative || (this as Data)[barName]?.attribute;
    if (!attribute || !this.actor) return null;
    const data = getProperty(this.actor.system, attribute);
    const isStored = (path: string): boolean => getProperty(this.actor?._source.system, path) !== undefined;
    if (data == null || data === "") return null;
    if (typeof data !== "object") {
      return isNaN(data) ? null : { type: "value", attribute, value: Number(data), editable: isStored(attribute) };
    }
    if (!("value" in data && "max" in data)) return null;
    const [value, max] = [parseInt(data.value || 0), parseInt(data.max || 0)];
    return { type: "bar", attribute, value, max, editable: isStored(`${attribute}.value`) };
  }

  getSize({ width = this.width, height = this.height }: Data = {}): { width: number; height: number } {
    const { sizeX = 100, sizeY = 100 } = this.parent?.grid ?? {};
    return { width: width * sizeX, height: height * sizeY };
  }

  getCenterPoint({ x = this.x, y = this.y, ...size }: Data = {}): Point {
    const { width, height } = this.getSize(size);
    return { x: x + width / 2, y: y + height / 2 };
  }

  async toggleCombatant({ active = !this.inCombat } = {}): Promise<boolean> {
    await (active ? TokenDocument.createCombatants([this]) : TokenDocument.deleteCombatants([this]));
    return this.inCombat;
  }

  move(waypoints: Data | Data[], options: Data = {}): Promise<boolean> {
    return this.#mover.move([waypoints].flat(), options);
  }

  /** Gives the function that lets it go on. */
  pauseMovement(): (() => void) | null {
    return this.#mover.pause();
  }

  stopMovement(): boolean {
    return this.#mover.stop();
  }

  revertRecordedMovement(movementId?: string): Promise<boolean> {
    return this.#mover.revert(movementId);
  }

  /** A plain update of `sight.visionMode` leaves out the look that belongs to the mode. */
  async updateVisionMode(visionMode: string, defaults = true): Promise<this | undefined> {
    const mode = CONFIG.Canvas.visionModes[visionMode];
    if (!mode) throw new Error("The provided vision mode does not exist in CONFIG.Canvas.visionModes");
    return this.update({ sight: { visionMode, ...(defaults && mode.vision.defaults) } });
  }

  override async _preUpdate(changes: Data, options: Data): Promise<void> {
    if (typeof changes.rotation === "number") changes.rotation = ((changes.rotation % 360) + 360) % 360;
    if (!("x" in changes || "y" in changes) || !this.parent) return;
    const { x, y, width, height } = this._source;
    const from = this.getCenterPoint({ x, y, width, height });
    const wanted = this.getCenterPoint({ x, y, ...changes, width, height });
    const to =
      options.teleport || options.constrainOptions?.ignoreWalls ? wanted : reachable(this.parent, from, wanted);
    Object.assign(changes, { x: Math.round(x + to.x - from.x), y: Math.round(y + to.y - from.y) });
    this.#mover.record(changes, options);
  }

  override _onCreate(): void {
    this.redraw();
  }

  override _onUpdate(changes: Data, options: Data): void {
    if ("delta" in changes || "actorId" in changes) this.refreshActor();
    if ("level" in changes) this.redraw();
    this.object?._onUpdate(options);
  }

  override _onDelete(_options: Data, userId: string): void {
    this.object?.destroy();
    if (userId === game.userId) void TokenDocument.deleteCombatants([this]);
  }
}
