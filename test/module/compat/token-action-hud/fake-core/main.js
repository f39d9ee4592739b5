// Has the shape of Token Action HUD Core 2.1 where Deckhand attaches to it, and the behaviours that make that hard.
const ID = "token-action-hud-core";
/** `names` and `hidden` are the layout that the user has saved. */
const state = (globalThis.fakeCore = { managers: 0, saves: 0, reads: [], names: {}, hidden: [] });
const setting = (key) => game.settings.get(ID, key);
const selected = () => canvas.tokens.controlled;

class Handler {
  delimiter = "|";
}
for (const key of ["actor", "actors", "token", "tokens", "isRightClick", "isShift"]) {
  Object.defineProperty(Handler.prototype, key, {
    get() {
      return key.startsWith("is") ? this.hudManager[key] : this.hudManager.characterHandler[key];
    },
    set(value) {
      this.hudManager.characterHandler[key] = value;
    },
  });
}

class ActionHandler extends Handler {
  availableActions = new Map();

  addGroup(data, parent) {
    if (!this.hudManager.all.some(({ id }) => id === data.id)) {
      this.hudManager.place({ ...data, nestId: `derived_${data.id}` }, this.hudManager.find(parent));
    }
  }

  addActions(list, group) {
    for (const data of list) {
      const action = { tooltip: data.name, system: {}, ...data, fullName: data.name, name: data.name.slice(0, 3) };
      action.selected = !state.hidden.includes(data.name);
      if (data.onHover) action.onClick = data.onHover;
      if (!this.availableActions.has(action.id)) this.availableActions.set(action.id, action);
      this.hudManager.find(group).actions.push(action);
    }
  }
}

class RollHandler extends Handler {
  isRenderItem() {
    return false;
  }
}

const dataHandler = {
  /** Layouts are files. */
  async getDataAsGm({ type }) {
    state.reads.push(type);
    await fetch(`modules/${ID}/module.json`);
    const saved = Object.entries(state.names).map(([nestId, name]) => [nestId, { nestId, name }]);
    return type === "user" ? Object.fromEntries(saved) : null;
  },
};

class HudManager {
  constructor(_app, systemManager, dataHandler) {
    this.dataHandler = dataHandler;
    state.managers++;
    this.layout = systemManager.defaults.layout;
    this.groupHandler = { saveGroups: () => state.saves++ };
    this.actionHandler = Object.assign(systemManager.getActionHandler(), { hudManager: this });
    this.rollHandler = Object.assign(systemManager.getRollHandler("core"), { hudManager: this });
    this.characterHandler = {
      setCharacter() {
        this.tokens = selected();
        this.actors = this.tokens.map(({ actor }) => actor);
        [this.token, this.actor] = this.tokens.length === 1 ? [this.tokens[0], this.actors[0]] : [null, null];
      },
      get isCharacter() {
        return this.actor || selected().length > 1;
      },
    };
  }

  get actor() {
    return this.characterHandler.actor;
  }

  get isHudEnabled() {
    return setting("enable");
  }

  hardResetHud() {
    this.groupHandler.userGroups = undefined;
  }

  find(query) {
    return this.all.find(({ id }) => id === query.id);
  }

  place(data, parent) {
    const name = this.groupHandler.userGroups[data.nestId]?.name ?? data.name;
    const group = { ...data, name, level: parent ? 2 : 1, actions: [], groups: { lists: [], tabs: [] } };
    (parent?.groups.lists ?? this.hud.groups).push(group);
    this.all.push(group);
    for (const child of data.groups ?? []) this.place(child, group);
  }

  async init() {
    this.characterHandler.setCharacter();
    if (!this.characterHandler.isCharacter || !this.isHudEnabled) return false;
    if (this.actor) await this.dataHandler.getDataAsGm({ type: "actor", id: this.actor.id });
    this.groupHandler.userGroups ??= await this.dataHandler.getDataAsGm({ type: "user", id: game.user.id });
    [this.hud, this.all, this.actionHandler.availableActions] = [{ groups: [] }, [], new Map()];
    for (const group of this.layout) this.place(group);
    const onClick = () => selected()[0].document.update({ hidden: true });
    this.actionHandler.addActions([{ id: "toggleVisibility", name: "Hide", onClick }], { id: "token" });
    await this.actionHandler.buildSystemActions([]);
    await state.afterBuild?.(this);
    this.groupHandler.saveGroups();
    return true;
  }

  handleHudEvent(type, event) {
    if (type !== "clickAction") return;
    const button = event.target.closest('[data-part="actionButton"]');
    if (event.shiftKey) game.keyboard.downKeys.add("ShiftLeft");
    Object.assign(this, { isShift: game.keyboard.downKeys.has("ShiftLeft"), isRightClick: event.button === 2 });
    const action = (this.rollHandler.action = this.actionHandler.availableActions.get(button.dataset.actionId) ?? {});
    if (action.onClick) action.onClick();
    else this.rollHandler.handleActionClick(event, button.closest(".tah-action-button").value);
  }
}

Hooks.once("ready", () => {
  for (const [key, value] of Object.entries({ enable: true, tooltips: "none", allow: "1" })) {
    game.settings.register(ID, key, { scope: key === "allow" ? "world" : "client", default: value });
  }
  const sortItemsByName = (items) => items.entries();
  const Utils = { i18n: (key) => game.i18n.localize(key), getImage: ({ img }) => img, sortItemsByName };
  Hooks.callAll("tokenActionHudCoreApiReady", { api: { ActionHandler, RollHandler, SystemManager: class {}, Utils } });
});

Hooks.on("tokenActionHudSystemReady", async ({ api }) => {
  const systemManager = new api.SystemManager();
  systemManager.defaults = await systemManager.registerDefaults();
  systemManager.registerSettings(() => undefined);
  game.tokenActionHud = { systemManager, dataHandler, hudManager: new HudManager(null, systemManager, dataHandler) };
  Hooks.callAll("tokenActionHudReady");
});

for (const hook of ["controlToken", "forceUpdateTokenActionHud"]) {
  Hooks.on(
    hook,
    async () => (await game.tokenActionHud.hudManager.init()) && Hooks.callAll("tokenActionHudCoreHudUpdated"),
  );
}
