// A honeycomb of six choices around a token's vitals.
import { TREES_CHANGED, type Modifiers, type Trees } from "../../api/tree";
import { attempt } from "../../base/attempt";
import { batched } from "../../base/clock";
import { listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import type { Subject } from "../../policy/subjects";
import type { Choice, Stage } from "../flow/choices";
import { Echoes } from "../flow/echo";
import { Flow, FLOW_HOOKS, idOf } from "../flow/flow";
import { announce, ChoiceSlot, compile, PARTIALS, VitalsSlot, type Template } from "../flow/slots";
import { choiceViews } from "../flow/views";
import { Looks, mendImages } from "../looks";
import { subjectView } from "../node-view";
import { closest } from "../surface";
import { CELLS, startOf, type Point } from "./geometry";
import { listenToRing, type Steering } from "./steering";

/** Time to read a total, after which a ring with nothing more to offer goes. */
const RESULT_MS = 2000;
/** For the caption, and a question under it, as a share of the ring's height. */
const ROOM_BELOW = 0.25;

export interface Opening {
  subjects: Subject[];
  at: Point;
  /** True when the key that opened it goes up, and false if the window loses the focus first. */
  released?: Promise<boolean>;
}

type Templates = Record<"ring" | "vitals", Template>;

/** One showing of the ring, from opening to closing. */
class OpenRing implements Steering {
  readonly element = Object.assign(document.createElement("div"), {
    ...{ id: "deckhand-ring", className: "deckhand-hud deckhand-ring", role: "dialog", tabIndex: -1 },
    ariaLabel: t("hud.ring.title"),
    innerHTML: '<div class="dh-comb"></div><div class="dh-vitals"></div><p class="dh-spoken" role="status"></p>',
  });
  readonly #life = new AbortController();
  readonly signal = this.#life.signal;
  readonly #flow: Flow;
  readonly #comb: ChoiceSlot;
  readonly #vitals: VitalsSlot;
  readonly #spoken: HTMLElement;
  readonly #echoes = new Echoes();
  #stage?: Stage;
  #runs = 0;

  constructor(
    private readonly trees: Trees,
    templates: Templates,
    private readonly opening: Opening,
  ) {
    const part = (name: string): HTMLElement => this.element.querySelector(`.dh-${name}`) ?? this.element;
    const redraw = batched(() => attempt(() => this.#draw(), "hud"), this.signal);
    this.#flow = new Flow(trees, redraw);
    this.#comb = new ChoiceSlot(part("comb"), templates.ring, (choice, modifiers) => this.#run(choice, modifiers));
    // The pointer starts on them, and a tooltip would cover the choices.
    this.#vitals = new VitalsSlot(part("vitals"), (view) => templates.vitals({ ...view, isBare: true }));
    this.#spoken = part("spoken");
    const looks = new Looks(this.element);
    looks.apply(trees.styles());
    const stops = [
      listen([...FLOW_HOOKS, TREES_CHANGED], redraw),
      listen(["controlToken", "canvasTearDown"], () => this.close()),
      () => looks.takeOff(),
      () => this.element.remove(),
    ];
    this.signal.addEventListener("abort", () => stops.forEach((stop) => stop()));
  }

  async open(): Promise<void> {
    const { element, opening } = this;
    await this.#draw();
    if (this.signal.aborted) return;
    document.body.append(element);
    this.#place();
    addEventListener("resize", () => this.#place(), { signal: this.signal });
    element.focus({ preventScroll: true });
    mendImages(element);
    element.addEventListener("click", (event) => closest(event, ".dh-back") && this.hub());
    element.addEventListener("contextmenu", (event) => {
      const action = this.#comb.choiceAt(event)?.action;
      event.preventDefault();
      if (action && !this.#stage?.id.startsWith("attack")) this.#flow.openPins(action);
    });
    listenToRing(this, opening);
  }

  close(): void {
    this.#life.abort();
  }

  pick(index: number): void {
    this.#comb.pick(index, this.#echoes);
  }

  hub(): void {
    this.#runs++;
    if (this.#stage) this.#flow.back();
    else this.#flow.openGroups();
  }

  #place(): void {
    const { offsetWidth: width, offsetHeight: height, style } = this.element;
    const { x, y } = this.opening.at;
    style.left = `${startOf(x, width, innerWidth)}px`;
    style.top = `${startOf(y, height, innerHeight, height * ROOM_BELOW)}px`;
  }

  /** The ring stays for as long as there is more to choose. */
  async #run(choice: Choice, modifiers: Modifiers): Promise<void> {
    const run = ++this.#runs;
    if (!choice.run) return;
    if (choice.leaves) this.close();
    await choice.run(modifiers);
    const stage = this.#flow.stage(CELLS);
    const closeIfIdle = (): unknown => run === this.#runs && !this.#flow.stage(CELLS)?.choices[0] && this.close();
    if (stage?.result && !stage.choices[0]) setTimeout(closeIfIdle, RESULT_MS);
    else if (!stage && choice.action) closeIfIdle();
  }

  /** Groups fill the places that quick actions leave. */
  #top(): Choice[] {
    const flow = this.#flow;
    return [...flow.quick(CELLS), ...flow.choicesIn(flow.tree).filter(({ action }) => !action)].slice(0, CELLS);
  }

  async #draw(): Promise<void> {
    const tree = await this.trees.get(this.opening.subjects);
    if (tree.subjects.length === 0) this.close();
    if (this.signal.aborted) return;
    const hadFocus = this.element.matches(":focus-within");
    this.#flow.follow(tree);
    const stage = (this.#stage = this.#flow.stage(CELLS));
    const shown = stage ?? { title: subjectView(tree).name, choices: this.#top() };
    const choices = choiceViews(shown.choices, (index) => String(index + 1));
    const hub = t(stage ? "hud.ring.back" : "hud.ring.all");
    this.#comb.draw(`${idOf(tree)} ${stage?.id}`, shown, { ...shown, choices, hub });
    this.#vitals.draw(tree.subjects);
    announce(this.#spoken, shown);
    if (hadFocus && !this.element.matches(":focus-within")) this.element.focus({ preventScroll: true });
  }
}

export interface Ring {
  /** Opens it, or closes it if it is open. */
  toggle(opening: Opening): Promise<void>;
}

export async function loadRing(trees: Trees): Promise<Ring> {
  await Promise.all(PARTIALS.map(compile));
  const [ring, vitals] = await Promise.all([compile("ring"), compile("vitals")]);
  let shown: OpenRing | undefined;
  return {
    async toggle(opening) {
      if (shown && !shown.signal.aborted) return shown.close();
      shown = new OpenRing(trees, { ring, vitals }, opening);
      await shown.open();
    },
  };
}
