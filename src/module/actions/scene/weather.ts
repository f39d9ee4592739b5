import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { edit } from "../../effects/edits";
import { isNavigating, navigate } from "../../foundry/canvas";
import { currentScene } from "../../policy/subjects";
import type { PressData } from "../../api/deck-action";
import { field, wrap } from "../kit/fields";
import type { DeckFunction, FunctionFace } from "../kit/functions";
import { SCENE_HOOKS } from "./navigation";

const [NEXT, CLEAR] = ["next", "none"];
const ICONS: Record<string, string> = {
  "": "sun",
  leaves: "leaf",
  rain: "cloud-rain",
  rainStorm: "cloud-showers-heavy",
  fog: "smog",
  snow: "snowflake",
  blizzard: "wind",
};

/** The label of each, by the value that a scene stores. Modules add their own. */
function weathers(): Map<string, string> {
  const effects = Object.entries<{ label?: string }>({ ...CONFIG.weatherEffects });
  return new Map([
    ["", t("place.clear")],
    ...effects.map(([id, { label }]): [string, string] => [id, game.i18n.localize(label ?? id)]),
  ]);
}

function storedAs(id: string): string {
  const stored = id === CLEAR ? "" : id;
  if (!weathers().has(stored)) throw new UserError(t("place.noWeather", { wanted: id }));
  return stored;
}

function stepFrom(now: string, steps: number): string {
  const ids = [...weathers().keys()];
  return ids[wrap(Math.max(ids.indexOf(now), 0) + steps, ids.length)] ?? "";
}

async function change({ press }: PressData, after: (now: string) => string): Promise<void> {
  const scene = isNavigating() ? await navigate(currentScene) : currentScene();
  if (!scene) throw new UserError(t("scene.none"));
  await edit(scene, ["weather"], () => scene.update({ weather: after(scene.weather ?? "") }), press);
}

function faceOf(id: string): FunctionFace {
  const now = currentScene()?.weather ?? "";
  const shown = id === NEXT ? now : storedAs(id);
  return {
    label: weathers().get(shown) ?? shown,
    icon: `fas fa-${ICONS[shown] ?? "cloud"}`,
    isOn: id === NEXT ? now !== "" : now === shown,
    isIdle: !currentScene(),
  };
}

const shared = { permission: "Scene.Weather", icon: "fas fa-cloud", on: SCENE_HOOKS } satisfies Partial<DeckFunction>;

export const weather: DeckFunction<{ id: string }> = {
  ...shared,
  settings() {
    const named = [...weathers()].map(([id, label]) => ({ value: id || CLEAR, label }));
    const options = [{ value: NEXT, label: t("place.nextWeather") }, ...named];
    return [field("id", "select", "scene.function.weather", { options })];
  },
  face: ({ id }) => ({ ...faceOf(id), badge: id === NEXT ? "»" : undefined }),
  press: ({ id }, data) =>
    change(data, (now) => (id === NEXT ? stepFrom(now, 1) : now === storedAs(id) ? "" : storedAs(id))),
};

export const weatherDial: DeckFunction = {
  ...shared,
  pushText: "place.clear",
  face: () => faceOf(NEXT),
  turn: (_, ticks, data) => change(data, (now) => stepFrom(now, ticks)),
  press: (_, data) => change(data, () => ""),
};
