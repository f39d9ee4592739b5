// What "Run a trial" also checks under dnd5e.
import type { Trial, TrialCheck, TrialKey, TrialStage } from "../../api/types";
import { readBar, t } from "../kit";
import { as5e } from "./system";

const ACTIVITY = "deckhandTrial000";

function charm(): object {
  const consumption = { targets: [{ type: "itemUses", value: "1" }] };
  const activity = { _id: ACTIVITY, type: "utility", activation: { type: "bonus" }, consumption };
  const system = { uses: { max: "3", spent: 0, recovery: [] }, activities: { [ACTIVITY]: activity } };
  return { name: t("dnd5eTrial.item"), type: "feat", system };
}

const press = (mode: string, own: object): TrialKey => ({
  action: "token",
  settings: { "tokenMode.keyUp.mode": mode, [`tokenMode.keyUp.${mode}`]: own },
});
const stored = ({ actor }: TrialStage, path: string): unknown => foundry.utils.getProperty(actor._source, path);

const CHECKS: Record<string, Omit<TrialCheck, "label">> = {
  temp: {
    key: { action: "token", settings: { "tokenMode.stats.mode": "bar1" }, isPressed: false },
    act: ({ actor }) => as5e(actor).update({ "system.attributes.hp.value": 10, "system.attributes.hp.temp": 5 }),
    read: ({ face }) => face()?.text,
    want: () => "10/20 +5",
  },
  damage: {
    key: press("bar1", { change: -7 }),
    read: (stage) => [readBar(stage, "bar1")?.value, stored(stage, "system.attributes.hp.temp")],
    want: () => [8, 0],
  },
  roll: {
    key: press("roll", { mode: "save", ability: "dex", type: "advantage" }),
    read: ({ messages }) => messages.map(({ rolls }) => /^(2d20|1d20adv)/.test(rolls[0]?.formula ?? "")),
    want: () => [true],
  },
  item: {
    key: { action: "hud", settings: { "filter.example": "bonusActions", "filter.flat": true } },
    read: ({ actor }) => Object(actor.items.find(({ name }) => name === t("dnd5eTrial.item"))?.system).uses?.spent,
    want: () => 1,
  },
};

export function trial(): Trial {
  return {
    actor: { type: "npc", system: { attributes: { hp: { value: 20, max: 20 } } }, items: [charm()] },
    checks: Object.entries(CHECKS).map(([id, check]) => ({ label: t(`dnd5eTrial.${id}Check`), ...check })),
  };
}
