// The view jumps and never glides, so each press starts from where the last one ended, in a hidden tab too.
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { arrow } from "../kit/arrow";
import { field, requiredNumber, select, signed, when } from "../kit/fields";
import type { DeckFunction, FunctionFace } from "../kit/functions";
import { option } from "../kit/options";
import type { Numeric } from "../kit/values";

type Way = readonly [x: number, y: number];

const WAYS = {
  up: [0, -1],
  down: [0, 1],
  left: [-1, 0],
  right: [1, 0],
  upLeft: [-1, -1],
  upRight: [1, -1],
  downLeft: [-1, 1],
  downRight: [1, 1],
} as const;
const CENTER = "center";
const AXES = { x: WAYS.right, y: WAYS.down };

const camera = { permission: "Scene.Camera", on: ["canvasReady", "canvasPan"] } satisfies Partial<DeckFunction>;

function requireView(): { x: number; y: number; scale: number; scene: Scene.Implementation } {
  if (!canvas?.ready || !canvas.stage || !canvas.scene) throw new UserError(t("scene.noCanvas"));
  const { pivot, scale } = canvas.stage;
  return { x: pivot.x, y: pivot.y, scale: scale.x, scene: canvas.scene };
}

function panBy([right, down]: Way, squares: number): void {
  const { x, y, scene } = requireView();
  const distance = squares * scene.grid.size;
  canvas?.pan({ x: x + right * distance, y: y + down * distance });
}

/** Zooming out by a percentage takes back zooming in by it. */
function zoomBy(percent: number, times = 1): void {
  const factor = (1 + Math.abs(percent) / 100) ** (Math.sign(percent) * times);
  canvas?.pan({ scale: requireView().scale * factor });
}

function center(scale = requireView().scale): void {
  const { sceneX, sceneY, sceneWidth, sceneHeight } = requireView().scene.dimensions;
  canvas?.pan({ x: sceneX + sceneWidth / 2, y: sceneY + sceneHeight / 2, scale });
}

function fit(): void {
  const { sceneWidth, sceneHeight } = requireView().scene.dimensions;
  center(Math.min(innerWidth / sceneWidth, innerHeight / sceneHeight));
}

interface ZoomSettings {
  mode: string;
  value: Numeric;
}

const valueOf = (own: ZoomSettings): number => requiredNumber(own.value, "scene.percent");

const ZOOMS: Record<string, { face(own: ZoomSettings): Partial<FunctionFace>; press(own: ZoomSettings): void }> = {
  fit: { face: () => ({ label: t("scene.fit"), icon: "fas fa-expand" }), press: fit },
  by: {
    face: (own) => ({
      icon: `fas fa-magnifying-glass-${valueOf(own) < 0 ? "minus" : "plus"}`,
      badge: signed(valueOf(own)),
    }),
    press: (own) => zoomBy(valueOf(own)),
  },
  to: {
    face: (own) => ({ badge: `${valueOf(own)}%`, isOn: zoomFace().value === `${valueOf(own)}%` }),
    press(own) {
      requireView();
      canvas?.pan({ scale: Math.max(valueOf(own), 1) / 100 });
    },
  },
};

function zoomFace(): FunctionFace {
  const value = canvas?.ready ? `${Math.round(requireView().scale * 100)}%` : undefined;
  return { label: t("scene.function.zoom"), value, isIdle: !value };
}

const arrowAlong = ([right, down]: Way): string => arrow((Math.atan2(right, -down) * 180) / Math.PI);

export const pan: DeckFunction<{ direction: string; squares: Numeric }> = {
  ...camera,
  on: ["canvasReady"],
  icon: "fas fa-up-down-left-right",
  settings: () => [
    select("direction", "scene.direction", [...Object.keys(WAYS), CENTER]),
    field("squares", "number", "scene.squares", { default: 3, ...when("direction", ...Object.keys(WAYS)) }),
  ],
  face: ({ direction }) => ({
    label: t("scene.function.pan"),
    icon: direction === CENTER ? "fas fa-arrows-to-dot" : arrowAlong(option<Way>(WAYS, direction)),
    isIdle: !canvas?.ready,
  }),
  press: (own) =>
    own.direction === CENTER
      ? center()
      : panBy(option<Way>(WAYS, own.direction), requiredNumber(own.squares, "scene.squares")),
};

export const zoom: DeckFunction<ZoomSettings> = {
  ...camera,
  icon: "fas fa-magnifying-glass",
  settings: () => [
    select("mode", "scene.zooming", Object.keys(ZOOMS)),
    field("value", "number", "scene.percent", { default: 25, ...when("mode", "by", "to") }),
  ],
  face: (own) => ({ ...zoomFace(), value: undefined, ...option(ZOOMS, own.mode).face(own) }),
  press: (own) => option(ZOOMS, own.mode).press(own),
};

export const zoomDial: DeckFunction<{ step: Numeric }> = {
  ...camera,
  icon: zoom.icon,
  settings: () => [field("step", "number", "functions.percentPerTick", { default: 10 })],
  face: zoomFace,
  pushText: "scene.fit",
  turn: (own, ticks) => zoomBy(requiredNumber(own.step, "functions.percentPerTick"), ticks),
  press: fit,
};

export const panDial: DeckFunction<{ axis: string }> = {
  ...camera,
  on: pan.on,
  icon: pan.icon,
  settings: () => [select("axis", "scene.axis", Object.keys(AXES))],
  face: ({ axis }) => ({
    label: t("scene.function.pan"),
    icon: axis === "y" ? "fas fa-up-down" : "fas fa-left-right",
    isIdle: !canvas?.ready,
  }),
  turn(own, ticks, { pressed }) {
    const [x, y] = option<Way>(AXES, own.axis);
    panBy(pressed ? [y, x] : [x, y], ticks);
  },
};
