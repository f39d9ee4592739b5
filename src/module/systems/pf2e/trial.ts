// What "Run a trial" also checks under pf2e and sf2e.
import type { Trial, TrialCheck, TrialKey } from "../../api/types";
import { t } from "../kit";
import { flagsOf } from "./chat";
import { valueOf } from "./conditions";
import { as2e } from "./system";

const press = (mode: string, own: object): TrialKey => ({
  action: "token",
  settings: { "tokenMode.keyUp.mode": mode, [`tokenMode.keyUp.${mode}`]: own },
});

const CHECKS: Record<string, Omit<TrialCheck, "label">> = {
  save: {
    key: press("roll", { mode: "save", save: "reflex" }),
    read: ({ messages }) => messages.map((message) => flagsOf(message).context?.type),
    want: () => ["saving-throw"],
  },
  secret: {
    key: press("roll", { mode: "perception", secret: true }),
    read: ({ messages }) => messages.map(({ whisper }) => whisper.length > 0),
    want: () => [true],
  },
  strike: {
    key: { action: "hud", settings: { "filter.example": "strikes", "filter.flat": true } },
    read: ({ messages }) => messages.map((message) => flagsOf(message).context?.type),
    want: () => ["attack-roll"],
  },
  resistance: {
    prepare: ({ actor }) => as2e(actor).update({ "system.attributes.hp.value": 20 }),
    key: press("damage", { amount: 7, type: "fire" }),
    read: ({ actor }) => as2e(actor).hitPoints?.value,
    want: () => 18,
  },
  condition: {
    key: press("valuedCondition", { condition: "frightened", change: 2 }),
    read: ({ actor }) => valueOf(as2e(actor), "frightened"),
    want: () => 2,
  },
};

export function trial(): Trial {
  const damageRolls = { first: { damage: "1d6", damageType: "bludgeoning" } };
  const strike = { name: t("pf2e.trial.item"), type: "melee", system: { bonus: { value: 5 }, damageRolls } };
  const attributes = { hp: { value: 20, max: 20 }, resistances: [{ type: "fire", value: 5 }] };
  return {
    actor: { type: "npc", system: { attributes, saves: { reflex: { value: 3 } } }, items: [strike] },
    checks: Object.entries(CHECKS).map(([id, check]) => ({
      label: `${game.system.id}: ${t(`pf2e.trial.${id}`)}`,
      ...check,
    })),
  };
}
