// The keys of one page are converted together, since numbered ones become a pool.
import { isRecord, setPath } from "../form";
import type { ActionId } from "../link/names";
import { audio } from "./actions/audio";
import { combattracker } from "./actions/combat";
import { macro } from "./actions/macro";
import { other } from "./actions/other";
import { scene } from "./actions/scene";
import { token } from "./actions/token";
import type { Json } from "./archive";
import { lost, OldKey, type Flat, type NewKey, type Rule, type Slot } from "./old-key";
import { orRefusal, Refusal, type Remark } from "./remarks";

export const MATERIAL_DECK = "com.material-foundry.material-deck";
const VERSION_1 = "com.cdeenen.materialdeck";

const ACTIONS: Record<string, Rule> = {
  ...{ token, combattracker, macro, audio, scene, other },
  custom: lost("custom"),
  external: lost("external"),
};

export interface Placed {
  uuid: string;
  settings: unknown;
  /** What the user typed in the Stream Deck app. */
  title: string;
  /** Whether the user gave it an image there, which the app shows in place of the plugin's. */
  hasImage: boolean;
  kind: "key" | "dial" | "step";
}

/** Without `action`, the key stays as it was, and `remarks` say why. */
export interface Outcome {
  action?: ActionId;
  settings?: Json;
  remarks: Remark[];
}

export function isMaterialDeck(uuid: unknown): uuid is string {
  return typeof uuid === "string" && [MATERIAL_DECK, VERSION_1].some((plugin) => uuid.startsWith(`${plugin}.`));
}

function read({ uuid, kind }: Placed, key: OldKey): NewKey | Slot {
  if (uuid.startsWith(VERSION_1)) throw new Refusal("lost.version1");
  if (kind === "dial") throw new Refusal("lost.dial");
  const name = uuid.slice(MATERIAL_DECK.length + 1);
  const rule = Object.hasOwn(ACTIONS, name) ? ACTIONS[name] : undefined;
  const result = (rule ?? lost("action"))(key);
  if (kind === "step" && isSlot(result)) throw new Refusal("lost.byNumber");
  return result;
}

function isSlot(result: NewKey | Slot | Refusal): result is Slot {
  return "list" in result;
}

/** Gives the pool that one of these slots joins. A key that scrolls a list joins the first pool that shows it. */
function poolsOf(slots: Slot[]): (slot: Slot) => Flat | Refusal {
  const numbersIn = new Map<string, Set<number>>();
  const firstOf = new Map<string, Flat>();
  for (const { list, pool, nr = 0 } of slots) {
    if (!pool) continue;
    const id = JSON.stringify(pool);
    numbersIn.set(id, (numbersIn.get(id) ?? new Set<number>()).add(nr));
    if (!firstOf.has(list)) firstOf.set(list, pool);
  }
  // A pool starts at the top of its list and leaves nothing out, so the numbers must do the same.
  const countsUp = (numbers: Set<number>): boolean => [...numbers].every((_, index) => numbers.has(index + 1));
  const whole = new Set([...numbersIn].flatMap(([id, numbers]) => (countsUp(numbers) ? id : [])));

  return ({ list, pool = firstOf.get(list) }) => {
    if (!pool) return new Refusal("lost.offsetAlone");
    return whole.has(JSON.stringify(pool)) ? pool : new Refusal("lost.byNumber");
  };
}

function lookOf(key: OldKey, { title, hasImage }: Placed, { action }: NewKey): Flat {
  const color = (name: string): string | undefined => key.text(`colors.${name}`).toLowerCase() || undefined;
  const isOff = (part: string): false | undefined => (key.value(`display.${part}`) === false ? false : undefined);
  // Deckhand would read what is between these as an expression.
  const isPlain = !title.includes("{{");
  if (!isPlain) key.drop("title");
  if (hasImage) key.note("ownImage");
  return {
    "look.title": (isPlain && title) || undefined,
    iconOverride: key.text("iconOverride") || undefined,
    ...{ "colors.on": color("on"), "colors.off": color("off"), "colors.background": color("background") },
    ...(action !== "token" &&
      action !== "combattracker" && { "display.icon": isOff("icon"), "display.label": isOff("name") }),
  };
}

function nested(flat: Flat): Json {
  const settings: Json = {};
  for (const [id, value] of Object.entries(flat))
    if (value !== undefined) setPath(settings, id, structuredClone(value));
  return settings;
}

export function convertKeys(page: Placed[]): Outcome[] {
  const keys = page.map((placed) => {
    const key = new OldKey(isRecord(placed.settings) ? placed.settings : {});
    return { placed, key, result: orRefusal(() => read(placed, key)) };
  });
  const poolFor = poolsOf(keys.map(({ result }) => result).filter(isSlot));

  return keys.map(({ placed, key, result }): Outcome => {
    if (result instanceof Refusal) return { remarks: [result] };
    if (!isSlot(result)) {
      const settings = nested({ ...lookOf(key, placed, result), ...result.settings });
      return { action: result.action, settings, remarks: key.notes };
    }
    const pool = poolFor(result);
    if (pool instanceof Refusal) return { remarks: [pool] };
    key.note(result.pool ? "pool" : "offset");
    return { action: "hud", settings: nested(pool), remarks: key.notes };
  });
}
