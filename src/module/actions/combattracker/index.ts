import type { Form } from "../../../form";
import type { ButtonData, DeckAction, Display, KeySettings } from "../../api/deck-action";
import { combatantAt, visibleTurns } from "../../effects/combat";
import { t } from "../../base/i18n";
import { combatantSubject, present } from "../../policy/subjects";
import type { Confirmation } from "../confirm";
import { choiceSettings, chosen, type Choice, type ChoiceList } from "../kit/choices";
import { background, colorSettings, stateRing } from "../kit/colors";
import { field, optionalNumber, requiredNumber, when } from "../kit/fields";
import { functionActions, functionSettings } from "../kit/functions";
import { restricted } from "../kit/restricted";
import type { Numeric } from "../kit/values";
import type { Allows } from "../permissions";
import { displaySettings } from "../token/display";
import type { TokenMode } from "../token/token-mode";
import { COMBAT_HOOKS, combatFunctions } from "./functions";
import { combatantName } from "../../policy/sight";

interface Mode extends Choice {
  /** For a mode that makes a token key of a combatant. */
  find?(own: { offset?: Numeric; nr?: Numeric }): Combatant.Implementation | undefined;
}

const MODES: ChoiceList<Mode> = {
  id: "combatTrackerMode",
  text: "combat.mode",
  choices: {
    control: {},
    currentCombatant: {
      settings: () => [field("offset", "number", "combat.offset", { default: "0", hint: t("combat.offsetHint") })],
      find: (own) => combatantAt(Math.trunc(optionalNumber(own.offset, "combat.offset") ?? 0)),
    },
    combatants: {
      settings: () => [field("nr", "number", "combat.nr", { default: 1, min: 1 })],
      find: (own) => visibleTurns()[requiredNumber(own.nr, "combat.nr") - 1],
    },
  },
};

/** Material Deck's system modules read these on a condition key, but define them only for the `token` action. */
const SYSTEM_COLORS: Form = [
  { id: "colors.system.on", type: "color", default: "#FFFF00", visibility: false },
  { id: "colors.system.off", type: "color", default: "#000000", visibility: false },
];

const IDLE = { stats: { mode: "none" }, keyUp: { mode: "doNothing" }, hold: { mode: "doNothing" } };

function showPlace(combatant: Combatant.Implementation | undefined, { settings }: ButtonData): Display {
  if (!combatant) return { replace: "all", icon: "fas fa-user", text: t("combat.vacant"), options: { dim: true } };
  const { initiative, isDefeated } = combatant;
  // On a key that always shows the current combatant, the ring would say nothing.
  const hasTurn = settings.combatTrackerMode === "combatants" && combatant === combatantAt(0);
  return {
    // One added by name alone has neither token nor actor.
    ...(!combatantSubject(combatant) && { replace: "all", text: combatantName(combatant), icon: combatant.img }),
    options: {
      ...(hasTurn && stateRing(settings, true)),
      dim: isDefeated,
      badges: initiative === null ? [] : [{ corner: "topRight", text: String(Math.floor(initiative)) }],
    },
  };
}

export function combatTrackerAction(allows: Allows, tokenMode: TokenMode, confirmation: Confirmation): DeckAction {
  const functions = combatFunctions(allows, confirmation);
  const asToken = when(MODES.id, "currentCombatant", "combatants");

  function finderOf(settings: KeySettings): (() => Combatant.Implementation | undefined) | undefined {
    const { choice: { find } = {}, own = {} } = chosen(MODES, settings, allows) ?? {};
    return find && (() => find(own));
  }

  return restricted("Combat.All", allows, {
    id: "combattracker",
    subjects(settings) {
      const find = finderOf(settings);
      return find && present(combatantSubject(find()));
    },
    settingsConfig: () => [
      ...choiceSettings(MODES, allows),
      { type: "line" },
      {
        id: "control-wrapper",
        type: "wrapper",
        ...when(MODES.id, "control"),
        settings: functionSettings(functions, allows),
      },
      { id: "tokenMode-wrapper", type: "wrapper", ...asToken, settings: tokenMode.settings() },
      field("follow", "checkbox", "combat.follow.label", { hint: t("combat.follow.hint") }),
      { type: "line" },
      { id: "display-wrapper", type: "wrapper", ...asToken, settings: displaySettings() },
      { id: "color-wrapper", type: "wrapper", settings: [colorSettings(), ...SYSTEM_COLORS] },
    ],
    buttonActions(settings, button) {
      if (settings.combatTrackerMode === "control") {
        // Those modules ignore the tracker's mode, and would act on token options that the form now hides.
        settings.tokenMode = foundry.utils.mergeObject(settings.tokenMode, IDLE, { inplace: false });
        return functionActions(functions, allows, settings, button);
      }
      const find = finderOf(settings);
      if (!find) return { update: [background] };
      if (!allows("Token.All")) return { guard: [{ permission: false, run: () => false }] };
      const actions = tokenMode.actions(settings, button);
      const place = { priority: 1, on: COMBAT_HOOKS, run: (data: ButtonData) => showPlace(find(), data) };
      return { ...actions, update: [...(actions.update ?? []), place, background] };
    },
  });
}
