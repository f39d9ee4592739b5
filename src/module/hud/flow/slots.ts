// Small parts that draw themselves, so that a roll or a target's wound redraws no list of actions.
import { MODULE_ID } from "../../../link/names";
import { attempt } from "../../base/attempt";
import type { Modifiers } from "../../api/tree";
import type { Subject } from "../../policy/subjects";
import { subjectId } from "../../policy/subjects";
import { Patcher } from "../patching";
import { closest, modifiersOf } from "../surface";
import type { Choice, Stage } from "./choices";
import type { Echoes } from "./echo";
import { typeHealth } from "./typed-health";
import { vitalsView } from "./views";

export type Template = (context: object) => string;

export const templatePath = (name: string): string => `modules/${MODULE_ID}/templates/hud-${name}.hbs`;

/** Handlebars compiles a template when it is first used, which should not be in the middle of a fight. */
export async function compile(name: string): Promise<Template> {
  const template = await foundry.applications.handlebars.getTemplate(templatePath(name));
  template({});
  return template;
}

/** The templates that those of the strip and the ring include. */
export const PARTIALS = ["caption", "choice", "question"];

/** Tells a screen reader of a result. The live region has to outlast the drawing. */
export function announce(region: HTMLElement, { title, prompt, result }: Partial<Stage> = {}): void {
  const text = [title, prompt, result?.total, result?.verdict].filter(Boolean).join(" ");
  if (region.textContent !== text) region.textContent = text;
}

/** An element that a template fills. An unchanged view costs nothing, and the focus and what was typed stay. */
export class Slot {
  readonly #patcher: Patcher;

  constructor(
    readonly element: HTMLElement,
    private readonly template: Template,
  ) {
    this.#patcher = new Patcher(element);
  }

  /** `of` names whom or what it is about: what was typed for one must never go to another. Tells whether it drew. */
  protected fill(of: string, context: object | undefined): boolean {
    const { element } = this;
    const html = context ? this.template(context).trim() : "";
    const isSame = of === this.#patcher.of;
    const focused = element.querySelector<HTMLElement>(":focus");
    const typed = focused instanceof HTMLInputElement && focused.value !== focused.defaultValue ? focused.value : "";
    if (!this.#patcher.draw(of, html)) return false;
    element.hidden = html === "";
    // Once it has been typed into, a box no longer follows its attribute.
    for (const input of element.querySelectorAll("input")) input.value = input.defaultValue;
    if (!focused || (focused instanceof HTMLInputElement && !isSame)) return true;
    const controls = [...element.querySelectorAll<HTMLElement>("[data-focus]")];
    const same = controls.find(({ dataset }) => dataset.focus === focused.dataset.focus);
    const next = same ?? element.querySelector<HTMLElement>(".dh-choice.active") ?? controls[0];
    next?.focus({ preventScroll: true });
    if (typed && same instanceof HTMLInputElement) same.value = typed;
    return true;
  }
}

export class VitalsSlot extends Slot {
  #subjects: Subject[] = [];

  constructor(element: HTMLElement, template: Template) {
    super(element, template);
    element.addEventListener("focusin", ({ target }) => target instanceof HTMLInputElement && target.select());
    element.addEventListener("focusout", ({ target }) => {
      if (!(target instanceof HTMLInputElement)) return;
      target.value = target.defaultValue;
      delete target.dataset.typed;
    });
    element.addEventListener("input", ({ target }) => target instanceof HTMLElement && (target.dataset.typed = ""));
    // Only Enter counts: a click elsewhere may select another token first.
    element.addEventListener("keydown", (event) => {
      const { target, key } = event;
      if (!(target instanceof HTMLInputElement) || event.isComposing) return;
      event.stopPropagation();
      // Left as it was, "-3" would be taken for damage.
      const isTyped = "typed" in target.dataset || target.value !== target.defaultValue;
      const [typed, subjects] = [isTyped ? target.value : "", this.#subjects];
      if (key === "Enter" || key === "Escape") target.blur();
      if (key === "Enter" && typed.trim()) attempt(() => typeHealth(subjects, typed));
    });
  }

  draw(subjects: Subject[]): boolean {
    this.#subjects = subjects;
    return this.fill(subjects.map(subjectId).join(), vitalsView(subjects));
  }
}

/** Choices, or a stage's question, with the clicks on them. */
export class ChoiceSlot extends Slot {
  #stage?: Pick<Stage, "choices" | "question">;
  #clicked?: string;

  constructor(
    element: HTMLElement,
    template: Template,
    private readonly run = (choice: Choice, modifiers: Modifiers): unknown => choice.run?.(modifiers),
  ) {
    super(element, template);
    element.addEventListener("click", (event) => {
      const choice = this.choiceAt(event);
      // The second half of a double click may find another choice under the pointer.
      if (!choice || (event.detail > 1 && choice.id !== this.#clicked)) return;
      this.#clicked = choice.id;
      attempt(() => run(choice, modifiersOf(event)));
    });
    element.addEventListener("submit", (event) => {
      event.preventDefault();
      const [question, amount] = [this.#stage?.question, element.querySelector("input")?.valueAsNumber];
      if (question && amount !== undefined)
        attempt(() => run({ id: "", name: "", run: () => question.answer(amount) }, {}));
    });
  }

  get choices(): Choice[] {
    return this.#stage?.choices ?? [];
  }

  choiceAt(event: Event): Choice | undefined {
    return this.choiceOf(closest(event, "[data-choice]"));
  }

  choiceOf(button: HTMLElement | undefined): Choice | undefined {
    return button && this.element.contains(button) ? this.choices[Number(button.dataset.choice)] : undefined;
  }

  /** By a key. Tells whether there is a choice in that place. */
  pick(index: number, echoes: Echoes): boolean {
    const choice = this.choices[index];
    if (choice && !echoes.hear(index, choice.id)) attempt(() => this.run(choice, {}));
    return choice !== undefined;
  }

  draw(of: string, stage: Pick<Stage, "choices" | "question"> | undefined, context: object): boolean {
    const isNewQuestion = stage?.question && !this.#stage?.question;
    this.#stage = stage;
    const hasDrawn = this.fill(of, stage && context);
    const input = isNewQuestion && this.element.querySelector("input");
    // Later, once it has been placed, since a hidden element takes no focus.
    if (input) queueMicrotask(() => (input.focus(), input.select()));
    return hasDrawn;
  }
}
