import { t } from "../../base/i18n";
import { viewedLevel } from "../../foundry/canvas";
import { availableLevels, LEVEL_HOOKS, viewLevel, type Level } from "../../foundry/levels";
import { select } from "../kit/fields";
import type { DeckFunction } from "../kit/functions";
import { option } from "../kit/options";

const STEPS = { up: 1, down: -1 };

/** It stops at the highest and the lowest. */
function levelAfter(steps: number): Level | undefined {
  const levels = availableLevels();
  const now = levels.findIndex(({ id }) => id === viewedLevel());
  return levels[Math.clamp(now + steps, 0, levels.length - 1)];
}

const shared = {
  permission: "Scene.Camera",
  icon: "fas fa-layer-group",
  on: LEVEL_HOOKS,
} satisfies Partial<DeckFunction>;

export const level: DeckFunction<{ to: string }> = {
  ...shared,
  settings: () => [select("to", "place.levelTo", Object.keys(STEPS))],
  face({ to }) {
    const goal = levelAfter(option(STEPS, to));
    const isThere = !goal || goal.id === viewedLevel();
    return { label: isThere ? t(`place.levelTo.${to}`) : goal.name, icon: `fas fa-turn-${to}`, isIdle: isThere };
  },
  press: ({ to }) => viewLevel(() => levelAfter(option(STEPS, to))),
};

export const levelDial: DeckFunction = {
  ...shared,
  face: () => ({ label: t("scene.function.level"), value: levelAfter(0)?.name, isIdle: availableLevels().length < 2 }),
  turn: (_, ticks) => viewLevel(() => levelAfter(ticks)),
};
