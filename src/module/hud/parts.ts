// The HUD's portrait, groups and panel. Foundry draws them once, and from then on they are patched.
import { drawActions } from "./action-buttons";
import { compile, type Template } from "./flow/slots";
import { Patcher } from "./patching";
import type { HudView } from "./view";

type Part = "subject" | "bar" | "panel";
export type PartTemplates = Record<Part, Template>;

export async function compilePartTemplates(): Promise<PartTemplates> {
  for (const name of ["title", "tab", "section"]) await compile(name);
  const [subject, bar, panel] = await Promise.all([compile("subject"), compile("bar"), compile("panel")]);
  return { subject, bar, panel };
}

export class Parts {
  readonly #patchers: Record<Part, Patcher>;

  constructor(
    root: HTMLElement,
    private readonly templates: PartTemplates,
  ) {
    const patcher = (part: Part): Patcher => new Patcher(root.querySelector(`.dh-${part}`) ?? root, true);
    this.#patchers = { subject: patcher("subject"), bar: patcher("bar"), panel: patcher("panel") };
  }

  drawBar(context: object): void {
    for (const part of ["subject", "bar"] as const) this.#patchers[part].draw("", this.templates[part](context));
  }

  /** `of` is equal for as long as a click on an action would mean the same. */
  drawPanel(of: string, context: object, view: HudView | undefined): void {
    const { panel } = this.#patchers;
    const isSame = of === panel.of;
    panel.draw(of, this.templates.panel(context));
    if (view) drawActions(panel.element, view.lists, view.isLong, isSame);
  }
}
