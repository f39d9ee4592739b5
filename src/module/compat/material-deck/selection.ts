// Some modules act on the selected token and not on the key's. For their code, the key's stands in for the selection.
import { clickAsSelected, whileSelected } from "../../api/classes/selection";
import type { ButtonActions, ButtonData, DeckAction } from "../../api/deck-action";
import type { SystemRegistration } from "../../api/registration";

interface Entry {
  per?: string;
  source?: string;
  run(data: ButtonData): unknown;
}

function tiedEntry(entry: Entry, moduleId: string): Entry {
  // The catalog names what is malformed.
  if (typeof entry?.run !== "function") return entry;
  const runsOnce = (entry.per ?? (entry.source === "onPress" ? "actor" : "key")) === "key";
  function run(data: ButtonData): unknown {
    const { actor, token, press } = data;
    if (!actor && !token) return entry.run(data);
    if (!press) return whileSelected([{ actor, token }], () => entry.run(data));
    return clickAsSelected(runsOnce ? [...press.subjects] : [{ actor, token }], moduleId, () => entry.run(data));
  }
  return { ...entry, run };
}

function tiedAction<T extends Pick<DeckAction, "buttonActions">>(action: T, moduleId: string): T {
  if (typeof action?.buttonActions !== "function") return action;
  const tie = (list: unknown): unknown => (Array.isArray(list) ? list.map((each) => tiedEntry(each, moduleId)) : list);
  const buttonActions: DeckAction["buttonActions"] = (...args): ButtonActions =>
    Object.fromEntries(Object.entries(action.buttonActions?.(...args) ?? {}).map(([name, list]) => [name, tie(list)]));
  // Its other methods keep their own `this`, which may have private fields.
  const bound = (member: unknown): unknown => (typeof member === "function" ? member.bind(action) : member);
  return new Proxy(action, {
    get: (_, name) => (name === "buttonActions" ? buttonActions : bound(Reflect.get(action, name))),
  });
}

export function tiedToKeys(registration: SystemRegistration): SystemRegistration {
  const { actions, moduleId } = registration ?? {};
  if (typeof actions !== "object" || actions === null) return registration;
  if (Array.isArray(actions)) return { ...registration, actions: actions.map((each) => tiedAction(each, moduleId)) };
  const byId = Object.entries(actions).map(([id, action]) => [id, tiedAction(action, moduleId)]);
  return { ...registration, actions: Object.fromEntries(byId) };
}
