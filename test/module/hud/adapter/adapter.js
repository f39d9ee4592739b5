// An adapter with one of everything that the HUD draws. What reaches it is noted in `calls`.
const calls = (globalThis.calls = []);
const SCRIPT = `<img src="missing.png" onerror="calls.push('script')">`;

const group = (nestId, name, more) => ({ id: nestId.split("_").pop(), nestId, name, type: "system", ...more });
const action = (id, name, more) => ({ id, name, encodedValue: id, ...more });

const LAYOUT = [
  group("gear", "Gear", { groups: [group("gear_items", "Items")] }),
  group("moves", "Moves", {
    groups: [
      group("moves_basic", "Basic"),
      group("moves_odd", "Odd"),
      group("moves_high", "High", { settings: { style: "tab" } }),
      group("moves_low", "Low", { settings: { style: "tab" } }),
    ],
  }),
  group("library", "Library"),
  group("unused", "Unused"),
];

const ACTIONS = {
  basic: [
    action("dash.fast", "Dash", { info1: { text: "30 ft", title: "Speed" }, tooltip: "<b>Twice</b> as far" }),
    action("dodge", "Dodge", { cssClass: "toggle active" }),
    action("hide", "Hide", { cssClass: "toggle" }),
    action("rage", "Rage", { uses: { value: 1, max: 4 } }),
    action("fly", "Fly", { cssClass: "disabled" }),
  ],
  odd: [
    action("text", `<b>Épée</b>${SCRIPT}`),
    action("raw", `<em>Raw</em>${SCRIPT}`, {
      useRawHtmlName: true,
      icon1: `<i class="fa-solid fa-bolt" data-tooltip="<img src=x onerror=calls.push(1)>"></i><style>*{}</style>`,
      icon2: `<img src="icons/svg/d20.svg" onload="calls.push('script')">`,
      tooltip: `<section data-uuid="a">Careful</section>${SCRIPT}`,
    }),
  ],
  high: [action("leap", "Leap")],
  low: [action("crawl", "Crawl")],
};

Hooks.once("deckhand.ready", (api) => {
  class Actions extends api.ActionHandler {
    buildSystemActions() {
      const items = this.actor?.items.filter(({ type }) => type !== "race") ?? [];
      this.addActions(
        items.map(({ id, name, img }) => action(id, name, { img })),
        { id: "items" },
      );
      for (const [id, actions] of Object.entries(ACTIONS)) this.addActions(actions, { id });
      this.addActions(globalThis.moreActions ?? [], { id: "basic" });
      const loadActions = () => (calls.push("load"), [action("tome", "Tome")]);
      this.addGroup({ id: "shelf", name: "Shelf", loadActions }, { id: "library" });
    }
  }

  class Rolls extends api.RollHandler {
    handleActionClick(_event, value) {
      if (this.isRenderItem()) return this.renderItem(this.actor, value);
      const keys = ["isShift", "isCtrl", "isAlt"].filter((key) => this[key]);
      calls.push([this.actor?.name ?? "several", value, ...keys, this.amount ?? []].flat().join(" "));
    }
    handleActionHover(_event, value) {
      globalThis.hovered = this.isHover ? value : null;
    }
    handleGroupClick(_event, { name }) {
      globalThis.clickedGroup = name;
    }
  }

  class SystemManager extends api.SystemManager {
    registerDefaults = () => ({ layout: LAYOUT });
    getActionHandler = () => new Actions();
    getRollHandler = () => new Rolls();
    registerStyles = () => ({
      parchment: { name: "Parchment", class: "parchment", file: "parchment", moduleId: "hud-fixture" },
    });
  }

  api.registerSystem({ systemId: game.system.id, moduleId: "hud-fixture", SystemManager });
});
