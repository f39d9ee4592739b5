// The attack that a pool shows in place of its source: targets, the result, Damage and Apply.
import type { Button } from "../../../api/deck-action";
import type { Trees } from "../../../api/tree";
import { t } from "../../../base/i18n";
import { subjectId, subjectName, tokenSubject, type Subject } from "../../../policy/subjects";
import type { Attack } from "../../../turn/attack";
import { attacksOf } from "../../../turn/attacks";
import { SECRET_ICON, type Offer } from "../../../turn/offers";
import { isSecret } from "../../../turn/outcome";
import type { Cell, Sequel } from "../cell";
import type { Pool } from "../pool";
import { actionCell, nameOf } from "../sources/tree-cells";
import { offerDisplays, resultDisplay } from "./looks";

const idOf = (subjects: readonly Subject[]): string => subjects.map(subjectId).join();
const surfaceOf = ({ device, controller }: Button): string => `${device.id} ${controller}`;

function offerCell(offer: Offer, attack: Attack, trees: Trees, { settings }: Button): Cell {
  const { id, name, action, run } = offer;
  if (action && !run) {
    const [{ tree }, { amount }] = [attack, attack.options];
    return actionCell(action, { trees, tree, settings, amount, above: [], isFlat: false, sift: (all) => all });
  }
  return {
    id,
    facts: { name },
    display: () => offerDisplays(offer),
    press: run && { run: (_, modifiers) => run({ ...modifiers, deck: true }) },
  };
}

/** What the action itself rolled, or that it is under way. */
function headline(attack: Attack): Cell[] {
  const { state, result, targets } = attack;
  const cell = (display: Cell["display"]): Cell[] => [{ id: "headline", facts: { name: "" }, display }];
  if (state === "rolling") {
    const text = t(attack.way.needsScreen === "always" ? "pool.onScreen" : "turn.rolling");
    return cell(() => [{ text, icon: "fas fa-dice-d20", options: { dim: true } }]);
  }
  if (state === "aiming") return [];
  if (!result)
    return attack.outcome.rolls.some(isSecret) ? cell(() => [{ text: t("turn.secret"), icon: SECRET_ICON }]) : [];
  const [only, other] = targets;
  return cell(() => [resultDisplay(only && !other ? subjectName(tokenSubject(only) ?? {}) : undefined, result)]);
}

/** With the step that it goes through, such as a spell's slot. */
function titleOf({ origin, approach }: Attack): string {
  return [...new Set([origin, approach?.holder ?? origin].map(nameOf))].join("\n");
}

/** Decides which pool shows an attack: the one that began it, or else those of all its maker's actions. */
export class Flow {
  readonly #trees: Trees;
  /** For a deck's keys, and for its dials: the pool that last ran an action there. */
  readonly #hosts = new Map<string, { pool: Pool; subjects: readonly Subject[] }>();
  readonly #serials = new WeakMap<Attack, number>();
  #count = 0;

  constructor(trees: Trees) {
    this.#trees = trees;
  }

  host(pool: Pool, subjects: readonly Subject[]): void {
    const { first } = pool;
    if (!first) return;
    const before = this.#hosts.get(surfaceOf(first))?.pool;
    this.#hosts.set(surfaceOf(first), { pool, subjects });
    if (before !== pool) before?.first?.update();
  }

  /** `own` is whom the pool's source follows; nothing if it follows nobody, as a list of tokens. */
  sequelOf(pool: Pool, own: Subject[] | undefined, showsAll: boolean): Sequel | undefined {
    const { first } = pool;
    if (first?.settings.flow !== true) return undefined;
    const host = this.#hosts.get(surfaceOf(first));
    const isHosted = Boolean(host?.pool.first) && (!own || idOf(host?.subjects ?? []) === idOf(own));
    const subjects = isHosted ? host?.pool === pool && host.subjects : showsAll && own;
    const attacks = attacksOf(this.#trees);
    const attack = subjects ? attacks.of(subjects) : undefined;
    if (!attack) return undefined;
    if (!this.#serials.has(attack)) this.#serials.set(attack, ++this.#count);
    const offers = attacks.offers(attack);
    return {
      id: `attack ${this.#serials.get(attack)} ${attack.state}`,
      view: `${attack.outcome.damage !== undefined} ${attack.taken.size} ${attack.running.size}`,
      title: titleOf(attack),
      cells: [...headline(attack), ...offers.map((offer) => offerCell(offer, attack, this.#trees, first))],
      isPassing: attack.state === "rolling",
      isGrowing: attack.state !== "aiming",
      close: () => attacks.close(attack),
    };
  }
}
