// One use of an action, from the choice of its targets to the damage that they take.
import type { Press } from "../api/press";
import type { Damage, FollowUp } from "../api/rules";
import type { Aim, Modifiers, Tree, TreeAction, Trees } from "../api/tree";
import { t } from "../base/i18n";
import { signed } from "../base/signed";
import { refusalOf } from "../policy/changes";
import { knowsOf, knowsPlace } from "../policy/sight";
import { oncePerActor, present, stillThere, subjectName, type Subject } from "../policy/subjects";
import { findAction } from "../tree/find";
import { approachOf, isUsable, originOf, type Approach } from "./aims";
import { changeHealth } from "./health";
import { headlineOf, isSecret, outcomeOf, type KnownOutcome, type Shown } from "./outcome";
import { candidatesFor, mark, userTargets } from "./targets";

type TokenDoc = TokenDocument.Implementation;
type Message = ChatMessage.Implementation;

/** What an attack needs of the `Attacks` that holds it. */
export interface Stage {
  trees: Trees;
  watch(speakers: readonly Subject[], take: (message: Message) => void, work: () => unknown): Promise<void>;
  setTargets(tokens: readonly TokenDoc[]): void;
  changed(): void;
}

export class Attack {
  /** The action in a group that it was reached from: the weapon, and not its step. */
  readonly origin: TreeAction;
  /** Missing for an action that ran at once. */
  approach: Approach | undefined;
  state: "aiming" | "rolling" | "rolled" = "aiming";
  /** The id of the way that the user chose in place of the usual one. */
  chosenWay?: string;
  /** By the uuid of each target's actor: what it took, if that can be told. It is here from the press on. */
  readonly taken = new Map<string | null, number | undefined>();
  /** The follow-ups that have been offered first, done or not, so that each can keep its place. */
  readonly leading = new Map<string, FollowUp>();
  /** The ids of the follow-ups that are under way. */
  readonly running = new Set<string>();
  readonly #stage: Stage;
  readonly #messages: Message[] = [];
  readonly #shares = new Map<TokenDoc, number>();
  #order: TokenDoc[] = [];
  #ran?: TreeAction;
  /** Without them, it follows the user's targets. */
  #targets?: TokenDoc[];
  #outcome?: KnownOutcome;
  #lastFollowUp: Promise<unknown> = Promise.resolve();

  constructor(
    stage: Stage,
    public tree: Tree,
    public action: TreeAction,
    readonly options: { approach?: Approach; amount?: number; origin?: TreeAction },
  ) {
    this.#stage = stage;
    this.origin = options.origin ?? originOf(tree, action);
    this.approach = options.approach;
  }

  get aim(): Aim | undefined {
    return this.approach?.aim;
  }

  get ways(): TreeAction[] {
    return this.approach?.ways ?? [];
  }

  /** With its targets picked, an area need not be placed on the map. */
  get way(): TreeAction {
    const usable = this.ways.filter(isUsable);
    const onKeys = this.targets.length > 0 ? usable.find(({ needsScreen }) => needsScreen !== "always") : undefined;
    return this.ways.find(({ id }) => id === this.chosenWay) ?? onKeys ?? usable[0] ?? this.ways[0] ?? this.action;
  }

  /** The way that was taken. */
  get ran(): TreeAction | undefined {
    return this.#ran;
  }

  /** They keep their order while the user picks. */
  get candidates(): TokenDoc[] {
    const now = candidatesFor(this.tree.subjects[0] ?? {}, this.aim ?? { targets: "area" });
    this.#order = [...new Set([...this.#order, ...now])];
    return this.#order.filter((token) => now.includes(token));
  }

  get targets(): TokenDoc[] {
    return this.#targets?.filter((token) => stillThere({ token }) && knowsOf(token)) ?? userTargets();
  }

  /** It is for one target, and the user has set one already. */
  get hasTarget(): boolean {
    return this.aim?.targets === "one" && this.targets.length > 0;
  }

  /** It was made with no targets, so they can still be picked. */
  get followsTargets(): boolean {
    return !this.#targets;
  }

  get outcome(): KnownOutcome {
    if (this.#outcome) return this.#outcome;
    const messages = this.#messages.filter(({ id }) => game.messages.has(id ?? ""));
    const { subjects } = this.tree;
    this.#outcome = outcomeOf({ subjects, action: this.#ran ?? this.action, targets: this.targets, messages });
    for (const each of this.#outcome.followUps) if (!each.secondary) this.leading.set(each.id, each);
    return this.#outcome;
  }

  get result(): Shown | undefined {
    return headlineOf(this.outcome);
  }

  /** Whether there is more to it than a result. */
  get hasSequel(): boolean {
    const { followUps, damage } = this.outcome;
    return Boolean(this.aim) || this.leading.size + followUps.length > 0 || (damage !== undefined && !damage.automatic);
  }

  /** The targets whose hit points this user may change. */
  get patients(): Subject[] {
    const subjects = oncePerActor(present(...this.targets.map((token) => stillThere({ token }))));
    return subjects.filter(({ actor }) => actor && !refusalOf(actor, "system"));
  }

  /** Those of them that Apply has not reached. */
  get pending(): Subject[] {
    return this.patients.filter(({ actor }) => !this.taken.has(actor?.uuid ?? null));
  }

  shareOf(token: TokenDoc | undefined): number {
    const given = this.outcome.targets.find((each) => each.token === token)?.share;
    return (token && this.#shares.get(token)) ?? given ?? 1;
  }

  /** Call it when something that the outcome reads may have changed. */
  forgetOutcome(): void {
    this.#outcome = undefined;
  }

  /** Follows a rebuilt tree, in which the ways may have another order. */
  adopt(tree: Tree): void {
    this.tree = tree;
    this.action = findAction(tree.groups, this.action) ?? this.action;
    this.approach &&= approachOf(this.action) ?? this.approach;
  }

  /** With a target set, nothing else is left to choose, so it rolls. */
  async chooseWay({ id }: TreeAction, modifiers: Modifiers): Promise<void> {
    if (this.state !== "aiming") return;
    this.chosenWay = id === this.chosenWay && !this.hasTarget ? undefined : id;
    this.#changed();
    if (this.hasTarget) await this.roll(modifiers);
  }

  /** For a save that was rolled at the table: full, half, none, and full again. */
  cycleShare(token: TokenDoc): void {
    const share = this.shareOf(token);
    this.#shares.set(token, share > 0.5 ? 0.5 : share > 0 ? 0 : 1);
    this.#changed();
  }

  /** Attacks this token or, for an area, adds it to the targets or takes it out. */
  async pick(token: TokenDoc, modifiers: Modifiers): Promise<void> {
    if (this.state === "rolling") return;
    const isSole = this.state === "aiming" && this.aim?.targets === "one";
    const others = userTargets().filter((each) => each !== token);
    this.#stage.setTargets(isSole ? [token] : token.object?.isTargeted ? others : [...others, token]);
    mark({ token });
    if (isSole) await this.roll(modifiers);
  }

  /** Runs it on the user's targets. If that fails or posts nothing, an aimed attack can be tried again. */
  async roll(modifiers: Modifiers): Promise<void> {
    if (this.state !== "aiming") return;
    const action = (this.#ran = this.way);
    const given = { ...modifiers, amount: this.options.amount };
    this.state = "rolling";
    this.#holdTargets();
    this.#changed();
    try {
      await this.#watch(this.tree.subjects, () => this.#stage.trees.trigger(this.tree, action, given));
      this.state = "rolled";
      // Placing an area may have targeted what is in it.
      if (!this.#targets) this.#holdTargets();
    } finally {
      if (this.#messages.length > 0) this.state = "rolled";
      else if (this.aim) [this.state, this.#targets] = ["aiming", undefined];
      this.#changed();
    }
  }

  /** Resolves when no follow-up is under way. A roll shows before its follow-up ends, so a quick press must wait. */
  async settled(): Promise<void> {
    await this.#lastFollowUp.catch(() => undefined);
  }

  async follow({ id }: FollowUp, modifiers: Modifiers): Promise<void> {
    if (this.running.has(id)) return;
    this.running.add(id);
    this.#changed();
    try {
      await (this.#lastFollowUp = this.settled().then(() => this.#runFollowUp(id, modifiers)));
    } finally {
      this.running.delete(id);
      this.#changed();
    }
  }

  /** Each target gets it once. One that fails spares the others, and can be tried again. */
  async apply({ factor = 1, option }: { factor?: number; option?: string }, press?: Press): Promise<void> {
    await this.settled();
    const [{ damage }, { pending }] = [this.outcome, this];
    if (!damage || damage.automatic || pending.length === 0) return;
    this.#holdTargets();
    const change = { kind: damage.kind ?? "damage", amount: Math.max(damage.total, 0), damage, option };
    const applyTo = async (subject: Subject): Promise<void> => {
      const [id, multiplier] = [subject.actor?.uuid ?? null, factor * this.shareOf(subject.token)];
      this.taken.set(id, undefined);
      try {
        this.taken.set(id, multiplier > 0 ? await changeHealth(subject, { ...change, multiplier }, press) : 0);
      } catch (error) {
        this.taken.delete(id);
        throw error;
      }
    };
    const results = await Promise.allSettled(pending.map(applyTo));
    const reached = pending.filter((_, index) => results[index]?.status === "fulfilled");
    if (reached.length > 0) this.#offerUndo(reached, damage, press);
    this.#changed();
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  /** Such as "−7". Empty where that is unknown or secret. */
  takenBy(subjects: Subject[]): string {
    const { damage } = this.outcome;
    const amounts = subjects.map(({ actor }) => this.taken.get(actor?.uuid ?? null) ?? NaN);
    const sum = amounts.reduce((a, b) => a + b, 0);
    if (!damage || isSecret(damage) || Number.isNaN(sum)) return "";
    return sum === 0 ? "0" : signed((damage.kind ?? "damage") === "damage" ? -sum : sum);
  }

  async #runFollowUp(id: string, modifiers: Modifiers): Promise<void> {
    const [followUp, { targets }] = [this.outcome.followUps.find((each) => each.id === id), this];
    if (!followUp) return;
    // Game systems read the targets again for damage.
    if (this.#targets) this.#stage.setTargets(targets.filter((token) => token.object && knowsPlace(token)));
    await this.#watch([...this.tree.subjects, ...targets.map((token) => ({ token }))], () => followUp.run(modifiers));
  }

  /** Once it is taken back, it can be applied in another way. */
  #offerUndo(subjects: Subject[], damage: Damage, press?: Press): void {
    const [first = {}] = subjects;
    press?.undo.add({
      label: subjects.length > 1 ? t("undo.several", { count: subjects.length }) : subjectName(first),
      value: this.takenBy(subjects) || t(`turn.kind.${damage.kind ?? "damage"}`),
      revert: () => {
        for (const { actor } of subjects) this.taken.delete(actor?.uuid ?? null);
        this.#changed();
      },
    });
  }

  #holdTargets(): void {
    const { targets } = this;
    this.#targets = targets.length > 0 ? targets : undefined;
  }

  #watch(speakers: readonly Subject[], work: () => unknown): Promise<void> {
    const take = (message: Message): void => {
      this.#messages.push(message);
      // It came late, from an adapter that did not wait for its roll.
      if (this.state === "aiming") {
        this.state = "rolled";
        this.#holdTargets();
      }
      this.#changed();
    };
    return this.#stage.watch(speakers, take, work);
  }

  #changed(): void {
    this.forgetOutcome();
    this.#stage.changed();
  }
}
