// One surface's way through an action: its groups and steps, and then the attack, which all surfaces share.
import { pageOf } from "../../actions/pool/paging";
import { groupIcon } from "../../actions/pool/sources/group-icons";
import { isUntitled } from "../../actions/pool/sources/key-art";
import type { Modifiers, Tree, TreeAction, TreeGroup, Trees } from "../../api/tree";
import { t } from "../../base/i18n";
import { allows } from "../../policy/rights";
import { subjectId } from "../../policy/subjects";
import { BEST_CHANGED, tabBest } from "../../tree/best";
import { allGroups, findAction } from "../../tree/find";
import type { Attack } from "../../turn/attack";
import { ATTACKS_CHANGED, attacksOf, type Attacks } from "../../turn/attacks";
import { HISTORY_CHANGED, tabHistory, type Recorder } from "../../undo/history";
import { plainName } from "../sanitize";
import { hasContent } from "../view";
import { actionChoice, isToggle, type Choice, type Stage } from "./choices";
import { screenPress } from "./press";

/** After any of these, a flow may offer something else for the same tree. */
export const FLOW_HOOKS = [ATTACKS_CHANGED, BEST_CHANGED, HISTORY_CHANGED];

const PIN_ICONS = { actor: "fas fa-thumbtack", copies: "fas fa-clone" };

/** Read afresh from the current tree. Nothing once what it stood for has gone. */
type Level = () => Stage | undefined;

export const idOf = ({ subjects }: Tree): string => subjects.map(subjectId).join();

/** Short of room while a target is wanted, the usual way to attack goes last, since it needs no press. */
function fitted({ choices, prompt }: Stage, places: number): Choice[] {
  const usual = prompt && choices.length > places && choices.find(({ role }) => role === "way");
  return usual ? [...choices.filter((each) => each !== usual), usual] : choices;
}

export class Flow {
  readonly #attacks: Attacks;
  #tree: Tree = { name: "", subjects: [], groups: [] };
  #levels: Level[] = [];
  #page = { of: "", number: 0 };
  #attack?: Attack;
  #last?: TreeAction;
  /** Of each Apply that was pressed here, in this attack. */
  #applied: (Recorder | undefined)[] = [];

  constructor(
    private readonly trees: Trees,
    private readonly changed: () => void,
  ) {
    this.#attacks = attacksOf(trees);
  }

  get tree(): Tree {
    return this.#tree;
  }

  follow(tree: Tree): void {
    if (idOf(tree) !== idOf(this.#tree)) [this.#levels, this.#last] = [[], undefined];
    this.#tree = tree;
  }

  /** Favourite, recent and likely actions. */
  quick(count: number): Choice[] {
    return tabBest()
      .of(this.#tree, count)
      .map(({ action, reason }) => ({ ...this.#choiceOf(action), isPinned: reason === "favorite" }))
      .map((choice) => (choice.action?.uuid ? choice : { ...choice, name: choice.action?.listName ?? choice.name }));
  }

  /** Empty groups are left out, and a lone or untitled subgroup gives up its choices, as in a pool. */
  choicesIn({ groups, actions = [] }: Partial<TreeGroup> & Pick<Tree, "groups">, amount?: number): Choice[] {
    const filled = groups.filter(hasContent);
    const [only, another] = filled;
    if (only && !another && actions.length === 0 && !only.isLazy) return this.choicesIn(only, amount);
    return [
      ...actions.map((each) => this.#choiceOf(each, amount)),
      ...filled.flatMap((each) => (isUntitled(each) ? this.choicesIn(each, amount) : this.#groupChoice(each))),
    ];
  }

  /** What is open now, with at most `places` choices. The last of them turns the page. */
  stage(places: number): Stage | undefined {
    const stage = this.#wholeStage();
    if (stage?.id !== this.#page.of) this.#page = { of: stage?.id ?? "", number: 0 };
    if (!stage) return undefined;
    const page = pageOf(fitted(stage, places), places, false, this.#page.number);
    const more: Choice = {
      ...{ id: "more", name: t("hud.flow.more"), img: "fas fa-ellipsis", detail: `${page.number + 1}/${page.count}` },
      run: () => this.#change(() => (this.#page.number = (page.number + 1) % page.count)),
    };
    const choices = page.places.flatMap((place) =>
      typeof place === "object" ? place.cell : place === "next" ? more : [],
    );
    return { ...stage, choices };
  }

  /** As a click on the sheet would, dialogs included. Its result and what follows from it are shown. */
  click(action: TreeAction, modifiers: Modifiers): Promise<void> {
    if (!modifiers.rightClick) {
      this.#dropAiming();
      this.#begin(action);
    }
    return this.#attacks.run(this.#tree, action, modifiers);
  }

  openGroups(): void {
    this.#open(() => ({ id: "groups", title: t("hud.flow.all"), choices: this.choicesIn(this.#tree) }));
  }

  openPins(action: TreeAction): void {
    const [best, tree] = [tabBest(), this.#tree];
    const closing = (work: () => unknown) => (): unknown => (this.back(), work());
    const pins = best.pinsOf(tree, action).map(({ scope, isOn }) => ({
      ...{ id: scope, name: t(`hud.flow.${isOn ? "unpin" : "pin"}.${scope}`), img: PIN_ICONS[scope], isOn },
      run: closing(() => best.pin(tree, action, scope, !isOn)),
    }));
    const sheet = {
      ...{ id: "sheet", name: t("hud.flow.sheet"), img: "fas fa-file-lines", leaves: true },
      run: closing(() => this.click(action, { rightClick: true })),
    };
    const choices = [...pins, ...(action.uuid && !action.onClick ? [sheet] : [])];
    this.#levels = [];
    this.#open(() => ({ id: `pins ${action.id}`, title: plainName(action), choices }));
  }

  /** Pins for all copies of the actor, if it is one, and unpins for everyone. */
  async togglePin(action: TreeAction, isOn?: boolean): Promise<void> {
    const [best, tree] = [tabBest(), this.#tree];
    const pins = best.pinsOf(tree, action);
    isOn ??= !pins.some((pin) => pin.isOn);
    for (const { scope } of isOn ? pins.slice(-1) : pins) await best.pin(tree, action, scope, isOn);
  }

  /** One level up, away from a result, or out of the attack. */
  back(): void {
    const attack = this.#attacks.of(this.#tree.subjects);
    if (!this.#levels.pop() && !this.#resultStage() && attack) this.#attacks.close(attack);
    this.#last = undefined;
    this.changed();
  }

  #change(change: () => unknown): void {
    change();
    this.changed();
  }

  #open(level: Level): void {
    this.#change(() => this.#levels.push(level));
  }

  #wholeStage(): Stage | undefined {
    const attack = this.#attacks.of(this.#tree.subjects);
    // An attack that was begun on another surface comes to the front.
    if (attack && attack !== this.#attack) [this.#levels, this.#applied, this.#last] = [[], [], undefined];
    this.#attack = attack;
    while (this.#levels.length > 0) {
      const stage = this.#levels.at(-1)?.();
      if (stage) return stage;
      this.#levels.pop();
    }
    return this.#resultStage() ?? (attack && this.#attackStage(attack));
  }

  /** Of an action with nothing more to it. It stands in front of an earlier attack. */
  #resultStage(): Stage | undefined {
    const result = this.#last && this.#attacks.resultOf(this.#tree, this.#last);
    return this.#last && result && { id: "result", title: plainName(this.#last), result, choices: [] };
  }

  #attackStage(attack: Attack): Stage {
    const choices = this.#attacks.offers(attack).map(({ run, ...offer }): Choice => {
      if (offer.role === "step" && offer.action) return this.#choiceOf(offer.action, attack.options.amount, true);
      const pressed = (modifiers: Modifiers): unknown => {
        const given = this.#asPress(modifiers);
        if (offer.role === "apply") this.#applied.push(given.press?.undo);
        return run?.(given);
      };
      return { ...offer, run: run && pressed };
    });
    const { origin, result, state } = attack;
    const [id, isBusy] = [`attack ${origin.id} ${state}`, state === "rolling"];
    const prompt =
      state === "aiming" && !attack.hasTarget ? t(`hud.flow.aim.${attack.aim?.targets ?? "one"}`) : undefined;
    return { id, title: plainName(origin), prompt, result, isBusy, choices: [...choices, ...this.#undo()] };
  }

  #undo(): Choice[] {
    const step = tabHistory().steps.at(-1);
    if (!step || !this.#applied.includes(step.recorder)) return [];
    const run = (): Promise<void> => tabHistory().undo(step, screenPress([]));
    return [{ id: "undo", name: t("hud.flow.undo"), img: "fas fa-rotate-left", run }];
  }

  /** With no dialog, as on a deck. A user who may not do that on a deck gets the sheet's dialogs. */
  #asPress(modifiers: Modifiers): Modifiers {
    return { ...modifiers, deck: allows("Token.Edit"), press: screenPress(this.#tree.subjects) };
  }

  #groupChoice(group: TreeGroup): Choice {
    const { nestId, name, info1 } = group;
    const level: Level = () => {
      const now = allGroups(this.#tree.groups).find((each) => each.nestId === nestId);
      return now && { id: `group ${nestId}`, title: name, choices: this.choicesIn(now) };
    };
    const run = async (): Promise<void> => {
      this.#open(level);
      if (group.isLazy) await this.trees.expand(this.#tree, group);
    };
    return { id: `group ${nestId}`, name, img: groupIcon(group), detail: info1?.text, run };
  }

  #choiceOf(action: TreeAction, amount?: number, isOfAttack = false): Choice {
    return actionChoice(action, (modifiers) => {
      if (!isOfAttack) this.#dropAiming();
      return this.#choose(action, modifiers, amount);
    });
  }

  /** Asks for its amount, then for its targets or its steps, and runs it if it has none of these. */
  #choose(action: TreeAction, modifiers: Modifiers, amount?: number): unknown {
    const [tree, title] = [this.#tree, plainName(action)];
    const mayAsk = allows("Token.Edit");
    if (mayAsk && action.amount && amount === undefined) {
      const question = { ...action.amount, answer: (given: number) => this.#choose(action, modifiers, given) };
      return this.#open(() => ({ id: `amount ${action.id}`, title, choices: [], question }));
    }
    if (mayAsk && this.#attacks.wantsTargets(tree, { ...action, amount: undefined })) {
      this.#begin(action);
      return this.#attacks.start(tree, action, { ...this.#asPress(modifiers), amount });
    }
    if (mayAsk && action.steps) {
      return this.#open(() => {
        const steps = findAction(this.#tree.groups, action)?.steps;
        return steps && { id: `steps ${action.id}`, title, choices: this.choicesIn(steps, amount) };
      });
    }
    // A toggle leaves its list open, for the next one.
    if (!isToggle(action)) this.#begin(action);
    return this.#attacks.run(tree, action, { ...this.#asPress(modifiers), amount });
  }

  #begin(action: TreeAction): void {
    this.#change(() => ([this.#levels, this.#last] = [[], action]));
  }

  /** The user has turned to something else. A rolled attack stays, since its damage may still be wanted. */
  #dropAiming(): void {
    const attack = this.#attacks.of(this.#tree.subjects);
    if (attack?.state === "aiming" && this.#levels.length === 0) this.#attacks.close(attack);
  }
}
