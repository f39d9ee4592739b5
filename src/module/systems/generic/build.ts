import type { ActionData, ActionHandler, BarId, Subject } from "../../api/types";
import { BAR_IDS, compareNames, knownItem, knownStatuses, readBar, readEach, statuses, t } from "../kit";
import { awaitingInitiative, isTheirTurn } from "./click";
import { describeItem, itemTypeName } from "./items";

function addItems(handler: ActionHandler, actor: Actor.Implementation): void {
  const known = actor.items.filter((item) => knownItem(item).state !== "unknown");
  const types = [...new Set<string>(known.map(({ type }) => type))];
  const groups = types.map((id) => ({ id, name: itemTypeName(id), type: "system-derived", settings: { sort: true } }));
  for (const group of groups.sort((a, b) => compareNames(a.name, b.name))) {
    const items = known.filter(({ type }) => type === group.id);
    const actions = readEach(items, (item) => ({
      id: item.id ?? item.uuid,
      encodedValue: `item|${item.id}`,
      ...describeItem(item),
    }));
    handler.addGroup(group, { id: "items", type: "system" });
    handler.addActions(actions, group);
  }
}

function conditionActions(actors: Actor.Implementation[]): ActionData[] {
  const known = actors.map(knownStatuses);
  return statuses().map(({ id, name, img }) => ({
    id,
    name,
    img,
    encodedValue: `status|${id}`,
    cssClass: known.every((ids) => ids.includes(id)) ? "toggle active" : "toggle",
  }));
}

/** One action to lower the bar and one to raise it. */
export function barActions(subjects: Subject[], id: BarId): ActionData[] {
  const [bar, ...others] = subjects.map((subject) => readBar(subject, id));
  if (!bar?.editable || others.some((other) => other?.attribute !== bar.attribute)) return [];
  const uses = others.length === 0 ? { value: bar.value, max: bar.max } : undefined;
  const label = bar.attribute.replace(/\.value$/, "").replace(/.*\./, "");
  const name = label.length <= 3 ? label.toUpperCase() : label.charAt(0).toUpperCase() + label.slice(1);
  return Object.entries({ lower: -1, raise: 1 }).map(([verb, change]) => ({
    id: `${id}-${verb}`,
    name: t(`generic.${verb}`, { name }),
    img: change < 0 ? "icons/svg/degen.svg" : "icons/svg/regen.svg",
    encodedValue: `${id}|${change}`,
    tooltip: t("generic.barHint"),
    uses,
    info1: { text: uses && [uses.value, uses.max].filter((each) => each !== undefined).join("/") },
  }));
}

function combatActions(subjects: Subject[]): ActionData[] {
  const offered = [
    { id: "initiative", img: "icons/svg/d20.svg", isOffered: awaitingInitiative(subjects).length > 0 },
    { id: "endTurn", img: "icons/svg/clockwork.svg", isOffered: isTheirTurn(subjects) },
  ].filter(({ isOffered }) => isOffered);
  return offered.map(({ id, img }) => ({ id, img, name: t(`generic.${id}`), encodedValue: `${id}|` }));
}

export function buildActions(handler: ActionHandler): void {
  const { actor, actors, subjects } = handler;
  if (actor) addItems(handler, actor);
  handler.addActions(conditionActions(actors), { id: "conditions" });
  handler.addActions(readEach(BAR_IDS, (id) => barActions(subjects, id)).flat(), { id: "bars" });
  handler.addActions(combatActions(subjects), { id: "combat" });
}
