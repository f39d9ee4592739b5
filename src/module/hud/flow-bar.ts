// The HUD's vitals and quick actions, and the strip that shows an action's steps, targets and result.
import { MODULE_ID } from "../../link/names";
import type { Tree, TreeAction, Trees } from "../api/tree";
import { attempt } from "../base/attempt";
import { batched } from "../base/clock";
import { listen } from "../base/hooks";
import { Echoes } from "./flow/echo";
import { Flow, FLOW_HOOKS, idOf } from "./flow/flow";
import { announce, ChoiceSlot, compile, PARTIALS, VitalsSlot, type Template } from "./flow/slots";
import { choiceViews, pickKeyLabel } from "./flow/views";
import { closest } from "./surface";

/** More targets than this get a second page. */
const STRIP_PLACES = 18;

export type FlowTemplates = Record<"vitals" | "quick" | "strip", Template>;

export async function compileFlowTemplates(): Promise<FlowTemplates> {
  await Promise.all(PARTIALS.map(compile));
  const [vitals, quick, strip] = await Promise.all([compile("vitals"), compile("quick"), compile("strip")]);
  return { vitals, quick, strip };
}

/** They belong to the keybinding. A game system that asks Foundry for them would roll with advantage, or in secret. */
function liftModifiers(): void {
  const { downKeys } = game.keyboard;
  for (const code of downKeys) if (/^(Shift|Control|Alt|Meta)/.test(code)) downKeys.delete(code);
}

export class FlowBar {
  readonly flow: Flow;
  readonly stop: () => void;
  readonly #vitals: VitalsSlot;
  readonly #quick: ChoiceSlot;
  readonly #strip: ChoiceSlot;
  readonly #spoken: HTMLElement;
  readonly #echoes = new Echoes();
  #isShown = false;
  #hasStage = false;
  #hasNumbers = false;

  /** `resized` is called after it has drawn by itself. */
  constructor(root: HTMLElement, templates: FlowTemplates, trees: Trees, resized: () => void) {
    const part = (name: string): HTMLElement => root.querySelector(`.dh-${name}`) ?? root;
    const redraw = batched(() => attempt(() => this.#draw() && resized(), "hud"));
    this.flow = new Flow(trees, redraw);
    this.#vitals = new VitalsSlot(part("vitals"), templates.vitals);
    this.#quick = new ChoiceSlot(part("quick"), templates.quick);
    this.#strip = new ChoiceSlot(part("strip"), templates.strip);
    this.#spoken = part("flow > .dh-spoken");
    this.stop = listen(FLOW_HOOKS, () => this.#isShown && redraw());
    this.#strip.element.addEventListener("click", (event) => closest(event, ".dh-back") && this.flow.back());
    this.#quick.element.addEventListener("contextmenu", (event) => {
      const action = this.#quick.choiceAt(event)?.action;
      event.preventDefault();
      if (action) this.flow.openPins(action);
    });
  }

  actionOf(button: HTMLElement | undefined): TreeAction | undefined {
    return (this.#quick.choiceOf(button) ?? this.#strip.choiceOf(button))?.action;
  }

  /** `isOn` sets it one way, as a drop does. */
  togglePin(action: TreeAction | undefined, isOn?: boolean): void {
    if (action && this.#isShown) attempt(() => this.flow.togglePin(action, isOn));
  }

  show(tree: Tree, isShown: boolean): void {
    this.flow.follow(tree);
    this.#isShown = isShown && tree.subjects.length > 0;
    this.#draw();
  }

  /** A number key, of which 0 goes back. The strip has the numbers while it rolls or offers. Tells whether it was used. */
  pick(number: number): boolean {
    if (number > 0) {
      const slot = this.#hasNumbers ? this.#strip : this.#quick;
      if (slot.choices[number - 1]) liftModifiers();
      return slot.pick(number - 1, this.#echoes);
    }
    if (this.#hasStage) this.flow.back();
    return this.#hasStage;
  }

  #draw(): boolean {
    const { flow } = this;
    const of = idOf(flow.tree);
    const stage = this.#isShown ? flow.stage(STRIP_PLACES) : undefined;
    const count = this.#isShown ? game.settings.get(MODULE_ID, "hudQuickActions") : 0;
    const choices = count > 0 ? flow.quick(count) : [];
    const keyOf = (index: number): string | undefined => (index < 9 ? pickKeyLabel(index + 1) : undefined);
    this.#hasNumbers = Boolean(stage?.choices[0] ?? stage?.isBusy);
    const quick = { choices: choiceViews(choices, this.#hasNumbers ? () => undefined : keyOf) };
    const strip = stage && { ...stage, choices: choiceViews(stage.choices, keyOf), backKey: pickKeyLabel(0) };
    this.#hasStage = stage !== undefined;
    announce(this.#spoken, stage);
    return [
      this.#vitals.draw(this.#isShown ? flow.tree.subjects : []),
      this.#quick.draw(of, count > 0 ? { choices } : undefined, quick),
      this.#strip.draw(`${of} ${stage?.id}`, stage, { ...strip }),
    ].includes(true);
  }
}
