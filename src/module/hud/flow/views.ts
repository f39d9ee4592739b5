// What the templates need to draw choices and vitals.
import { MODULE_ID } from "../../../link/names";
import { t } from "../../base/i18n";
import { refusalOf } from "../../policy/changes";
import { allows } from "../../policy/rights";
import { knownHealth } from "../../policy/sight";
import type { Subject } from "../../policy/subjects";
import { vitalsOf } from "../../turn/vitals";
import { percent, pictureOf } from "../node-view";
import { isToggle, type Choice } from "./choices";

const MOST_STATS = 2;
const MOST_CONDITIONS = 3;
const STAT_ICONS: Record<string, string> = { ac: "fas fa-shield", speed: "fas fa-person-running" };

/** Such as a spell level's icon, which would be taken for the key to press. */
const DIGIT = /\bfa-\d$/;

const MODIFIER_SIGNS: Record<string, string> = { Shift: "⇧", Control: "^", Alt: "⌥" };

/** Such as "⇧1", by what the user has bound. */
export function pickKeyLabel(number: number): string | undefined {
  const [binding] = game.keybindings.get(MODULE_ID, `hud-pick-${number}`);
  const signs = (binding?.modifiers ?? []).map((modifier) => MODIFIER_SIGNS[modifier] ?? "");
  return binding && signs.join("") + binding.key.replace(/^(Digit|Key|Numpad)/, "");
}

function initialsOf(name: string): string {
  const [first = "", second] = name.match(/[\p{L}\p{N}]+/gu) ?? [];
  return second ? `${[...first][0]}${[...second][0]}` : [...first].slice(0, 2).join("");
}

function healthView(subject: Subject | undefined): object | undefined {
  const health = subject && knownHealth(subject);
  if (!health) return undefined;
  const { share, numbers } = health;
  return { share: percent(share), text: numbers ? `${numbers.value}/${numbers.max}` : percent(share) };
}

/** `keyOf` gives the label of the key that picks the choice at this index. */
export function choiceViews(choices: Choice[], keyOf: (index: number) => string | undefined): object[] {
  return choices.map(({ id, name, detail, figure, img, tone, isOn, isDim, isPinned, ...choice }, index) => {
    const { run, role, action, subject } = choice;
    const isSwitch = role === "way" || role === "target" || (action && isToggle(action));
    return {
      ...{
        id,
        index,
        name,
        detail,
        figure,
        tone,
        isOn,
        isDim,
        isPinned,
        ...pictureOf((figure && !subject) || DIGIT.test(img ?? "") ? undefined : img),
      },
      initials: role ? undefined : initialsOf(name),
      letters: Math.max(1, ...name.split(/[\s-]/).map(({ length }) => length)),
      key: run && keyOf(index),
      isIdle: !run,
      pressed: isSwitch ? String(Boolean(isOn)) : undefined,
      health: healthView(subject),
    };
  });
}

const isEditable = ({ actor }: Subject): boolean => actor !== undefined && !refusalOf(actor, "system");

/** Of several subjects there is only an empty box, to type into. */
export function vitalsView(subjects: Subject[]): object {
  const [subject, another] = subjects;
  if (!subject) return {};
  if (another) return allows("Token.Stats") && subjects.every(isEditable) ? { hp: { isEditable: true } } : {};
  const { hp, stats, conditions } = vitalsOf(subject);
  const named = conditions.map(({ name, value, img }) => ({
    ...{ value, ...pictureOf(img || "fas fa-circle-exclamation") },
    label: value === undefined ? name : `${name} ${value}`,
  }));
  const further = named.slice(named.length > MOST_CONDITIONS ? MOST_CONDITIONS - 1 : MOST_CONDITIONS);
  return {
    hp: hp && {
      ...{ value: String(hp.value), max: hp.max, isEditable: isEditable(subject) },
      temp: hp.temp ? { value: hp.temp, label: t("hud.vitals.temp", { value: hp.temp }) } : undefined,
      share: hp.max ? percent(hp.value / hp.max) : undefined,
      isLow: hp.value <= (hp.max ?? 0) / 2,
    },
    stats: stats.slice(0, MOST_STATS).map(({ id, label, value, img }) => ({
      ...{ label, value, ...pictureOf(img ?? STAT_ICONS[id] ?? "fas fa-bars-progress") },
    })),
    conditions: named.slice(0, named.length - further.length),
    further: further[0] && { count: further.length, label: further.map(({ label }) => label).join(", ") },
  };
}
