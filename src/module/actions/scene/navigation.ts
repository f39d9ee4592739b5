import { sortedByName } from "../../base/names";
import type { Setting } from "../../../form";
import { documentHooks } from "../../base/hooks";
import { t } from "../../base/i18n";
import { isBlank, lookUp } from "../../foundry/lookup";
import { notify, UserError } from "../../base/notify";
import { preloadForEveryone } from "../../foundry/preload";
import { currentScene } from "../../policy/subjects";
import { requireGM } from "../../foundry/writes";
import { picker } from "../kit/fields";
import type { DeckFunction, FunctionFace } from "../kit/functions";
import { pickerOr } from "../kit/options";
import type { Allows, CorePermission } from "../permissions";
import { activateScene, navigate } from "../../foundry/canvas";

type Place = Scene.Implementation;

export const SCENE_HOOKS = [...documentHooks("Scene"), "canvasReady"];

/** A scene's real name may give its secret away. */
export function sceneName(scene: Place): string {
  return game.user.isGM ? scene.name : scene.navName || scene.name;
}

/** Those of the navigation bar come first, in its order. */
export function visibleScenes(allows: Allows): Place[] {
  const isListed = (scene: Place): boolean =>
    scene.visible && allows("Scene.DisplayVisible") && (scene.navigation || allows("Scene.ViewAll"));
  const scenes = sortedByName(game.scenes.filter((scene) => scene.active || scene.isView || isListed(scene)));
  const inBar = scenes.filter(({ navigation }) => navigation).sort((a, b) => a.navOrder - b.navOrder);
  return [...new Set([...inBar, ...scenes])];
}

export function sceneFace(scene: Place): FunctionFace {
  return { label: sceneName(scene), icon: scene.thumb, isOn: scene.isView, badge: scene.active ? "▶" : undefined };
}

async function view(scene: Place, allows: Allows): Promise<unknown> {
  if (!scene.active && !allows("Scene.OpenAny")) throw new UserError(t("keys.denied"));
  if (!canvas?.initialized) throw new UserError(t("scene.noCanvas"));
  return scene.isView || scene.view();
}

async function activate(scene: Place, allows: Allows): Promise<unknown> {
  if (!allows("Scene.Activate")) throw new UserError(t("keys.denied"));
  requireGM();
  return scene.active ? scene.view() : activateScene(scene);
}

export async function preload(scene: Place, allows: Allows): Promise<void> {
  if (!allows("Scene.Activate")) throw new UserError(t("keys.denied"));
  requireGM();
  await preloadForEveryone(scene);
  notify("info", t("scene.preloaded", { name: scene.name }));
}

export const VISITS = {
  view,
  activate,
  viewActivate: (scene: Place, allows: Allows) => (scene.isView ? activate : view)(scene, allows),
};

export function visit(scene: Place, how: (typeof VISITS)["view"], allows: Allows): Promise<unknown> {
  return navigate(() => how(scene, allows));
}

export function navigationFunctions(allows: Allows): Record<string, DeckFunction> {
  const options = (): NonNullable<Setting["options"]> =>
    visibleScenes(allows).map((scene) => ({ value: scene.uuid, label: sceneName(scene) }));

  /** `blank` is what a key with no scene chosen stands for, with the translation key of its name. */
  function bound(
    permission: CorePermission | undefined,
    press: (scene: Place) => unknown,
    face: (scene: Place) => Partial<FunctionFace> = () => ({}),
    blank?: [text: string, find: () => Place | null | undefined],
  ): DeckFunction<{ id: string }> {
    const find = ({ id }: { id: string }): Place =>
      (isBlank(id) && blank?.[1]()) || lookUp(visibleScenes(allows), id, "scene.scene", sceneName);
    return {
      permission,
      icon: "fas fa-map",
      on: SCENE_HOOKS,
      settings: () => [
        blank ? pickerOr("id", "scene.scene.label", blank[0], options()) : picker("id", "scene.scene.label", options()),
      ],
      face: (own) => ({ ...sceneFace(find(own)), ...face(find(own)) }),
      press: (own) => press(find(own)),
    };
  }

  const going = (how: (typeof VISITS)["view"]) => (scene: Place) => visit(scene, how, allows);

  return {
    view: bound(undefined, going(view), undefined, ["scene.activeScene", () => game.scenes.active]),
    activate: bound("Scene.Activate", going(activate), ({ active }) => ({ isOn: active }), [
      "scene.viewedScene",
      currentScene,
    ]),
    viewActivate: bound("Scene.Activate", going(VISITS.viewActivate)),
    preload: bound(
      "Scene.Activate",
      (scene) => preload(scene, allows),
      () => ({ isOn: false, badge: "↓" }),
    ),
  };
}
