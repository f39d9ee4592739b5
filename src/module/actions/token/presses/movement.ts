import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { requirePlaced, requireToken } from "../../../policy/subjects";
import { edit, type Acting } from "../../../effects/edits";
import { arrow } from "../../kit/arrow";
import { field, requiredNumber, select, wrap } from "../../kit/fields";
import type { Numeric } from "../../kit/values";
import type { TokenPress } from "./press";
import { settledCenter } from "../../../foundry/animation";
import { moveToken } from "../../../foundry/movement";

const DIRECTIONS = {
  up: { name: "UP", angle: 0 },
  down: { name: "DOWN", angle: 180 },
  left: { name: "LEFT", angle: 270 },
  right: { name: "RIGHT", angle: 90 },
  upLeft: { name: "UP_LEFT", angle: 315 },
  upRight: { name: "UP_RIGHT", angle: 45 },
  downLeft: { name: "DOWN_LEFT", angle: 225 },
  downRight: { name: "DOWN_RIGHT", angle: 135 },
} as const;

function directionOf(name: string): (typeof DIRECTIONS)[keyof typeof DIRECTIONS] {
  const direction = Object.entries(DIRECTIONS).find(([each]) => each === name)?.[1];
  if (!direction) throw new UserError(t("kit.unknownChoice", { value: name }));
  return direction;
}

async function step(subject: Acting, direction: CONST.MOVEMENT_DIRECTIONS): Promise<void> {
  const token = requireToken(subject);
  const write = async (): Promise<void> => {
    const grid = token.parent?.grid;
    if (!grid) throw new UserError(t("common.noToken"));
    // While a token glides, its document holds a place in between.
    const { x, y } = token._source;
    const origin = settledCenter(token);
    const goal = grid.getShiftedPoint(origin, direction);
    // Foundry would stop the token at the wall, off the grid.
    if (!game.user.isGM && requirePlaced(subject).checkCollision(goal, { origin }))
      throw new UserError(t("token.wall"));
    const waypoint = { x: Math.round(x + goal.x - origin.x), y: Math.round(y + goal.y - origin.y) };
    const outcome = await moveToken(token, waypoint);
    if (outcome !== "moved") throw new UserError(t(`canvas.${outcome}`));
  };
  await edit(token, ["x", "y"], write, subject.press);
}

export async function turn(subject: Acting, angleAfter: (angle: number) => number): Promise<void> {
  const token = requireToken(subject);
  const write = (): Promise<unknown> => token.update({ rotation: wrap(angleAfter(token._source.rotation), 360) });
  await edit(token, ["rotation"], write, subject.press);
}

export const move: TokenPress<{ direction: string }> = {
  icon: (_, own) => arrow(directionOf(own.direction).angle),
  per: "token",
  permission: "Token.Move",
  settings: () => [select("direction", "token.direction", Object.keys(DIRECTIONS))],
  run: (data, own) => step(data, CONST.MOVEMENT_DIRECTIONS[directionOf(own.direction).name]),
};

export const rotate: TokenPress<{ mode: string; value: Numeric }> = {
  icon: (_, own) => (Number(own.value) < 0 ? "fas fa-rotate-left" : "fas fa-rotate-right"),
  per: "token",
  permission: "Token.Move",
  settings: () => [
    select("mode", "token.rotation", ["by", "to"]),
    field("value", "number", "token.degrees", { default: 45 }),
  ],
  run(data, own) {
    const degrees = requiredNumber(own.value, "token.degrees");
    return turn(data, (angle) => (own.mode === "to" ? degrees : angle + degrees));
  },
};
