// An adapter that listens to every frame of a token's animation, and counts what Deckhand does.
const counts = (globalThis.counts = { drawn: [], builds: 0, updates: 0 });

Hooks.on("deckhand.keyDrawn", ({ position }) => counts.drawn.push(`${position.column}/${position.row}`));

Hooks.once("deckhand.ready", (api) => {
  class Actions extends api.ActionHandler {
    buildSystemActions() {
      if (this.actor.name !== "Cindermaw") counts.builds++;
      this.addActions([{ id: "wait", name: "Wait", encodedValue: "wait" }], { id: "moves" });
    }
  }

  class SystemManager extends api.SystemManager {
    registerDefaults = () => ({ layout: [{ id: "moves", nestId: "moves", name: "Moves", type: "system" }] });
    getActionHandler = () => new Actions();
    getRollHandler = () => new api.RollHandler();
  }

  const run = ({ actor }) => (counts.updates++, { text: actor?.system.attributes.hp.value });
  const buttonActions = ({ mode }) => mode === "restless" && { update: [{ on: ["refreshToken"], run }] };
  api.registerSystem({
    systemId: "dnd5e",
    moduleId: "restless",
    SystemManager,
    actions: [{ id: "token", buttonActions }],
  });
});
