// A system module with the names of 2023. It loads before Deckhand, and answers from its own `ready` listener.
let SystemManager = null;
globalThis.legacyClicks = [];

Hooks.once("tokenActionHudCoreApiReady", ({ api }) => {
  class Actions extends api.ActionHandler {
    buildSystemActions(character, subcategoryIds) {
      const name =
        character.actor?.name ??
        this._getActors()
          .map((actor) => actor.name)
          .join("+");
      const derived = {
        id: "tricks",
        name: "Tricks",
        type: "system-derived",
        advancedCategoryOptions: { showTitle: false },
      };
      this.addSubcategoryToActionList({ id: "moves", type: "system" }, derived);
      this.addActionsToActionList([{ id: "wave", name, encodedValue: subcategoryIds.join("|") }], derived);
      this.addSubcategoryInfo({ id: "moves", type: "system", info: { info1: { text: "old" } } });
    }
  }

  class Extra extends api.ActionListExtender {
    extendActionList() {
      this.addActionsToActionList([{ id: "bow", name: `${this.actor?.name} bows` }], { id: "moves" });
    }
  }

  class Rolls extends api.RollHandler {
    doHandleActionEvent(event, value) {
      if (this.isRenderItem()) return this.doRenderItem(this.actor, this.actor.items.contents[0].id);
      legacyClicks.push([this.actor.name, value, this.isRightClick(event), this.rightClick, this.shift, this.alt]);
    }
  }

  SystemManager = class extends api.SystemManager {
    doGetCategoryManager() {
      return new api.CategoryManager();
    }

    doGetActionHandler() {
      const handler = new Actions();
      handler.addFurtherActionHandler(new Extra());
      return handler;
    }

    doGetRollHandler() {
      return new Rolls();
    }

    async doRegisterDefaultFlags() {
      const subcategories = [{ nestId: "main_moves", id: "moves", name: "Moves", type: "system" }];
      await api.Utils.setUserFlag("default", {
        categories: [{ nestId: "main", id: "main", name: "Main", subcategories }],
      });
    }
  };
});

Hooks.once("ready", () => {
  const module = game.modules.get("a-legacy-hud");
  module.api = { requiredCoreModuleVersion: "1.2", SystemManager };
  Hooks.call("tokenActionHudSystemReady", module);
});
