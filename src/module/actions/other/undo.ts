import { holderName, storedAt, WHOLE, type Change } from "../../undo/changes";
import { HISTORY_CHANGED, type History, type Step } from "../../undo/history";
import { documentHooks } from "../../base/hooks";
import { t } from "../../base/i18n";
import { findStatus } from "../../effects/statuses";
import { signed } from "../kit/fields";
import type { DeckFunction } from "../kit/functions";

type Numeric = Change & { after: number };

const isNumeric = (change: Change): change is Numeric => typeof change.after === "number";
const difference = ({ before, after }: Numeric): number => Number((after - Number(before ?? 0)).toFixed(2));

/** The first that fits says what a step did to one creature. */
const SUMMARIES: [path: RegExp, text: (changes: Numeric[]) => string][] = [
  [/^[xy]$/, () => t("undo.move")],
  [/^rotation$/, () => t("undo.turn")],
  [/darknessLevel$/, (changes) => `${signed(Math.round(total(changes) * 100))}%`],
  // Damage is the sum of what it took from the hit points and from the temporary ones.
  [/\.(value|temp)$/, (changes) => signed(total(changes))],
  // What is left of an item's uses goes down as this goes up.
  [/\.spent$/, (changes) => signed(-total(changes))],
  [/./, (changes) => signed(total(changes.slice(0, 1)))],
];

function total(changes: Numeric[]): number {
  const holder = ({ path }: Change): string => path.replace(/[^.]+$/, "");
  const [first] = changes;
  const together = changes.filter((change) => first && holder(change) === holder(first));
  return together.reduce((sum, change) => sum + difference(change), 0);
}

function summary(changes: Change[]): string {
  for (const [path, text] of SUMMARIES) {
    const fitting = changes
      .filter(isNumeric)
      .filter((change) => change.before !== change.after && path.test(change.path));
    if (fitting.length > 0) return text(fitting);
  }
  const [first] = changes;
  return first?.path === WHOLE ? partSummary(first) : (first?.path.split(".").at(-1) ?? "");
}

/** Only a condition is named: all who see a token see those, but an item or another effect may be a secret. */
function partSummary({ uuid, before, after }: Change): string {
  const { statuses, type, system } = Object(before ?? after);
  // Some game systems keep conditions as items.
  const status: string = statuses?.[0] ?? (type === "condition" ? system?.slug : "");
  return `${after ? "+" : "−"} ${findStatus(status)?.name ?? t(`undo.part.${uuid.split(".").at(-2)}`)}`;
}

/** A token, its actor and the actor's items count as one. A scene belongs to nobody. */
function creatureOf({ uuid }: Change): unknown {
  const document: unknown = storedAt(uuid);
  if (document instanceof Scene) return undefined;
  if (document instanceof TokenDocument) return document.actor?.uuid ?? uuid;
  return uuid.replace(/\.(Item|ActiveEffect)\..*/, "");
}

function describeScene(changes: Change[]): { label: string; value?: string } {
  if (changes.every(({ path }) => path === "weather")) return { label: t("scene.function.weather") };
  return { label: t("scene.function.darkness"), value: summary(changes) };
}

function describe({ changes, own: [own] }: Step): { label: string; value?: string } {
  if (own) return { label: own.label, value: own.value };
  const creatures = Map.groupBy(changes, creatureOf);
  creatures.delete(undefined);
  const [first] = creatures.values();
  if (!first) return describeScene(changes);
  const name = (first[0] && holderName(first[0])) ?? t("undo.gone");
  return { label: creatures.size > 1 ? t("undo.several", { count: creatures.size }) : name, value: summary(first) };
}

export function undo(history: History): DeckFunction {
  return {
    permission: "Other.Undo",
    icon: "fas fa-rotate-left",
    on: [HISTORY_CHANGED, ...documentHooks("Actor", "Token", "Item", "ActiveEffect", "Scene", "Wall")],
    face() {
      const { steps } = history;
      const last = steps.at(-1);
      const thing = { id: String(last?.id ?? ""), view: history.view, value: last };
      if (!last) return { label: t("other.function.undo"), isIdle: true, thing };
      const face = { ...describe(last), thing, badge: steps.length > 1 ? steps.length : undefined };
      return history.isIntact(last) ? face : { ...face, value: t("undo.stale"), isIdle: true };
    },
    press: async (_, { press }) => history.undo(await press.shown<Step>(), press),
  };
}
