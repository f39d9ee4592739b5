// A token's moves: regions split them and may pause them, and during a combat they are recorded.
import { randomID, type Data } from "../../shared/objects";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import { AsyncFunction } from "./macro";
import type { TokenDocument } from "./token-document";

export interface Movement {
  state: "completed" | "pending" | "paused" | "stopped";
}

/** Foundry goes on from a checkpoint once the token has glided there. */
const CHECKPOINT_MS = 50;

function isInside({ shapes }: Data, { x, y }: Data): boolean {
  return shapes.some((box: Data) => x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height);
}

export class Mover {
  movement: Movement = { state: "completed" };
  #wake?: () => void;

  constructor(private readonly token: TokenDocument) {}

  /** False if it fell short. v13 answers at the first checkpoint, and v14 only at the end, however long a pause lasts. */
  move(waypoints: Data[], options: Data): Promise<boolean> {
    this.stop();
    return new Promise((resolve, reject) => {
      const atCheckpoint = (): void => void (game.release.generation < 14 && resolve(true));
      this.#travel(waypoints, options, atCheckpoint).then(resolve, reject);
    });
  }

  pause(): (() => void) | null {
    const { movement } = this;
    if (movement.state !== "pending") return null;
    movement.state = "paused";
    Hooks.callAll("pauseToken", this.token);
    return () => {
      if (movement.state !== "paused") return;
      movement.state = "pending";
      this.#wake?.();
    };
  }

  stop(): boolean {
    if (!["pending", "paused"].includes(this.movement.state)) return false;
    this.movement.state = "stopped";
    this.#wake?.();
    Hooks.callAll("stopToken", this.token);
    return true;
  }

  /** Adds the move to the update that makes it. */
  record(changes: Data, { isUndo, teleport }: Data): void {
    const { _source: from, combatant, movementHistory: history } = this.token;
    const spaces = Math.max(Math.abs(changes.x - from.x), Math.abs(changes.y - from.y)) / this.#grid.size;
    if (isUndo || spaces === 0 || !combatant?.combat?.started) return;
    const movementId = randomID();
    const point = ({ x, y, elevation = from.elevation }: Data, cost: number): Data => ({
      x,
      y,
      elevation,
      cost,
      movementId,
    });
    const start = history.length > 0 ? history : [point(from, 0)];
    changes._movementHistory = [...start, point(changes, teleport ? 0 : spaces * this.#grid.distance)];
  }

  /** Takes back that movement and all after it. */
  async revert(movementId?: string): Promise<boolean> {
    const history = this.token.movementHistory;
    const index = history.findIndex((point) => !movementId || point.movementId === movementId);
    if (index < 0) return false;
    this.stop();
    const { x, y, elevation } = history[Math.max(index - 1, 0)] ?? {};
    const changes = { x, y, elevation, _movementHistory: history.slice(0, index) };
    return (await this.token.update(changes, { isUndo: true, teleport: true })) !== undefined;
  }

  get #grid(): { size: number; distance: number } {
    return this.token.parent?.grid ?? { size: 100, distance: 5 };
  }

  async #travel(waypoints: Data[], options: Data, atCheckpoint: () => void): Promise<boolean> {
    const movement: Movement = (this.movement = { state: "pending" });
    const end = (state: Movement["state"]): boolean => (movement.state = state) === "completed";
    for (const waypoint of waypoints) {
      const { x, y, elevation } = this.token._source;
      const goal: Data = { x, y, elevation, ...waypoint };
      const region = goal.action === "displace" ? undefined : this.#regionEntered(goal);
      if (region) {
        if (!(await this.#go({ ...goal, x: (x + goal.x) / 2, y: (y + goal.y) / 2 }, options))) return end("stopped");
        const event = { name: "tokenMoveIn", user: game.user, data: { token: this.token } };
        for (const { system } of region.behaviors) void new AsyncFunction("event", system.source)(event);
        atCheckpoint();
        await new Promise((done) => setTimeout(done, CHECKPOINT_MS));
        if (movement.state === "paused") await new Promise<void>((done) => (this.#wake = done));
        if (movement.state === "stopped") return false;
      }
      if (!(await this.#go(goal, options))) return end("stopped");
    }
    return end("completed");
  }

  /** Regions here are plain data: rectangles, with scripts for behaviours. Their edge is taken to be halfway. */
  #regionEntered(goal: Data): Data | undefined {
    const { token } = this;
    const [from, to] = [token._source, goal].map(({ x, y }) => token.getCenterPoint({ x, y }));
    return token.parent?._source.regions.find(
      (region: Data) => !isInside(region, from ?? {}) && isInside(region, to ?? {}),
    );
  }

  async #go({ x, y, elevation, action }: Data, options: Data): Promise<boolean> {
    const from = this.token._source;
    const changes: Data = { x, y, elevation };
    if (options.autoRotate && (x !== from.x || y !== from.y)) {
      changes.rotation = ((Math.atan2(y - from.y, x - from.x) * 180) / Math.PI + 270) % 360;
    }
    await this.token.update(changes, { teleport: action === "displace", ...options });
    return this.token._source.x === Math.round(x) && this.token._source.y === Math.round(y);
  }
}
