import type { PressData, Subject, TokenPress, TokenPresses } from "../../../api/types";
import { field, requiredNumber, statusPress, takeModifiers, when } from "../../deck-kit";
import { knownStatuses, oncePerActor, requireActor, signed, switchAll, t, UserError, writeOwned } from "../../kit";
import { raiseShield } from "../basic-actions";
import { changeCondition, clearConditions, conditionName, switchCondition, valueOf } from "../conditions";
import { applyDamage, changeHealth, typedDamage, undoHealth } from "../health";
import { changeResource, FOCUS, HERO_POINTS, shieldOf } from "../resources";
import { rollerOf, rollInitiative, rollRecovery, rollStatistic, type Roller } from "../rolls";
import { as2e, config, localize } from "../system";
import { SAVE_ICONS } from "../vitals";
import { conditionIcon, conditionList, list, saveList, saveName, skillList, skillName } from "./stats";

/** A number is text once it has been typed. */
type Numeric = number | string;

const REMOVE_ALL = "removeAll";

/** With none, the one empty subject makes the error that says so. */
const subjectsOf = ({ press }: PressData): Subject[] =>
  press.subjects.length > 0 ? oncePerActor(press.subjects) : [{}];
const changeOf = ({ change }: { change: Numeric }): number => Math.trunc(requiredNumber(change, "token.change"));

interface RollSettings {
  mode: string;
  save: string;
  skill: string;
  secret?: boolean;
}

const ROLLS: Record<string, (roller: Roller, own: RollSettings) => Promise<unknown>> = {
  initiative: (roller) => rollInitiative(roller),
  perception: (roller) => rollStatistic(roller, "perception"),
  save: (roller, { save }) => rollStatistic(roller, save),
  skill: (roller, { skill }) => rollStatistic(roller, skill),
  recovery: rollRecovery,
};

const roll: TokenPress<RollSettings> = {
  icon(_, { mode, save }) {
    const icons: Record<string, string | undefined> = {
      initiative: "stopwatch",
      perception: "eye",
      save: SAVE_ICONS[save],
      recovery: "skull",
    };
    return `fas fa-${icons[mode] ?? "dice-d20"}`;
  },
  caption: ({ mode, save, skill }) =>
    mode === "save" ? saveName(save) : mode === "skill" ? skillName(skill) : t(`pf2e.rolls.${mode}`),
  // Once for all the actors, since a tapped modifier key holds for one press.
  per: "key",
  settings: () => [
    list("mode", "roll", Object.keys(ROLLS), (mode) => t(`pf2e.rolls.${mode}`)),
    saveList(when("mode", "save")),
    skillList(when("mode", "skill")),
    field("secret", "checkbox", "pf2e.fields.secret"),
  ],
  run(data, own) {
    const run = Object.hasOwn(ROLLS, own.mode) ? ROLLS[own.mode] : undefined;
    if (!run) throw new UserError(t("kit.unknownChoice", { value: String(own.mode) }));
    const modifiers = { ...takeModifiers(), ...(own.secret && { ctrl: true }), deck: true };
    return Promise.all(subjectsOf(data).map((subject) => run(rollerOf(subject, modifiers), own)));
  },
};

function health(kind: "damage" | "healing" | "temp", icon: string): TokenPress<{ amount: Numeric; type?: string }> {
  const amountOf = (amount: Numeric): number => Math.trunc(requiredNumber(amount, "pf2e.fields.amount"));
  const typeName = (type: string): string => (type ? localize(config().damageTypes[type] ?? type) : t("pf2e.noType"));
  return {
    icon: `fas fa-${icon}`,
    caption: ({ amount }) => signed((kind === "damage" ? -1 : 1) * amountOf(amount)),
    per: "actor",
    permission: "Token.Edit",
    settings: () => [
      field("amount", "number", "pf2e.fields.amount", { default: 1, min: 0 }),
      ...(kind === "damage" ? [list("type", "damageType", ["", ...Object.keys(config().damageTypes)], typeName)] : []),
    ],
    async run(data, own) {
      const [target, amount] = [{ actor: requireActor(data), token: data.token }, amountOf(own.amount)];
      if (amount < 0) throw new UserError(t("pf2e.negativeAmount"));
      const receipt = await writeOwned(target.actor, async () =>
        own.type
          ? applyDamage(target, { damage: await typedDamage(amount, own.type) })
          : changeHealth(target, { kind, amount, multiplier: 1 }),
      );
      if (!receipt.system) return;
      const value = signed((kind === "damage" ? -1 : 1) * (receipt.taken ?? 0));
      const revert = (): Promise<void> => writeOwned(target.actor, () => undoHealth(target, receipt));
      data.press.undo.add({ label: data.token?.name ?? target.actor.name, value, revert });
    },
  };
}

const changeField = (byDefault: number): ReturnType<typeof field> =>
  field("change", "number", "token.change", { default: byDefault });

const valuedCondition: TokenPress<{ condition: string; change: Numeric }> = {
  icon: (_, { condition }) => conditionIcon(condition),
  caption: (own) => `${conditionName(own.condition)}\n${signed(changeOf(own))}`,
  per: "actor",
  permission: "Token.Edit",
  settings: () => [conditionList(), changeField(1)],
  isOn: ({ actor }, { condition }) => Boolean(actor && valueOf(as2e(actor), condition)),
  run: (data, own) => changeCondition(as2e(requireActor(data)), own.condition, changeOf(own), data.press),
};

function resource(slug: string, icon: string): TokenPress<{ change: Numeric }> {
  return {
    icon: `fas fa-${icon}`,
    caption: (own) => signed(changeOf(own)),
    per: "actor",
    permission: "Token.Edit",
    settings: () => [changeField(-1)],
    run: (data, own) => changeResource(as2e(requireActor(data)), slug, changeOf(own), data.press),
  };
}

const shield: TokenPress = {
  icon: "fas fa-shield",
  caption: () => t("pf2e.actions.raiseShield"),
  per: "actor",
  permission: "Token.Edit",
  isOn: ({ actor }) => Boolean(actor && shieldOf(as2e(actor))?.raised),
  run: (data) => raiseShield(rollerOf(data, { deck: true, press: data.press })),
};

/** Takes the place of the built-in press, which would open a dialog for persistent damage and fail on a locked condition. */
export const status: typeof statusPress = {
  ...statusPress,
  run(data, own) {
    if (own.id === "") return statusPress.run(data, own);
    const [actors, { press }] = [subjectsOf(data).map(requireActor), data];
    if (own.id === REMOVE_ALL) return Promise.all(actors.map((actor) => clearConditions(as2e(actor), press)));
    return switchAll(
      actors,
      (actor) => knownStatuses(actor).includes(own.id),
      (actor, active) => switchCondition(actor, own.id, { active, overlay: own.overlay === true, press }),
    );
  },
};

export const PRESSES: TokenPresses = {
  roll,
  damage: health("damage", "heart-crack"),
  heal: health("healing", "heart-circle-plus"),
  tempHP: health("temp", "shield-heart"),
  valuedCondition,
  raiseShield: shield,
  heroPoints: resource(HERO_POINTS, "star"),
  focus: resource(FOCUS, "circle-dot"),
};
