// The levels of a scene, from Foundry 14. The types know only Foundry 13.
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { navigate, viewedLevel, viewScene } from "./canvas";

export interface Level {
  readonly id: string;
  readonly uuid: string;
  readonly name: string;
}

export const LEVEL_HOOKS = ["canvasReady", "createLevel", "updateLevel", "deleteLevel"];

/** Those of the viewed scene that this user may view, from the lowest. None on Foundry 13. */
export function availableLevels(): Level[] {
  return [...(Object(canvas?.scene).availableLevels ?? [])];
}

/** `choose` runs once the canvas has loaded, so that quick presses add up. */
export function viewLevel(choose: () => Level | undefined): Promise<void> {
  return navigate(async () => {
    if (!canvas?.scene) throw new UserError(t("scene.noCanvas"));
    if (availableLevels().length === 0) throw new UserError(t("place.noLevels"));
    const level = choose();
    if (level && level.id !== viewedLevel()) await viewScene(canvas.scene, level.id);
  });
}
