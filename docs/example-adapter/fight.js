// A whole fight for a game system that Deckhand does not know: a weapon rolls 1d20 + 4 against 12, and then 1d6 + 2.
const [MODULE_ID, DEFENCE] = ["deckhand-example", 12];

function roll(formula, { actor, token }, flavor) {
  return new Roll(formula).toMessage({ speaker: ChatMessage.getSpeaker({ actor, token }), flavor });
}

/** @type {import("deckhand-vtt").Rules} */
const rules = {
  outcome({ subjects: [attacker], targets, messages: [attack, damage] }) {
    const { total } = attack.rolls[0];
    const verdict = total >= DEFENCE ? "hit" : "miss";
    return {
      rolls: [{ message: attack, total }],
      // In this game, only the GM knows what it takes to hit.
      targets: game.user.isGM ? targets.map((token) => ({ token, message: attack, verdict })) : [],
      followUps: damage
        ? []
        : [{ id: "damage", name: "Damage", img: "fas fa-droplet", run: () => roll("1d6 + 2", attacker, "Damage") }],
      damage: damage && { message: damage, total: damage.rolls[0].total },
    };
  },
};

Hooks.once("deckhand.ready", (/** @type {import("deckhand-vtt").DeckhandApi} */ deckhand) => {
  class Actions extends deckhand.ActionHandler {
    buildSystemActions() {
      const aim = { targets: "one" };
      const steps = [
        { id: "plain", name: "Attack", img: "fas fa-dice-d20", encodedValue: "1d20 + 4", aim },
        { id: "edge", name: "With an edge", img: "fas fa-angles-up", encodedValue: "2d20kh + 4", aim },
      ];
      const weapons = this.actor?.items.filter(({ type }) => type === "weapon") ?? [];
      const actions = weapons.map(({ id, name, img }) => ({
        id,
        name,
        img,
        encodedValue: "1d20 + 4",
        likely: 1,
        steps,
      }));
      this.addActions(actions, { id: "weapons" });
    }
  }

  class Rolls extends deckhand.RollHandler {
    handleActionClick(_event, formula) {
      return roll(formula, this.subjects[0], "Attack");
    }
  }

  class SystemManager extends deckhand.SystemManager {
    getActionHandler() {
      return new Actions();
    }
    getRollHandler() {
      return new Rolls();
    }
    registerDefaults() {
      return { layout: [{ id: "weapons", name: "Weapons", type: "system" }] };
    }
  }

  deckhand.registerSystem({ systemId: "homebrew", moduleId: MODULE_ID, SystemManager, rules });
});
