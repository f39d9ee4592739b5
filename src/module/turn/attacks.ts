// Each actor's current attack. Keys and the HUD read the same one, so it can be begun on one and ended on the other.
import { MODULE_ID } from "../../link/names";
import { TREES_CHANGED, type Modifiers, type Tree, type TreeAction, type Trees } from "../api/tree";
import { batched, tabClock } from "../base/clock";
import { documentHooks, fire, listen } from "../base/hooks";
import { knowsPlace } from "../policy/sight";
import { subjectId, tokenSubject, type Subject } from "../policy/subjects";
import { turnId } from "../tree/best";
import { approachOf, guessedApproach, isUsable, type Approach } from "./aims";
import { Attack, type Stage } from "./attack";
import { MessageWatch } from "./messages";
import { offersOf, type Offer } from "./offers";
import { show, type Shown } from "./outcome";
import { isDown, setTargets, userTargets } from "./targets";

/** Fires, with no arguments, when an attack, its offers or a result may have changed. */
export const ATTACKS_CHANGED = "deckhand.attacksChanged";
/** After this, a total beside an action's name could be taken for its modifier. */
const RESULT_LASTS_MS = 20_000;
/** Time for a dialog, where another module's adapter, or one that automates attacks, does not wait for its roll. */
const LINGER_MS = 10_000;

const WORLD_HOOKS = [
  ...documentHooks("ChatMessage", "Actor", "Token", "ActiveEffect", "Item", "Combatant"),
  ...["targetToken", "sightRefresh"],
];

const idOf = (subjects: readonly Subject[]): string => subjects.map(subjectId).sort().join();
const isSame = (a: TreeAction, b: TreeAction): boolean => a.id === b.id && a.encodedValue === b.encodedValue;

export class Attacks {
  readonly #trees: Trees;
  readonly #messages = new MessageWatch();
  readonly #announce = batched(() => fire(ATTACKS_CHANGED));
  /** By subjects: the attack that has offers, and the last use of any action. */
  readonly #open = new Map<string, Attack>();
  readonly #last = new Map<string, Attack>();
  /** The targets that were picked here, and not with the mouse. They are let go when the turn ends. */
  #picked: readonly TokenDocument.Implementation[] = [];

  constructor(trees: Trees) {
    this.#trees = trees;
    listen(WORLD_HOOKS, () => this.#refresh());
    listen([TREES_CHANGED], () => void this.#followTrees());
    let turn = turnId();
    listen(["updateCombat", "deleteCombat"], (hook) => {
      if (turn !== turnId() || (hook === "deleteCombat" && !game.combat)) this.#endTurn();
      turn = turnId();
    });
    listen(["canvasReady"], () => this.#endTurn());
  }

  /** The newest use of any action, for as long as its result is kept. */
  get latest(): Attack | undefined {
    return [...this.#last.values()].at(-1);
  }

  /** The attack that these subjects are in the middle of. */
  of(subjects: readonly Subject[]): Attack | undefined {
    return this.#open.get(idOf(subjects));
  }

  offers(attack: Attack): Offer[] {
    const offers = offersOf(attack, {
      again: (modifiers) => this.#again(attack, modifiers),
      retarget: () => {
        this.#releasePicked();
        this.#repeat(attack);
      },
    });
    return offers.map(({ run, ...offer }) => ({ ...offer, run: run && this.#guarded(attack, run) }));
  }

  /** What the action, or one of its steps, has just rolled. */
  resultOf({ subjects }: Tree, action: TreeAction): Shown | undefined {
    const last = this.#last.get(idOf(subjects));
    if (!last || ![last.origin, last.action].some((each) => isSame(each, action))) return undefined;
    const { rolls, damage } = last.outcome;
    return rolls.length === 0 && damage ? show([damage]) : last.result;
  }

  /** Whether `aim` is the way to start it: it, or its steps, want targets. */
  wantsTargets(tree: Tree, action: TreeAction): boolean {
    return tree.subjects.length === 1 && !action.amount && this.#approachOf(tree, action) !== undefined;
  }

  /** Opens an attack that offers its targets. `amount` is the answer to the action's own, if it has one. */
  aim(tree: Tree, action: TreeAction, amount?: number): Attack {
    this.#releasePicked();
    return this.#begin(tree, action, { approach: this.#approachOf(tree, action), amount });
  }

  /** As `aim`, but it goes at once where the user has a target and nothing else to choose. */
  async start(tree: Tree, action: TreeAction, modifiers: Modifiers): Promise<void> {
    const attack = this.aim(tree, action, modifiers.amount);
    if (attack.hasTarget && !attack.aim?.helps && !action.steps) await attack.roll(modifiers);
  }

  /** As `Trees.trigger`, and keeps the result. If there is more to do, such as Damage, it becomes the current attack. */
  run(tree: Tree, action: TreeAction, modifiers: Modifiers = {}): Promise<void> {
    if (modifiers.rightClick) return this.#trees.trigger(tree, action, modifiers);
    return this.#begin(tree, action, { amount: modifiers.amount }).roll(modifiers);
  }

  close(attack: Attack): void {
    const id = idOf(attack.tree.subjects);
    if (this.#open.get(id) === attack) this.#open.delete(id);
    this.#announce();
  }

  get #isForeign(): boolean {
    return this.#trees.source().moduleId !== MODULE_ID;
  }

  #approachOf(tree: Tree, action: TreeAction): Approach | undefined {
    return approachOf(action) ?? (this.#isForeign ? guessedApproach(tree, action) : undefined);
  }

  #begin(tree: Tree, action: TreeAction, options: Attack["options"]): Attack {
    const id = idOf(tree.subjects);
    const lingers = Boolean(options.approach) || (this.#isForeign && !action.cssClass?.includes("toggle"));
    let hasOpened = false;
    let keepResult = (): void => undefined;
    const stage: Stage = {
      trees: this.#trees,
      watch: (speakers, take, work) => this.#messages.during(speakers, lingers ? LINGER_MS : 0, take, work),
      setTargets: (tokens) => this.#setTargets(tokens),
      changed: () => {
        this.#announce();
        if (this.#last.get(id) !== attack) return;
        if (!hasOpened && attack.hasSequel) this.#open.set(id, attack);
        hasOpened ||= attack.hasSequel;
        keepResult();
        keepResult = tabClock().after(RESULT_LASTS_MS, () => this.#last.get(id) === attack && this.#forget(id));
      },
    };
    const attack = new Attack(stage, tree, action, options);
    this.#last.delete(id);
    this.#last.set(id, attack);
    stage.changed();
    return attack;
  }

  #forget(id: string): void {
    this.#last.delete(id);
    this.#announce();
  }

  /** An offer that outlives its attack does nothing. */
  #guarded(attack: Attack, run: (modifiers: Modifiers) => unknown): Offer["run"] {
    return (modifiers) => (this.of(attack.tree.subjects) === attack ? run(modifiers) : undefined);
  }

  #repeat({ tree, action, approach, options, origin, chosenWay }: Attack): Attack {
    const next = this.#begin(tree, action, { ...options, approach, origin });
    next.chosenWay = approach?.ways.find(({ aim }) => aim?.repeats)?.id ?? chosenWay;
    return next;
  }

  async #again(attack: Attack, modifiers: Modifiers): Promise<void> {
    const { targets, aim, followsTargets, ran } = attack;
    const standing = targets.filter((token) => knowsPlace(token) && (aim?.helps || !isDown(tokenSubject(token) ?? {})));
    const next = this.#repeat(attack);
    this.#setTargets(standing);
    const { way, ways } = next;
    // A strike's next penalty is the same attack again, but a spell from a higher slot is the user's to choose.
    const isSpent =
      ran && !way.aim?.repeats && ways.length > 0 && !ways.some((each) => isSame(each, ran) && isUsable(each));
    if (!isSpent && (standing.length > 0 || followsTargets)) await next.roll(modifiers);
  }

  #all(): Attack[] {
    return [...this.#open.values(), ...this.#last.values()];
  }

  #refresh(): void {
    for (const attack of this.#all()) attack.forgetOutcome();
    if (this.#open.size > 0 || this.#all().some(({ result }) => result)) this.#announce();
  }

  async #followTrees(): Promise<void> {
    for (const attack of [...this.#open.values()]) {
      const tree = await this.#trees.get(attack.tree.subjects);
      // Its token is gone, or no longer the user's.
      if (tree.subjects.length === 0) this.close(attack);
      else attack.adopt(tree);
      this.#announce();
    }
  }

  #setTargets(tokens: readonly TokenDocument.Implementation[]): void {
    const mouseTargets = userTargets().filter((token) => !this.#picked.includes(token));
    setTargets(tokens);
    this.#picked = tokens.filter((token) => !mouseTargets.includes(token));
  }

  #releasePicked(): void {
    if (this.#picked.length > 0) setTargets(userTargets().filter((token) => !this.#picked.includes(token)));
    this.#picked = [];
  }

  #endTurn(): void {
    this.#releasePicked();
    if (this.#all().length > 0) this.#announce();
    this.#open.clear();
    this.#last.clear();
  }
}

const shared = new WeakMap<Trees, Attacks>();

/** The one `Attacks` of these trees. Whichever surface loads first makes it. */
export function attacksOf(trees: Trees): Attacks {
  const attacks = shared.get(trees) ?? new Attacks(trees);
  shared.set(trees, attacks);
  return attacks;
}
