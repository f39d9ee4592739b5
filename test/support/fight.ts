import type { Page } from "playwright-core";
import type { Seat } from "./game";

/** Makes each die show this share of its faces, rounded up: 0.75 is a 15 on a d20, and a 5 on a d6. */
export const loadDice = (seat: Seat, share: number) => seat.run(`CONFIG.Dice.randomUniform = () => ${1.0001 - share};`);

/** Starts a combat of all tokens with these names, in this order, in place of any other. */
export const startCombat = (table: Seat | Page, ...names: string[]) =>
  ("page" in table ? table.page : table).evaluate(async (order) => {
    await game.combat?.delete();
    const scene = game.scenes.active;
    const combat = await Combat.implementation.create({ scene: scene.id, active: true });
    const tokens = order.flatMap((name) => scene.tokens.filter((token) => token.name === name));
    const entry = ({ id, actorId }, index) => ({ tokenId: id, sceneId: scene.id, actorId, initiative: 20 - index });
    await combat.createEmbeddedDocuments("Combatant", tokens.map(entry));
    await combat.startCombat();
  }, names);

/** An expression for the hit points of all tokens with that name. */
export const hpOf = (name: string) =>
  `game.scenes.active.tokens.filter((each) => each.name === "${name}").map(({ actor }) => actor.system.attributes.hp.value)`;
