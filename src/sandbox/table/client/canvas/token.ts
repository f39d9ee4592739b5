import type { Data, Loose } from "../../shared/objects";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import type { Actor } from "../documents/actor";
import type { Combatant } from "../documents/combat";
import type { Scene } from "../documents/scene";
import type { TokenDocument } from "../documents/token-document";
import type { User } from "../documents/user";
import type { Point } from "./grid";
import { isInSight } from "./sight";
import type { TokenLayer } from "./token-layer";
import { firstCollision } from "./walls";

/** The numbers that glide to a new value. The art is animated too, and changes at the end. */
const GLIDING = ["x", "y", "rotation", "width", "height", "alpha"] as const;
type Pose = Record<(typeof GLIDING)[number], number> & { src: string };

const SPACES_PER_SECOND = 6;
const FADE_MS = 250;
const FRAME_MS = 16;

/** A token on the viewed scene. Its data is on `document`. */
export class Token {
  readonly targeted = new Set<User>();
  hover = false;
  destroyed = false;
  #pose: Pose;
  #animation?: number;

  constructor(
    readonly document: TokenDocument,
    readonly layer: TokenLayer,
  ) {
    this.#pose = poseOf(document);
  }

  get id(): string {
    return this.document.id;
  }

  get name(): string {
    return this.document.name;
  }

  get actor(): Actor | null {
    return this.document.actor;
  }

  get scene(): Scene {
    return this.document.parent as Scene;
  }

  get sheet(): Loose {
    return this.document.sheet;
  }

  get x(): number {
    return this.document.x;
  }

  get y(): number {
    return this.document.y;
  }

  get w(): number {
    return this.document.getSize().width;
  }

  get h(): number {
    return this.document.getSize().height;
  }

  get center(): Point {
    return this.document.getCenterPoint();
  }

  get isOwner(): boolean {
    return this.document.isOwner;
  }

  get isVisible(): boolean {
    return game.user.isGM || (!this.document.hidden && isInSight(this));
  }

  get visible(): boolean {
    return this.isVisible;
  }

  get controlled(): boolean {
    return this.layer.controlledObjects.has(this.id);
  }

  get isTargeted(): boolean {
    return this.targeted.has(game.user);
  }

  get combatant(): Combatant | null {
    return this.document.combatant;
  }

  get inCombat(): boolean {
    return this.document.inCombat;
  }

  /** Going from one token to another is a release, then a control, with nothing selected in between. */
  control({ releaseOthers = true } = {}): boolean {
    if (!this.layer.active) return false;
    if (releaseOthers) for (const token of this.layer.controlled) if (token !== this) token.release();
    if (this.controlled) return true;
    if (!this.isOwner || !this.isVisible) return false;
    this.layer.controlledObjects.set(this.id, this);
    this.#announce("controlToken", this, true);
    return true;
  }

  release(): boolean {
    if (this.layer.controlledObjects.delete(this.id)) this.#announce("controlToken", this, false);
    return true;
  }

  setTarget(targeted = true, { releaseOthers = true } = {}): void {
    const { user } = game;
    if (releaseOthers) {
      for (const token of [...user.targets]) if (token !== this) token.setTarget(false, { releaseOthers: false });
    }
    if (targeted === this.isTargeted) return;
    user.targets[targeted ? "add" : "delete"](this);
    this.targeted[targeted ? "add" : "delete"](user);
    this.#announce("targetToken", user, this, targeted);
  }

  checkCollision(destination: Point, { origin = this.center } = {}): boolean {
    return firstCollision(this.scene, origin, destination) !== Infinity;
  }

  refresh(flags: Data = {}): this {
    if (!this.destroyed) Hooks.callAll("refreshToken", this, flags);
    return this;
  }

  destroy(): void {
    clearInterval(this.#animation);
    this.release();
    this.setTarget(false, { releaseOthers: false });
    this._onHoverOut();
    this.destroyed = true;
    this.layer.objects.delete(this.id);
    Hooks.callAll("destroyToken", this);
  }

  _onHoverIn(): void {
    if (this.hover) return;
    this.layer.hover?._onHoverOut();
    this.hover = true;
    this.#announce("hoverToken", this, true);
  }

  _onHoverOut(): void {
    if (!this.hover) return;
    this.hover = false;
    this.#announce("hoverToken", this, false);
  }

  _onUpdate({ animate = true, teleport = false }: Data): void {
    if (!this.isVisible || !this.isOwner) this.release();
    clearInterval(this.#animation);
    const [from, to] = [this.#pose, poseOf(this.document._source)];
    const spaces = Math.hypot(to.x - from.x, to.y - from.y) / this.scene.grid.size;
    const turn = ((to.rotation - from.rotation + 540) % 360) - 180;
    const fades = (["width", "height", "alpha", "src"] as const).some((key) => from[key] !== to[key]);
    const travel = (Math.max(spaces, Math.abs(turn) / 90) / SPACES_PER_SECOND) * 1000;
    const duration = Math.max(travel, fades ? FADE_MS : 0);
    if (!animate || teleport || duration === 0) return this.#show(to);

    const start = performance.now();
    this.#show(from);
    this.#animation = window.setInterval(() => {
      const share = (performance.now() - start) / duration;
      if (share >= 1) clearInterval(this.#animation);
      const between = Object.fromEntries(GLIDING.map((key) => [key, from[key] + (to[key] - from[key]) * share]));
      this.#show(share >= 1 ? to : { ...from, ...between, rotation: from.rotation + turn * share });
    }, FRAME_MS);
  }

  #show(pose: Pose): void {
    this.#pose = pose;
    const { src, ...numbers } = pose;
    Object.assign(this.document, numbers).texture.src = src;
    this.refresh({ refreshPosition: true, refreshRotation: true });
    this.layer.refreshSight();
  }

  #announce(hook: string, ...args: unknown[]): void {
    Hooks.callAll(hook, ...args);
    this.refresh({ refreshState: true });
    if (hook === "controlToken") this.layer.refreshSight();
  }
}

function poseOf({ x, y, rotation, width, height, alpha, texture }: Data): Pose {
  return { x, y, rotation, width, height, alpha, src: texture.src };
}
