import { afterEach, expect } from "vitest";
import type { Seat } from "../../../support/game";

export const NO_DIALOG = { configure: false };
export const toCard = (version: string) => ({
  data: { [version === "5" ? "flags.dnd5e.originatingMessage" : "system.origin"]: expect.any(String) },
});

/** Page globals: `calls` notes what is asked of the system, and the others read the tree and the chat. */
export function watchSystem(seat: Seat) {
  return seat.page.evaluate(() => {
    function plain(key, json) {
      const value = this[key];
      if (value instanceof Event) return "event";
      return value?.documentName ? value.name : (json ?? String(json));
    }
    function note(holder, method, nameOf) {
      const original = holder[method];
      if (!original) return;
      holder[method] = function (...args) {
        calls.push([nameOf(this), method, ...JSON.parse(JSON.stringify(args, plain))]);
        return original.apply(this, args);
      };
    }
    const ofActors = `rollAbilityCheck rollSavingThrow rollSkill rollToolCheck rollConcentration rollDeathSave
      rollInitiativeDialog applyDamage applyTempHP shortRest longRest`.split(/\s+/);
    for (const method of ofActors)
      note(CONFIG.Actor.documentClass.prototype, method, (actor) => actor.prototypeToken.name);
    note(CONFIG.Item.documentClass.prototype, "use", ({ name }) => `item ${name}`);
    const activities = game.actors.contents.flatMap(({ items }) =>
      items.contents.flatMap(({ system }) => system.activities?.contents ?? []),
    );
    const attack = Object.getPrototypeOf(activities.find(({ type }) => type === "attack"));
    note(attack, "rollAttack", ({ item }) => item.name);
    for (const method of ["use", "rollDamage"]) note(Object.getPrototypeOf(attack), method, ({ item }) => item.name);

    const below = (groups) => groups.flatMap((group) => [group, ...below(group.groups)]);
    const placeables = (names) => canvas.tokens.placeables.filter(({ name }) => [names].flat().includes(name));
    const groups = async (names) => below((await game.deckhand.actions(placeables(names))).groups);
    const action = async (names, key) =>
      (await groups(names)).flatMap(({ actions }) => actions).find(({ id, name }) => [id, name].includes(key));
    Object.assign(globalThis, {
      ...{ calls: [], groups, action },
      item: (name, itemName) => token(name).actor.items.getName(itemName),
      namesIn: async (names, id) =>
        (await groups(names)).flatMap((group) => (group.id === id ? group.actions.map(({ name }) => name) : [])),
      click: async (names, key, modifiers) =>
        game.deckhand.trigger(placeables(names), await action(names, key), modifiers),
      lastMessage: () => game.messages.contents.at(-1),
      notices: () => [...document.querySelectorAll(".notification")].map(({ textContent }) => textContent),
    });
  });
}

/** Waits for exactly these calls since the last time. */
export async function expectCalls(seat: Seat, ...calls: unknown[][]) {
  await seat.value("calls").toEqual(calls);
  await seat.run("calls.length = 0");
}

/** Fails a test that leaves one of the system's dialogs open. */
export function forbidDialogs(seat: Seat) {
  afterEach(async () => {
    await seat.run("calls.length = 0");
    expect(await seat.page.locator("dialog.dnd5e2").count()).toBe(0);
  });
}

export const onToken = (name: string) => ({ "selection.mode": "tokenName", "selection.name": name });
export const stat = (mode: string, own = {}) => ({ "tokenMode.stats": { mode, ...own } });
export const onPress = (mode: string, own = {}) => ({ "tokenMode.keyUp": { mode, [mode]: own } });
