import { CONST } from "../../shared/constants";
import type { Scene } from "../documents/scene";
import type { Point } from "./grid";

/** How far along the line, from 0 to 1, the first wall or shut door stands. Infinity if there is none. */
export function firstCollision(scene: Scene, from: Point, to: Point, type: "move" | "sight" = "move"): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const blocking = scene.walls.filter((wall) => wall[type] && !(wall.door && wall.ds === CONST.WALL_DOOR_STATES.OPEN));
  const hits = blocking.map(({ c: [x1, y1, x2, y2] }) => {
    const cross = dx * (y2 - y1) - dy * (x2 - x1);
    const alongPath = ((x1 - from.x) * (y2 - y1) - (y1 - from.y) * (x2 - x1)) / cross;
    const alongWall = ((x1 - from.x) * dy - (y1 - from.y) * dx) / cross;
    return alongPath > 0 && alongPath <= 1 && alongWall >= 0 && alongWall <= 1 ? alongPath : Infinity;
  });
  return Math.min(...hits);
}

/** Where a move ends: its goal, or the last whole step before a wall, which on a slanted path is off the grid. */
export function reachable(scene: Scene, from: Point, to: Point): Point {
  const collision = firstCollision(scene, from, to);
  if (collision === Infinity) return to;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const steps = Math.max(Math.abs(dx), Math.abs(dy)) / scene.grid.size;
  const share = (Math.ceil(collision * steps) - 1) / steps;
  return { x: from.x + dx * share, y: from.y + dy * share };
}
