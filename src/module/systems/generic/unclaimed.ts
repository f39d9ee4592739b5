// A key may hold a stat, press or mode of an adapter that is not here. It then says so, and warns when pressed.
import type { ButtonActions, DeckAction, DeckhandApi, Form, KeySettings, SettingValue } from "../../api/types";
import { MODULE_ID, t, UserError } from "../kit";

/** Each option of each list, as `<list's id> <value>`. */
function optionsIn(form: Form): string[] {
  return form.flatMap(({ id, options = [], appendOptions = [], settings = [] }) => [
    ...[...options, ...appendOptions].map(({ value }) => `${id} ${value}`),
    ...optionsIn(settings),
  ]);
}

export function unclaimedActions({ registrations, holdTime }: DeckhandApi): DeckAction[] {
  const offers = new WeakMap<DeckAction, Set<string>>();
  function offersOf(action: DeckAction): Set<string> {
    try {
      const known = offers.get(action) ?? new Set(optionsIn(action.settingsConfig?.() ?? []));
      offers.set(action, known);
      return known;
    } catch {
      // The catalog reports a faulty form, and leaves it out.
      return new Set();
    }
  }

  function entries(actionId: string, settings: KeySettings): ButtonActions {
    const actions = registrations().flatMap((each) => each.actions.filter(({ id }) => id === actionId));
    // With no form of its own, an adapter cannot say which values it obeys.
    const mayObeyAny = registrations().some(
      (each) =>
        each.moduleId !== MODULE_ID &&
        each.actions.some(({ id, settingsConfig }) => id === actionId && !settingsConfig),
    );
    if (mayObeyAny) return {};
    /** Gives what fails with the reason, unless the value of that setting is on offer. */
    function refusal(id: string, kind: string): (() => never) | undefined {
      const value = foundry.utils.getProperty(settings, id) as SettingValue | undefined;
      if (value === undefined || actions.some((action) => offersOf(action).has(`${id} ${value}`))) return undefined;
      return () => {
        throw new UserError(t(`generic.noAdapter.${kind}`, { value: String(value), system: game.system.title }));
      };
    }
    const mode = actionId === "token" ? refusal("mode", "mode") : undefined;
    if (mode) return { update: [{ run: mode }], keyUp: [{ run: mode }] };
    if (actionId === "token" ? settings.mode !== "token" : settings.combatTrackerMode === "control") return {};
    const stat = refusal("tokenMode.stats.mode", "stat");
    const [press, hold] = [refusal("tokenMode.keyUp.mode", "press"), refusal("tokenMode.hold.mode", "press")];
    // An adapter that obeys a value without offering it replaces these entries by their source.
    return {
      update: [
        ...(stat ? [{ source: "stats", run: stat }] : []),
        ...(press ? [{ source: "onPress", run: press }] : []),
      ],
      keyUp: press ? [{ source: "onPress", per: "key", stopOnHold: true, run: press }] : [],
      hold: hold ? [{ source: "onPress", per: "key", delay: holdTime, run: hold }] : [],
    };
  }

  return ["token", "combattracker"].map((id) => ({ id, buttonActions: (settings) => entries(id, settings) }));
}
