// For GMs alone: a player's key would have to know which doors they see, and which are secret.
import type { Press } from "../../api/press";
import { documentHooks } from "../../base/hooks";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { settledCenter } from "../../foundry/animation";
import { isBlank } from "../../foundry/lookup";
import { edit } from "../../effects/edits";
import { requireGM } from "../../foundry/writes";
import { currentScene, selectedSubjects, type Subject } from "../../policy/subjects";
import { select } from "../kit/fields";
import type { DeckFunction } from "../kit/functions";
import { option, pickerOr } from "../kit/options";

type Door = WallDocument.Implementation;
type State = keyof typeof CONST.WALL_DOOR_STATES;

/** A door that is further from the token, in squares, is not the one that the user means. */
const REACH = 3;
const ICONS: Record<State, string> = { CLOSED: "door-closed", OPEN: "door-open", LOCKED: "lock" };

/** The state that a press leads to from each state. As in Foundry, a locked door does not open. */
const MODES: Record<string, Partial<Record<State, State>>> = {
  toggle: { CLOSED: "OPEN", OPEN: "CLOSED" },
  lock: { CLOSED: "LOCKED", OPEN: "LOCKED", LOCKED: "CLOSED" },
  open: { CLOSED: "OPEN", OPEN: "OPEN" },
  close: { CLOSED: "CLOSED", OPEN: "CLOSED", LOCKED: "LOCKED" },
};

function stateOf({ ds }: Door): State {
  return (["OPEN", "LOCKED"] as const).find((state) => CONST.WALL_DOOR_STATES[state] === ds) ?? "CLOSED";
}

const doorsOf = (scene?: Scene.Implementation | null): Door[] => scene?.walls.filter(({ door }) => door !== 0) ?? [];
const middleOf = ({ c: [x1, y1, x2, y2] }: Door): { x: number; y: number } => ({ x: (x1 + x2) / 2, y: (y1 + y2) / 2 });

/** From Foundry 14 a wall can belong to some levels only. */
function isOnLevelOf(door: Door, token: TokenDocument.Implementation): boolean {
  const levels: string[] = Object(door._source).levels ?? [];
  return levels.length === 0 || levels.includes(Object(token._source).level);
}

function nearest({ token }: Subject): Door | undefined {
  if (!token?.parent) return undefined;
  const from = settledCenter(token);
  const distance = (door: Door): number => Math.hypot(middleOf(door).x - from.x, middleOf(door).y - from.y);
  const reach = (REACH + token.width / 2) * token.parent.grid.size;
  const near = doorsOf(token.parent).filter((door) => isOnLevelOf(door, token) && distance(door) <= reach);
  return near.sort((a, b) => distance(a) - distance(b))[0];
}

function doorFor(id: string, subject: Subject): Door | undefined {
  requireGM();
  if (isBlank(id)) return nearest(subject);
  const wanted = String(id).trim();
  const found = game.scenes.contents.flatMap(doorsOf).find((door) => door.uuid === wanted || door.id === wanted);
  if (!found) throw new UserError(t("place.doorGone"));
  return found;
}

/** Doors have no names, so they go by their square, counted from the scene's top left. */
function doorOptions(): { value: string; label: string }[] {
  const scene = game.user.isGM ? currentScene() : undefined;
  if (!scene) return [];
  const { sceneX, sceneY, size } = scene.dimensions;
  return doorsOf(scene).map((door) => {
    const { x, y } = middleOf(door);
    const [column, row] = [Math.ceil((x - sceneX) / size), Math.ceil((y - sceneY) / size)];
    return { value: door.uuid, label: t("place.doorAt", { column, row }) };
  });
}

function move(door: Door, stateAfter: (state: State) => State, press?: Press): Promise<void> {
  async function write(): Promise<void> {
    const before = stateOf(door);
    const after = stateAfter(before);
    if (after === before) return;
    await door.update({ ds: CONST.WALL_DOOR_STATES[after] });
    press?.undo.add({
      label: t("scene.function.door"),
      value: t(`place.states.${after}`),
      isIntact: () => Boolean(door.parent?.walls.has(door.id ?? "")) && stateOf(door) === after,
      revert: () => move(door, () => before),
    });
  }
  return edit(door, ["ds"], write, press);
}

export const door: DeckFunction<{ id: string; mode: string }> = {
  permission: "Scene.Doors",
  icon: "fas fa-door-closed",
  hasSubject: true,
  on: [...documentHooks("Wall"), "canvasReady", "controlToken", "updateToken"],
  settings: () => [
    pickerOr("id", "scene.function.door", "place.nearestDoor", doorOptions()),
    select("mode", "place.doorMode", Object.keys(MODES)),
  ],
  face(own) {
    const found = doorFor(own.id, selectedSubjects()[0] ?? {});
    const thing = { id: found?.uuid ?? "", view: selectedSubjects()[0]?.token?.uuid, value: found?.uuid };
    if (!found) return { label: t("place.noDoorShort"), isIdle: true, thing };
    const state = stateOf(found);
    const verb = own.mode === "lock" && state === "LOCKED" ? "unlock" : own.mode;
    return {
      label: t(`place.states.${state}`),
      icon: `fas fa-${ICONS[state]}`,
      isOn: state === (own.mode === "lock" ? "LOCKED" : "OPEN"),
      isIdle: (option(MODES, own.mode)[state] ?? state) === state,
      badge: own.mode === "toggle" ? undefined : t(`place.doorBadge.${verb}`),
      thing,
    };
  },
  async press(own, data) {
    const found = doorFor((await data.press.shown<string>()) ?? own.id, data);
    if (!found) throw new UserError(t("place.noDoor", { squares: REACH }));
    const stateAfter = (state: State): State => {
      const after = option(MODES, own.mode)[state];
      if (!after) throw new UserError(t("place.doorLocked"));
      return after;
    };
    await move(found, stateAfter, data.press);
  },
};
