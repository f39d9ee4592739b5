// Adds the mode "Torches" to the token key: a press lights one, and a hold refills the pack.
const MODULE_ID = "deckhand-example";

/** @param {import("deckhand-vtt").ButtonData} data */
function torchesLeft({ actor, settings }) {
  return Number(actor?.getFlag(MODULE_ID, "torches") ?? settings.torches.pack);
}

/**
 * @param {import("deckhand-vtt").DeckhandApi} deckhand
 * @returns {import("deckhand-vtt").DeckAction}
 */
function torchAction(deckhand) {
  return {
    id: "token",

    settingsConfig: () => [
      { id: "mode", appendOptions: [{ value: "torches", label: "Torches" }] },
      {
        id: "torches.pack",
        type: "number",
        label: "Pack size",
        default: 5,
        min: 1,
        after: "mode",
        visibility: { showOn: [{ mode: "torches" }] },
      },
    ],

    buttonActions(settings) {
      if (settings.mode !== "torches") return undefined;
      const pack = Number(settings.torches.pack);
      const permission = deckhand.permissions.getPermission("Example.Torches");
      return {
        update: [
          {
            run: (data) =>
              data.actor && {
                text: "Torches",
                icon: "fa-solid fa-fire",
                options: { uses: { available: torchesLeft(data), maximum: pack, box: true } },
              },
          },
        ],
        keyUp: [
          {
            permission,
            stopOnHold: true,
            run: (data) => data.actor?.setFlag(MODULE_ID, "torches", Math.max(0, torchesLeft(data) - 1)),
          },
        ],
        hold: [
          { permission, delay: deckhand.holdTime, run: ({ actor }) => actor?.setFlag(MODULE_ID, "torches", pack) },
        ],
      };
    },
  };
}

Hooks.once("deckhand.ready", (/** @type {import("deckhand-vtt").DeckhandApi} */ deckhand) => {
  deckhand.registerSystem({
    systemId: "*",
    moduleId: MODULE_ID,
    actions: [torchAction(deckhand)],
    permissions: [
      {
        id: "Example",
        label: "Example adapter",
        permissions: [
          { id: "Torches", label: "Use torches", hint: "Light one, or refill.", default: [true, true, true, true] },
        ],
      },
    ],
  });
});
