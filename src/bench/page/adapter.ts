import type {
  ActionHandler,
  DeckAction,
  DeckhandApi,
  Defaults,
  Display,
  RollHandler,
  Rules,
} from "../../module/api/types";
import { ATTACKER, BENCH_MODULE } from "../contract";
import { cardAt, cardOf, type Card } from "./world";

function displayOf({ name, art, value, max }: Card): Display {
  const uses = { available: value, maximum: max, bar: true };
  return { text: `${name}\n${value}/${max}`, icon: art, options: { uses } };
}

/** A token key with `mode: "card"` shows the subject's nth item. */
const cardAction: DeckAction = {
  id: "token",
  buttonActions: ({ mode, slot }) => ({
    update: mode === "card" ? [{ run: ({ actor }) => [cardAt(actor, slot) ?? []].flat().map(displayOf) }] : [],
  }),
};

const rules: Rules = {
  vitals(actor) {
    const { value = 0, max, art } = cardAt(actor, 0) ?? {};
    const stats = ["ac", "speed"].map((id) => ({ id, label: id, value }));
    return { hp: { value, max }, stats, conditions: [{ id: "prone", name: "Prone", img: art }] };
  },
};

export function registerAdapter(api: DeckhandApi): void {
  class Actions extends api.ActionHandler {
    override buildSystemActions(): void {
      const { actor } = this;
      const actions = actor?.items.map((item) => {
        const { name, art, value, max } = cardOf(actor, item);
        return {
          id: item.id ?? "",
          name,
          img: art,
          encodedValue: item.id ?? "",
          uses: { value, max },
          likely: 8 - item.sort,
          ...(actor.name === ATTACKER && { aim: { targets: "one" as const } }),
        };
      });
      this.addActions(actions ?? [], { id: "items" });
    }
  }

  class SystemManager extends api.SystemManager {
    override registerDefaults(): Defaults {
      return { layout: [{ id: "items", nestId: "items", name: "Items", type: "system" }] };
    }

    override getActionHandler(): ActionHandler {
      return new Actions();
    }

    override getRollHandler(): RollHandler {
      return new api.RollHandler();
    }
  }

  api.registerSystem({ systemId: game.system.id, moduleId: BENCH_MODULE, actions: [cardAction], SystemManager, rules });
}
