import type { Modifiers, TokenPress, TokenPresses } from "../../../api/types";
import { field, requiredNumber, statusPress, takeModifiers, when } from "../../deck-kit";
import {
  findStatus,
  knownStatuses,
  oncePerActor,
  requireActor,
  signed,
  switchAll,
  t,
  UserError,
  writeOwned,
} from "../../kit";
import { changeExhaustion, clearConditions, EXHAUSTION, exhaustionOf, toggleCondition } from "../conditions";
import { edgeOf, isTest, noDialog, rollTest } from "../rolls";
import { as5e, config, type Actor5e } from "../system";
import { list, optionsOf, worded } from "./options";
import type { Numeric } from "./settings";
import { ABILITY_ICONS, abilityCaption, SKILL_ICONS } from "./stats";

const REMOVE_ALL = "removeAll";
const ROLLS = ["initiative", "ability", "save", "skill", "concentration", "deathSave"];
/** The keys that each way of rolling stands for. `default` leaves it to the system's dialog. */
const ROLL_TYPES: Record<string, Modifiers> = { normal: {}, advantage: { alt: true }, disadvantage: { ctrl: true } };

interface RollSettings {
  mode: string;
  ability: string;
  skill: string;
  type: string;
}

interface HealthSettings {
  amount: Numeric;
  /** Of damage. */
  type?: string;
}

function rollIcon({ mode, ability, skill }: RollSettings): string | undefined {
  const byAbility = ABILITY_ICONS[ability];
  const icons = { initiative: "stopwatch", ability: byAbility, save: byAbility, skill: SKILL_ICONS[skill] };
  return Object.entries({ ...icons, deathSave: "skull" }).find(([kind]) => kind === mode)?.[1];
}

function rollCaption({ mode, ability, skill, type }: RollSettings): string {
  const mark = type === "advantage" ? " ▲" : type === "disadvantage" ? " ▼" : "";
  if (mode === "ability" || mode === "save") return abilityCaption(mode, ability) + mark;
  return (mode === "skill" ? (config().skills[skill]?.label ?? skill) : t(`dnd5e.rolls.${mode}`)) + mark;
}

const roll: TokenPress<RollSettings> = {
  icon: (_, own) => `fas fa-${rollIcon(own) ?? "dice-d20"}`,
  caption: rollCaption,
  // Once for all the actors, since a tapped modifier key holds for one press.
  per: "key",
  settings: () => [
    list("mode", "roll", worded("rolls", ROLLS)),
    list("ability", "ability", optionsOf(config().abilities), when("mode", "ability", "save")),
    list("skill", "skill", optionsOf(config().skills), when("mode", "skill")),
    list("type", "rollType", worded("rollTypes", [...Object.keys(ROLL_TYPES), "default"])),
  ],
  run({ press }, { mode, ability, skill, type }) {
    const kind = String(mode);
    if (!isTest(kind)) throw new UserError(t("kit.unknownChoice", { value: kind }));
    const modifiers = { ...takeModifiers(), ...ROLL_TYPES[type] };
    const subjects = oncePerActor(press.subjects);
    const rolls = (subjects.length > 0 ? subjects : [{}]).map((subject) =>
      rollTest(
        subject,
        [kind, kind === "skill" ? skill : ability],
        edgeOf(modifiers),
        type === "default" ? {} : noDialog(),
      ),
    );
    return Promise.all(rolls);
  },
};

function health(
  icon: string,
  sign: 1 | -1,
  apply: (actor: Actor5e, amount: number, own: HealthSettings) => Promise<unknown>,
): TokenPress<HealthSettings> {
  return {
    icon: `fas fa-${icon}`,
    caption: ({ amount }) => signed(sign * requiredNumber(amount, "dnd5e.fields.amount")),
    per: "actor",
    permission: "Token.Edit",
    settings: () => [field("amount", "number", "dnd5e.fields.amount", { default: 1, min: 0 })],
    run(data, own) {
      const [actor, amount] = [as5e(requireActor(data)), requiredNumber(own.amount, "dnd5e.fields.amount")];
      if (amount < 0) throw new UserError(t("dnd5e.negativeAmount"));
      if (!actor.system.attributes?.hp) throw new UserError(t("dnd5e.noHitPoints", { name: actor.name }));
      return writeOwned(actor, () => apply(actor, amount, own), data.press);
    },
  };
}

/** A bare number ignores resistances. */
const hurt = health("heart-crack", -1, (actor, value, { type }) => actor.applyDamage(type ? [{ value, type }] : value));

const damage: TokenPress<HealthSettings> = {
  ...hurt,
  settings: () => [
    ...(hurt.settings?.() ?? []),
    list("type", "damageType", [{ value: "", label: t("dnd5e.untyped") }, ...optionsOf(config().damageTypes)]),
  ],
};

const exhaustion: TokenPress<{ change: Numeric }> = {
  icon: () => findStatus(EXHAUSTION)?.img,
  caption: ({ change }) => signed(requiredNumber(change, "token.change")),
  per: "actor",
  permission: "Token.Edit",
  settings: () => [field("change", "number", "token.change", { default: 1 })],
  isOn: ({ actor }) => Boolean(actor && exhaustionOf(actor)),
  run(data, own) {
    const change = Math.trunc(requiredNumber(own.change, "token.change"));
    return changeExhaustion(requireActor(data), (level) => level + change, data.press);
  },
};

/** Takes the place of the built-in press, which knows nothing of exhaustion's level. */
export const status5e: typeof statusPress = {
  ...statusPress,
  run(data, own) {
    if (own.id === "") return statusPress.run(data, own);
    const { press } = data;
    const actors = (press.subjects.length > 0 ? press.subjects : [{}]).map(requireActor);
    if (own.id === REMOVE_ALL) return Promise.all(actors.map((actor) => clearConditions(actor, press)));
    return switchAll(
      actors,
      (actor) => knownStatuses(actor).includes(own.id),
      (actor, active) => toggleCondition(actor, own.id, { active, overlay: own.overlay === true, press }),
    );
  },
};

/** The same press as keys made with Material Deck's module store it. It is obeyed, but not offered. */
export const condition: TokenPress<{ condition?: string }> = {
  per: status5e.per,
  permission: status5e.permission,
  icon: (_, own) => findStatus(own.condition ?? "")?.img ?? "fas fa-broom",
  isOn: (data, own) => Boolean(status5e.isOn?.(data, { id: own.condition ?? "" })),
  run: (data, own) => status5e.run(data, { id: own.condition ?? REMOVE_ALL }),
};

export const OFFERED_PRESSES: TokenPresses = {
  roll,
  damage,
  heal: health("heart-circle-plus", 1, (actor, amount) => actor.applyDamage(-amount)),
  tempHP: health("shield-heart", 1, (actor, amount) => actor.applyTempHP(amount)),
  exhaustion,
};
