import type { ActionData, ActionHandler, Status } from "../../../api/types";
import { compareNames, knownStatuses, readEach, signed, statuses, t } from "../../kit";
import { buildActions as buildGeneric } from "../../generic/build";
import { isTheirTurn } from "../../generic/click";
import { EXHAUSTION, exhaustionOf } from "../conditions";
import { countOf, countText } from "../costs";
import { actorFits, actorsCan, reportMovedFields } from "../fit";
import { effectsOf } from "../items";
import { TEST_METHODS, type TestKind } from "../rolls";
import { as5e, config, system, type Actor5e, type ActorData, type Labelled } from "../system";
import { TURN_CHANGED } from "../turn";
import { isFavorite } from "./hints";
import { addItems, type Options } from "./items";
import { economy, freeUse, inspiration } from "./round";
import { standardActions } from "./standard";
import { recharges, shortRestSteps, switches } from "./upkeep";

/** `only` is the actor, unless there are several. */
type List = (actors: Actor5e[], only: Actor5e | undefined, handler: ActionHandler) => ActionData[];

const D20 = "icons/svg/d20.svg";

function test(kind: TestKind, id: string, name: string, img = D20, bonus?: number): ActionData {
  return {
    id: id ? `${kind}-${id}` : kind,
    name,
    listName: id ? t(`dnd5e.listNames.${kind}`, { name }) : undefined,
    img,
    encodedValue: `${kind}|${id}`,
    systemSelected: actorsCan(TEST_METHODS[kind]),
    info1: { text: bonus === undefined ? undefined : signed(bonus) },
  };
}

/** A test for each entry of one of the system's lists that all the actors have. */
function tests(
  kind: TestKind,
  labelled: () => Labelled<{ icon?: string }>,
  bonus: (data: ActorData, id: string) => number | undefined,
): List {
  return (actors, only) =>
    Object.entries(labelled())
      .filter(([id]) => actors.every(({ system }) => system[kind === "skill" ? "skills" : "abilities"]?.[id]))
      .map(([id, { label, icon }]) => ({
        ...test(kind, id, label, icon, only && bonus(only.system, id)),
        favorite: only && isFavorite(only, [kind], id),
      }));
}

const saves = tests(
  "save",
  () => config().abilities,
  ({ abilities }, id) => abilities?.[id]?.save?.value,
);

const areCreatures = (actors: Actor5e[]): boolean => actors.every(({ system }) => system.skills);

function deathSave(actor: Actor5e | undefined): ActionData[] {
  const { death, hp } = actor?.system.attributes ?? {};
  if (!death || !hp) return [];
  const action = test("deathSave", "", t("dnd5e.rolls.deathSave"), "icons/svg/skull.svg");
  const tally = { text: `✓${death.success} ✗${death.failure}` };
  return [hp.value > 0 ? { ...action, cssClass: "disabled" } : { ...action, info1: tally }];
}

/** The rules' conditions come before cover and the like, which would fill a deck's first page. */
function conditionsFirst(): Status[] {
  const { conditionTypes } = config();
  const rank = ({ id }: Status): number => Number(!conditionTypes[id] || Boolean(conditionTypes[id].pseudo));
  return statuses().sort((a, b) => rank(a) - rank(b) || compareNames(a.name, b.name));
}

function plain(id: string, img: string, value = `${id}|`): ActionData {
  return { id, img, name: t(`dnd5e.actions.${id}`), encodedValue: value };
}

const ofOne =
  (list: (actor: Actor5e) => ActionData[]): List =>
  (_, only) =>
    only ? list(only) : [];

/** By the id of their group. */
const LISTS: Record<string, List> = {
  abilities: tests(
    "ability",
    () => config().abilities,
    ({ abilities }, id) => abilities?.[id]?.mod,
  ),
  saves: (actors, ...rest) => [
    ...saves(actors, ...rest),
    ...(areCreatures(actors) ? [test("concentration", "", t("dnd5e.rolls.concentration"), "icons/svg/aura.svg")] : []),
  ],
  skills: tests(
    "skill",
    () => config().skills,
    ({ skills }, id) => skills?.[id]?.total,
  ),
  "tool-checks": (_, only) =>
    Object.entries(only?.system.tools ?? {}).map(([id, { total }]) => ({
      ...test("tool", id, system().documents.Trait.keyLabel(id, { trait: "tool" }), D20, total),
      favorite: only && isFavorite(only, ["tool"], id),
    })),
  conditions: (actors, _, { actor, actors: plainActors }) => [
    ...conditionsFirst().map((status) => ({
      ...status,
      encodedValue: `condition|${status.id}`,
      cssClass: plainActors.every((each) => knownStatuses(each).includes(status.id)) ? "toggle active" : "toggle",
      info1: { text: (status.id === EXHAUSTION && actor && exhaustionOf(actor)) || undefined },
    })),
    ...(areCreatures(actors)
      ? [
          plain("exhaustionUp", "icons/svg/up.svg", "exhaustion|1"),
          plain("exhaustionDown", "icons/svg/down.svg", "exhaustion|-1"),
        ]
      : []),
    plain("clearConditions", "icons/svg/cancel.svg"),
  ],
  effects: (_, only) =>
    (only ? effectsOf(only) : []).map(({ id, uuid, name, img, disabled, isSuppressed }) => ({
      // Effects on copies of one item share their id.
      id: uuid.slice(only?.uuid.length).replaceAll(".", "-").slice(1),
      name,
      img,
      uuid,
      favorite: only && isFavorite(only, ["effect"], id),
      encodedValue: `effect|${uuid}`,
      cssClass: `toggle ${disabled ? "" : "active"} ${isSuppressed ? "disabled" : ""}`.trim(),
    })),
  combat: (actors, only, { subjects }) => [
    ...(actors.every(({ system }) => system.attributes?.init)
      ? [test("initiative", "", t("dnd5e.rolls.initiative"), D20, only?.system.attributes?.init?.total)]
      : []),
    ...deathSave(only),
    ...(isTheirTurn(subjects) ? [plain("endTurn", "icons/svg/clockwork.svg")] : []),
  ],
  rests: (actors) =>
    areCreatures(actors)
      ? [
          { ...plain("shortRest", "icons/svg/regen.svg"), ...shortRestSteps(actors) },
          plain("longRest", "icons/svg/sleep.svg"),
        ]
      : [],
  "standard-actions": (actors) => (areCreatures(actors) ? standardActions() : []),
  recharges: ofOne(recharges),
  turn: ofOne((actor) => (areCreatures([actor]) ? [...economy(actor), freeUse(actor), ...inspiration(actor)] : [])),
  equip: ofOne((actor) => switches(actor, "equip")),
  prepare: ofOne((actor) => switches(actor, "prepare")),
};

export function buildActions(handler: ActionHandler, options: Options): void {
  if (!handler.actors.every(actorFits)) return buildGeneric(handler);
  const only = handler.actor ? as5e(handler.actor) : undefined;
  handler.actors.forEach(reportMovedFields);
  handler.rebuildOn(TURN_CHANGED);
  // A list that fails costs only itself.
  readEach(Object.entries(LISTS), ([id, list]) =>
    handler.addActions(list(handler.actors.map(as5e), only, handler), { id, type: "system" }),
  );
  if (!only) return;
  addItems(handler, only, options);
  const info1 = { text: countText(countOf(only.system.resources?.legact)) };
  handler.addGroupInfo({ id: "legendary-actions", type: "system", info: { info1 } });
}
