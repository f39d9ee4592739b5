import { CONST } from "./constants";
import { isPlainObject, type Data } from "./objects";

const HOW_TO_EXPORT = "In Foundry, right-click the actor in the sidebar and choose Export Data.";

/** Reads a JSON file however an editor or a shell saved it: UTF-8 or UTF-16, with or without a byte order mark. */
export function parseJsonFile(bytes: Uint8Array, fileName: string): unknown {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  let text: string;
  try {
    text = new TextDecoder(littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${fileName} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  }
  if (!text.trim()) throw new Error(`${fileName} is empty.`);
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`${fileName} is not valid JSON: ${(cause as Error).message}.`, { cause });
  }
}

/** An exported actor's source, without the id and folder that it had in its own world. */
export function parseActorFile(bytes: Uint8Array, fileName: string): Data {
  const data = parseJsonFile(bytes, fileName);
  const problem = actorProblem(data);
  if (problem) throw new Error(`${fileName} is not an exported actor: ${problem}. ${HOW_TO_EXPORT}`);
  const { _id, folder, ...source } = data as Data;
  return source;
}

function actorProblem(data: unknown): string | undefined {
  if (!isPlainObject(data)) return "it does not hold a single JSON object";
  const missing = ["name", "type"].find((field) => typeof data[field] !== "string" || !data[field]);
  if (missing) return `it has no "${missing}"`;
  if (!isPlainObject(data.system)) return 'it has no "system" data';
  if (!("prototypeToken" in data || "items" in data) && "effects" in data) return "it looks like an item";
  if ("prototypeToken" in data && !isPlainObject(data.prototypeToken)) return '"prototypeToken" is not an object';
  const isList = (value: unknown): boolean => Array.isArray(value) && value.every(isPlainObject);
  const broken = ["items", "effects"].find((field) => !isList(data[field] ?? []));
  return broken && `"${broken}" is not a list of objects`;
}

/** Players own the characters, and nothing else. */
export function playerOwnership(actor: Data, playerIds: string[]): Data {
  const owners = actor.type === "character" ? playerIds : [];
  return { default: 0, ...Object.fromEntries(owners.map((id) => [id, CONST.DOCUMENT_OWNERSHIP_LEVELS.OWNER])) };
}

/** The first place, in reading order, where a token fits with a space around it. */
export function freeSpot(scene: Data, { width, height }: Data): { x: number; y: number } {
  const { size } = scene.grid;
  const clashes = (x: number, y: number): boolean =>
    scene.tokens.some(
      (other: Data) =>
        x < other.x + (other.width + 1) * size &&
        other.x < x + (width + 1) * size &&
        y < other.y + (other.height + 1) * size &&
        other.y < y + (height + 1) * size,
    );
  for (let y = size; ; y += size) {
    for (let x = size; x === size || x + (width + 1) * size <= scene.width; x += size) {
      if (!clashes(x, y)) return { x, y };
    }
  }
}
