// Expressions in any field: settings that every action gets, and that overrule what it shows.
import { isTrue, Reader, toText, type Evaluate, type Value } from "../../../formula";
import { ACTION_IDS, type ActionId } from "../../../link/names";
import type { ButtonActions, ButtonData, DeckAction, Display, KeySettings, UpdateEntry } from "../../api/deck-action";
import { compiled } from "../../formula/compiled";
import { worded } from "../../formula/failure";
import { CREATURE_HOOKS, hooksFor, liveEntry } from "../../formula/live";
import { worldOf } from "../../formula/world";
import { selectedSubjects, type Subject } from "../../policy/subjects";
import { CORNERS, GAUGE_STYLES, lookForm, type LookSettings } from "./form";
import { artOf, colorOf, textOf } from "./values";

/** Above any that an action or an adapter has reason to use. */
const PRIORITY = 1000;
/** The runtime follows only an action's own subject, so a key that borrows the selected token needs these. */
const SELECTION_HOOKS = ["controlToken", "canvasReady", "updateUser", ...CREATURE_HOOKS];

/** Settings that are shown together. The first must be filled in for them to apply. */
interface Part {
  sources: unknown[];
  show(...values: Value[]): Display;
}

function isSet(source: unknown): boolean {
  return String(source ?? "").trim() !== "";
}

function partsOf(look: LookSettings, iconOverride: string): Part[] {
  const style = GAUGE_STYLES.find((each) => each === look.gauge.style) ?? "bar";
  return [
    { sources: [look.title], show: (title) => ({ text: toText(title, 0), replace: "text" }) },
    { sources: [iconOverride], show: (icon) => ({ icon: artOf(icon) }) },
    { sources: [look.textColor], show: (color) => ({ options: { textColor: colorOf(color) } }) },
    { sources: [look.background], show: (color) => ({ options: { background: colorOf(color) } }) },
    {
      sources: [look.border],
      show: (color) => ({ options: { border: Boolean(textOf(color)), borderColor: colorOf(color) } }),
    },
    {
      sources: [look.gauge.value, look.gauge.max, look.gauge.color],
      show: (value, max, color) => ({
        options: { uses: { available: textOf(value), maximum: textOf(max), [style]: colorOf(color) ?? true } },
      }),
    },
    ...CORNERS.map((corner): Part => ({
      sources: [look.badges[corner]],
      show(value) {
        const text = textOf(value);
        return { options: { badges: text ? [{ corner, text }] : [] } };
      },
    })),
  ];
}

async function compilePart({ sources, show }: Part): Promise<Evaluate<Display>> {
  const templates = await Promise.all(sources.map((source) => compiled.template(String(source ?? ""))));
  return (values) => show(...templates.map((template) => template(values)));
}

function lookActions(settings: KeySettings, scope: (data: ButtonData) => Subject): ButtonActions {
  function entry(source: string, priority: number, compile: () => Promise<Evaluate<Display>>): UpdateEntry {
    const on = /[@(]/.test(source) ? [...new Set([...hooksFor(source), ...SELECTION_HOOKS])] : [];
    return { ...liveEntry({ compile, on, scope, show: (display) => display }), priority };
  }

  const parts = partsOf(settings.look, settings.iconOverride).filter(({ sources }) => isSet(sources[0]));
  const update = parts.map((part) => entry(part.sources.join(" "), PRIORITY, () => compilePart(part)));
  const { visible }: LookSettings = settings.look;
  if (!isSet(visible)) return { update };

  async function compileBlanking(): Promise<Evaluate<Display>> {
    const condition = await compiled.expression(visible);
    return (values) => (isTrue(condition(values)) ? {} : { replace: "all" });
  }

  async function isVisible(data: ButtonData): Promise<boolean> {
    const condition = await compiled.expression(visible);
    return worded(() => isTrue(condition(new Reader(worldOf(scope(data))))));
  }

  return { update: [...update, entry(String(visible), PRIORITY + 1, compileBlanking)], guard: [{ run: isVisible }] };
}

/** `own` is the rest of the action. Where it names no subject, formulas read the selected token. */
export function lookAction(id: ActionId, own: DeckAction[] = []): DeckAction {
  function scope({ actor, token, settings, button }: ButtonData): Subject {
    const hasOwn = actor || token || own.some((action) => action.subjects?.(settings, button));
    return hasOwn ? { actor, token } : (selectedSubjects()[0] ?? {});
  }
  return { id, settingsConfig: lookForm, buttonActions: (settings) => lookActions(settings, scope) };
}

/** The actions, then a look for each. */
export function withLooks(actions: DeckAction[]): DeckAction[] {
  const looks = ACTION_IDS.flatMap((id) => {
    const own = actions.filter((action) => action.id === id);
    return own.length > 0 ? lookAction(id, own) : [];
  });
  return [...actions, ...looks];
}
