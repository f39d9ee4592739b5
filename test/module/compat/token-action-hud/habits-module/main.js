// A system module with the awkward habits of real ones. Tests steer it, and read it, through `globalThis.habits`.
const ID = "habits-hud";
const habits = (globalThis.habits = { clicks: [], ready: [], wait: () => undefined, extra: [] });

Hooks.once("tokenActionHudCoreApiReady", ({ api }) => {
  const group = (nestId, name, groups) => ({ nestId, id: nestId.split("_").at(-1), name, type: "system", groups });
  const layout = [
    group("fight", "Fight", [group("fight_weapons", "Weapons"), group("fight_rank1", "Rank 1")]),
    group("pack", "Pack", [group("pack_carried", "Carried"), group("pack_purse", "Purse")]),
    group("impact", "Impacts", [group("impact_vow", "Vows")]),
    group("other", "Other", [group("other_facts", "Facts"), group("other_extra", "Extra")]),
  ];

  class ActionHandler extends api.ActionHandler {
    async buildSystemActions(groupIds) {
      if (groupIds.includes("heavy")) this.addActions([{ id: "anvil", name: "Anvil" }], { id: "heavy" });
      const weapons = this.actor.items.filter(({ type }) => type === "weapon");
      const numbered = (kind, items, nameOf) =>
        items.map((item, id) => ({ id, name: nameOf(item), encodedValue: `${kind}|${item.id}` }));
      const wielded = weapons.filter((item) => !item.getFlag(ID, "isStowed"));
      this.addActions(
        numbered("attack", wielded, ({ name }) => name),
        { id: "weapons" },
      );
      this.addActions(
        numbered("stow", weapons, (item) => (wielded.includes(item) ? "+" : "-") + item.name),
        { id: "carried" },
      );
      const coins = [`Gold: ${habits.gold ?? 9}`, "-5", "-1"];
      this.addActions(
        coins.map((name, id) => ({ id, name, encodedValue: `coins|${id}` })),
        { id: "purse" },
      );

      const school = { id: "rank1", name: "Fire magic" };
      this.addGroup(school, { id: "fight" });
      this.addActions([{ id: "spark", name: "Spark" }], school);

      for (const name of ["Avenge", "Return"]) {
        const row = { id: foundry.utils.randomID(10), type: "system", settings: { showTitle: false } };
        this.addGroup(row, { id: "vow" });
        const mark = { id: "mark", name: "⏵", tooltip: { content: "Mark progress" }, encodedValue: `mark|${name}` };
        this.addActions([{ id: name, name, encodedValue: `vow|${name}` }, mark], row);
      }
      this.addActions(habits.extra, { id: "extra" });

      await habits.wait();
      const selected = canvas.tokens.controlled.map(({ name }) => name).join();
      const tooltips = [game.settings.get("token-action-hud-core", "tooltips"), api.Utils.getSetting("tooltips")];
      this.addActions(
        [
          { id: "selected", name: selected },
          { id: "tooltips", name: tooltips.join() },
        ],
        { id: "facts" },
      );
    }
  }

  class RollHandler extends api.RollHandler {
    handleActionClick() {
      habits.clicks.push(`${this.action.encodedValue.split("|")[0]} ${this.action.name}`);
    }
  }

  class SystemManager extends api.SystemManager {
    getActionHandler() {
      return new ActionHandler();
    }

    getRollHandler() {
      return new RollHandler();
    }

    registerSettings() {
      game.settings.register(ID, "mood", { scope: "client", type: String, default: "calm" });
    }

    registerDefaults() {
      return { layout, groups: [{ id: "heavy", name: "Heavy", type: "system" }] };
    }
  }

  Hooks.once("ready", () => habits.ready.push(game.settings.get(ID, "mood")));
  Hooks.call("tokenActionHudSystemReady", Object.assign(game.modules.get(ID), { api: { SystemManager } }));
});
