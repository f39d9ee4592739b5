import type { PressData } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { currentScene } from "../../policy/subjects";
import { requireGM, writeOwned } from "../../foundry/writes";
import { field, optionalNumber, requiredNumber, select, signed, when } from "../kit/fields";
import type { DeckFunction, FunctionFace } from "../kit/functions";
import { option, percentOf } from "../kit/options";
import type { Numeric } from "../kit/values";
import { SCENE_HOOKS } from "./navigation";
import { isNavigating, navigate } from "../../foundry/canvas";

const FADE_SECONDS = 2;

interface DarknessSettings {
  mode: string;
  value: Numeric;
  seconds: Numeric;
}

const valueOf = (own: DarknessSettings): number => requiredNumber(own.value, "scene.percent");
const isNight = (level: number): boolean => level >= 50;
const dayOrNight = (level: number): number => (isNight(level) ? 0 : 100);

const MODES: Record<string, (level: number, own: DarknessSettings) => number> = {
  toggle: dayOrNight,
  to: (_, own) => valueOf(own),
  by: (level, own) => level + valueOf(own),
};

/** During a fade the scene holds a level in between, and its stored data the one that it is going to. */
function darknessOf(scene: Scene.Implementation): number {
  return percentOf(scene._source.environment.darknessLevel * 100);
}

async function darken({ press, ticks }: PressData, levelAfter: (level: number) => number, seconds = 0): Promise<void> {
  requireGM();
  // A press on the way to another scene means that one. A turn may only have waited for the turn before it.
  const isAhead = ticks === undefined && isNavigating();
  const scene = isAhead
    ? await navigate(currentScene)
    : ((await press.shown<Scene.Implementation>()) ?? currentScene());
  if (!scene) throw new UserError(t("scene.none"));
  const write = (): Promise<unknown> => {
    if (scene.environment.darknessLock) throw new UserError(t("scene.locked"));
    const darknessLevel = percentOf(levelAfter(darknessOf(scene))) / 100;
    return scene.update({ environment: { darknessLevel } }, seconds > 0 ? { animateDarkness: seconds * 1000 } : {});
  };
  await writeOwned(scene, write, press);
}

function darknessFace(): FunctionFace {
  const scene = currentScene();
  const label = t("scene.function.darkness");
  if (!scene) return { label, isIdle: true };
  const level = darknessOf(scene);
  const thing = { id: scene.uuid, view: scene.uuid, value: scene };
  if (scene.environment.darknessLock) return { label, level, thing, icon: "fas fa-lock", isIdle: true };
  return { label, level, thing, icon: isNight(level) ? "fas fa-moon" : "fas fa-sun" };
}

const shared = { permission: "Scene.Darkness", icon: "fas fa-moon", on: SCENE_HOOKS } satisfies Partial<DeckFunction>;

export const darkness: DeckFunction<DarknessSettings> = {
  ...shared,
  settings: () => [
    select("mode", "scene.darkening", Object.keys(MODES)),
    field("value", "number", "scene.percent", { default: 10, ...when("mode", "to", "by") }),
    field("seconds", "number", "scene.seconds", { default: FADE_SECONDS, min: 0 }),
  ],
  face(own) {
    const face = darknessFace();
    if (own.mode === "by") return { ...face, badge: signed(valueOf(own)) };
    if (own.mode === "to") return { ...face, badge: `${valueOf(own)}%`, isOn: face.level === percentOf(valueOf(own)) };
    return { ...face, label: t(isNight(face.level ?? 0) ? "scene.night" : "scene.day") };
  },
  press: (own, data) =>
    darken(data, (level) => option(MODES, own.mode)(level, own), optionalNumber(own.seconds, "scene.seconds")),
};

export const darknessDial: DeckFunction<{ step: Numeric }> = {
  ...shared,
  settings: () => [field("step", "number", "functions.percentPerTick", { default: 5 })],
  face() {
    const face = darknessFace();
    return { ...face, value: face.level === undefined ? undefined : `${face.level}%` };
  },
  pushText: "scene.darkening.toggle",
  turn: (own, ticks, data) =>
    darken(data, (level) => level + ticks * requiredNumber(own.step, "functions.percentPerTick")),
  press: (_, data) => darken(data, dayOrNight, FADE_SECONDS),
};
