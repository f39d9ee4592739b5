import { doing, type Flat, type NewKey, type OldKey, type Rule, type Slot } from "../old-key";

const VISITS = { view: "view", activate: "activate", activateViewed: "viewActivate" };
const WAYS = ["up", "down", "left", "right", "upLeft", "upRight", "downLeft", "downRight"];
const ZOOM_PERCENT = 25;

/** By how a scene is chosen, the filter of the pool that lists the same ones. */
const LISTS: Record<string, Flat> = {
  visible: { "filter.rule1.kind": "exclude", "filter.rule1.conditions": "navigation: false" },
  any: {},
};

function sceneControl(key: OldKey): NewKey | Slot {
  const [how, hold] = [key.text("selectionMode"), key.text("onHold") || "doNothing"];
  const isListed = Object.hasOwn(LISTS, how);
  if (hold !== "doNothing" && !(isListed && hold === "preload")) key.drop("onHold");
  if (isListed) {
    const own = { "scenes.press": key.pick("onPress", VISITS), "scenes.preload": hold === "preload" || undefined };
    return { list: "scenes", pool: { source: "scenes", ...own, ...LISTS[how] }, nr: key.number("nr") };
  }
  if (how !== "active")
    return doing("scene", key.pick("onPress", { ...VISITS, preload: "preload" }), {
      id: key.document("selectionMode"),
    });
  if (key.oneOf("onPress", "view", "doNothing") === "doNothing") key.note("views");
  return doing("scene", "view");
}

const percent = (share: number): number => Math.round(share * 100);

const DARKNESS: Record<string, Rule<Flat>> = {
  value: (key) => ({ mode: "to", value: percent(key.number("value")) }),
  incDec: (key) => ({ mode: "by", value: percent(key.number("increase")) }),
  transitionDay: () => ({ mode: "to", value: 0 }),
  transitionNight: () => ({ mode: "to", value: 100 }),
};

function zoom(key: OldKey, sign: number): NewKey {
  const value = sign * key.number("distance") * ZOOM_PERCENT;
  key.note("zoom", { percent: Math.abs(value) });
  return doing("scene", "zoom", { mode: "by", value });
}

const MOVES: Record<string, Rule> = {
  ...Object.fromEntries(
    WAYS.map((direction) => [
      direction,
      (key: OldKey) => doing("scene", "pan", { direction, squares: key.number("distance") }),
    ]),
  ),
  center: () => doing("scene", "pan", { direction: "center" }),
  zoomIn: (key) => zoom(key, 1),
  zoomOut: (key) => zoom(key, -1),
};

const FUNCTIONS: Record<string, Rule> = {
  sceneControl: (key) => sceneControl(key.at("sceneControl")),
  offset: () => ({ list: "scenes" }),
  darkness: (key) =>
    doing("scene", "darkness", {
      ...key.at("darkness").follow("mode", DARKNESS),
      seconds: key.number("darkness.animation") / 1000,
    }),
  moveCanvas: (key) => key.at("moveCanvas").follow("direction", MOVES),
};

export const scene: Rule = (key) => key.follow("function", FUNCTIONS);
