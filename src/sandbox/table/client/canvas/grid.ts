import { CONST } from "../../shared/constants";
import type { Data } from "../../shared/objects";

export interface Point {
  x: number;
  y: number;
}

/** Row and column. */
export interface Offset {
  i: number;
  j: number;
}

const { GRIDLESS, SQUARE, HEXODDR, HEXEVENR, HEXODDQ, HEXEVENQ } = CONST.GRID_TYPES;
const { UP, DOWN, LEFT, RIGHT } = CONST.MOVEMENT_DIRECTIONS;
const HEX_LENGTH = 2 / Math.sqrt(3);
/** Hexagons interlock, so each line of them advances by three quarters of one. */
const HEX_PITCH = 0.75;

export class Grid {
  readonly type: number;
  readonly size: number;
  readonly distance: number;
  readonly units: string;
  readonly columns: boolean;
  readonly even: boolean;
  readonly sizeX: number;
  readonly sizeY: number;

  constructor({ type, size, distance, units }: Data) {
    this.type = type;
    this.size = size;
    this.distance = distance;
    this.units = units;
    this.columns = type === HEXODDQ || type === HEXEVENQ;
    this.even = type === HEXEVENR || type === HEXEVENQ;
    this.sizeX = this.columns ? size * HEX_LENGTH : size;
    this.sizeY = this.isHexagonal && !this.columns ? size * HEX_LENGTH : size;
  }

  get isGridless(): boolean {
    return this.type === GRIDLESS;
  }

  get isSquare(): boolean {
    return this.type === SQUARE;
  }

  get isHexagonal(): boolean {
    return this.type >= HEXODDR;
  }

  getOffset(at: Point | Offset): Offset {
    if ("i" in at) return at;
    if (!this.isHexagonal) return { i: Math.floor(at.y / this.size), j: Math.floor(at.x / this.size) };
    const [along, across] = this.columns ? [at.y, at.x] : [at.x, at.y];
    const line = Math.floor(across / (this.size * HEX_LENGTH * HEX_PITCH));
    const nearestIn = (candidate: number): { offset: Offset; distance: number } => {
      const place = Math.floor(along / this.size + this.#stagger(candidate));
      const offset = this.columns ? { i: place, j: candidate } : { i: candidate, j: place };
      const center = this.getCenterPoint(offset);
      return { offset, distance: Math.hypot(center.x - at.x, center.y - at.y) };
    };
    const [a, b] = [nearestIn(line - 1), nearestIn(line)];
    return a.distance < b.distance ? a.offset : b.offset;
  }

  getTopLeftPoint(at: Point | Offset): Point {
    if (this.isGridless && "x" in at) return { x: at.x, y: at.y };
    const { i, j } = this.getOffset(at);
    if (!this.isHexagonal) return { x: j * this.size, y: i * this.size };
    return this.columns
      ? { x: j * this.sizeX * HEX_PITCH, y: (i - this.#stagger(j)) * this.size }
      : { x: (j - this.#stagger(i)) * this.size, y: i * this.sizeY * HEX_PITCH };
  }

  getCenterPoint(at: Point | Offset): Point {
    const { x, y } = this.getTopLeftPoint(at);
    return this.isGridless ? { x, y } : { x: x + this.sizeX / 2, y: y + this.sizeY / 2 };
  }

  getShiftedOffset(at: Point | Offset, direction: number): Offset {
    const { i, j } = this.getOffset(at);
    let [di, dj] = steps(direction);
    if (this.isHexagonal && di && dj) {
      // One of a hexagon's two diagonal neighbours on each side shares its index.
      const sharing = this.#stagger(this.columns ? j : i) ? 1 : -1;
      if (this.columns && di === sharing) di = 0;
      if (!this.columns && dj === sharing) dj = 0;
    }
    return { i: i + di, j: j + dj };
  }

  getShiftedPoint(point: Point, direction: number): Point {
    if (this.isGridless) {
      const [di, dj] = steps(direction);
      return { x: point.x + dj * this.size, y: point.y + di * this.size };
    }
    const from = this.getTopLeftPoint(point);
    const to = this.getTopLeftPoint(this.getShiftedOffset(point, direction));
    return { x: point.x + to.x - from.x, y: point.y + to.y - from.y };
  }

  /** With Foundry's default rule, under which a diagonal step counts as one. Hexagons are measured as the crow flies. */
  measurePath([from, to]: (Point & { elevation?: number })[]): { distance: number } {
    if (!from || !to) return { distance: 0 };
    const rise = ((to.elevation ?? 0) - (from.elevation ?? 0)) / this.distance;
    const [a, b] = [this.getCenterPoint(from), this.getCenterPoint(to)];
    const sides = [(b.x - a.x) / this.size, (b.y - a.y) / this.size, rise].map(Math.abs);
    const spaces = this.isSquare ? Math.max(...sides) : Math.hypot(...sides);
    return { distance: (this.isGridless ? spaces : Math.round(spaces)) * this.distance };
  }

  #stagger(line: number): number {
    return (line % 2 === 0) === this.even ? 0 : 0.5;
  }
}

function steps(direction: number): [number, number] {
  const has = (flag: number): number => Number((direction & flag) !== 0);
  return [has(DOWN) - has(UP), has(RIGHT) - has(LEFT)];
}
