import { afterEach, beforeAll, expect } from "vitest";
import { useSeat, type Seat } from "../../../support/game";

/** Page globals that read the tree and the chat. Until `dice` is called again, every d20 shows 15. */
export function equip(seat: Seat) {
  return seat.page.evaluate(() => {
    const below = (groups) => groups.flatMap((group) => [group, ...below(group.groups)]);
    const placeables = (names) => canvas.tokens.placeables.filter(({ name }) => [names].flat().includes(name));
    const groups = async (names) => below((await game.deckhand.actions(placeables(names))).groups);
    const matches = (key) => (action) => [action.id, action.name, action.listName].includes(key);
    /** The path is an action, and then its steps. */
    async function action(names, ...path) {
      let actions = (await groups(names)).flatMap((group) => group.actions);
      let found;
      for (const key of path) {
        found = actions.find(matches(key));
        if (!found) throw new Error(`No ${key} among ${actions.map(({ name }) => name)}`);
        actions = found.steps?.actions ?? [];
      }
      return found;
    }
    const label = ({ name, info1, cssClass = "" }) =>
      [name, info1?.text, /active/.test(cssClass) && "on", /disabled/.test(cssClass) && "off"]
        .filter(Boolean)
        .join(" ");
    const trigger = async (names, path, modifiers) =>
      game.deckhand.trigger(placeables(names), await action(names, ...[path].flat()), modifiers);
    Object.assign(globalThis, {
      ...{ groups, action, label },
      actor: (name) => token(name).actor,
      item: (name, itemName) => token(name).actor.items.getName(itemName),
      /** By the group's id or name: each action's name and info, with "on" if it is lit and "off" if it is disabled. */
      list: async (names, key) =>
        (await groups(names)).filter(matches(key)).flatMap(({ actions }) => actions.map(label)),
      steps: async (names, ...path) => (await action(names, ...path)).steps.actions.map(label),
      click: trigger,
      press: (names, path, modifiers) => trigger(names, path, { ...modifiers, deck: true }),
      /** A d20 shows this face, and the other dice the same share of theirs. */
      dice: (face) => (CONFIG.Dice.randomUniform = () => 1 - (face - 0.5) / 20),
      chat: () =>
        game.messages.contents.map(({ flavor, content, rolls }) =>
          [flavor || content, ...rolls.map(({ total }) => total)].join(" = "),
        ),
      conditions: (name) => token(name).actor.conditions.active.map((each) => each.name),
      notices: () => [...document.querySelectorAll(".notification")].map(({ textContent }) => textContent),
      async place(data) {
        const made = await Actor.create({ ...data, prototypeToken: { name: data.name, actorLink: true } });
        await canvas.scene.createEmbeddedDocuments("Token", [
          { name: made.name, actorId: made.id, actorLink: true, bar1: { attribute: "attributes.hp" } },
        ]);
      },
    });
    dice(15);
  });
}

/** A test fails if it leaves one of the system's dialogs open. The chat is emptied after each. */
export function usePf2e(flags: string[] | (() => string[]) = [], role: "gm" | "player" = "gm") {
  const seat = useSeat(() => ["--system", "pf2e", ...(Array.isArray(flags) ? flags : flags())], role);
  const dialog = () => seat.page.locator("dialog.pf2e");
  beforeAll(() => equip(seat));
  afterEach(async () => {
    expect(await dialog().count()).toBe(0);
    await seat.run(
      "dice(15); await Promise.all(game.messages.filter(({ isAuthor }) => isAuthor).map((each) => each.delete()))",
    );
  });
  return {
    seat,
    value: seat.value,
    run: seat.run,
    /** The statements must be refused with this message. */
    refused: (code: string, message: RegExp) => expect(seat.run(code)).rejects.toThrow(message),
    async answer() {
      await dialog().locator("[data-action=ok]").click();
      await dialog().waitFor({ state: "detached" });
    },
  };
}

export const stat = (mode: string, own = {}) => ({ "tokenMode.stats": { mode, ...own } });
export const onPress = (mode: string, own = {}) => ({ "tokenMode.keyUp": { mode, [mode]: own } });
