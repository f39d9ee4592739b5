import type { Data } from "../world";
import type { ApplicationV2 } from "./application";
import type { FormOptions, RenderOptions } from "./options";
import { loadTemplates, renderTemplate } from "./templates";

interface Part {
  template: string;
  id?: string;
  root?: boolean;
  classes?: string[];
  templates?: string[];
  scrollable?: string[];
  forms?: Record<string, FormOptions>;
}

const within = (root: HTMLElement, selector: string): Element | null =>
  selector === "" || root.matches(selector) ? root : root.querySelector(selector);

/** Notes a part's scroll positions and focus, and returns what puts them back on its replacement. */
function rememberState(old: HTMLElement, { scrollable = [] }: Part): (fresh: HTMLElement) => void {
  const scrolls = scrollable.map((selector) => {
    const area = within(old, selector);
    return { selector, top: area?.scrollTop, left: area?.scrollLeft };
  });
  const focused = old.querySelector(":focus");
  const key = ["id", "name"].find((attribute) => focused?.getAttribute(attribute));
  const focusSelector = key && `[${key}="${CSS.escape(focused?.getAttribute(key) ?? "")}"]`;
  return (fresh) => {
    if (focusSelector) fresh.querySelector<HTMLElement>(focusSelector)?.focus();
    for (const { selector, ...offsets } of scrolls) within(fresh, selector)?.scrollTo(offsets);
  };
}

export function HandlebarsApplicationMixin(Base: typeof ApplicationV2): typeof ApplicationV2 {
  return class HandlebarsApplication extends Base {
    static PARTS: Record<string, Part> = {};
    #descriptors: Record<string, Part> = {};
    #parts: Record<string, HTMLElement> = {};

    get parts(): Record<string, HTMLElement> {
      return this.#parts;
    }

    _configureRenderParts(_options: RenderOptions): Record<string, Part> {
      const { PARTS } = this.constructor as typeof HandlebarsApplication;
      return Object.fromEntries(Object.entries(PARTS).map(([id, part]) => [id, { ...part }]));
    }

    override _configureRenderOptions(options: RenderOptions): void {
      super._configureRenderOptions(options);
      this.#descriptors = this._configureRenderParts(options);
      options.parts ??= Object.keys(this.#descriptors);
    }

    async _preparePartContext(partId: string, context: Data, _options: RenderOptions): Promise<Data> {
      return Object.assign(context, { partId: `${this.id}-${partId}` });
    }

    override async _renderHTML(context: Data, options: RenderOptions): Promise<Record<string, HTMLElement>> {
      const rendered: Record<string, HTMLElement> = {};
      for (const id of options.parts ?? []) {
        const part = this.#part(id);
        await loadTemplates([part.template, ...(part.templates ?? [])]);
        const holder = document.createElement("div");
        holder.innerHTML = await renderTemplate(part.template, await this._preparePartContext(id, context, options));
        if (!part.root && holder.children.length !== 1) {
          throw new Error(`Template part "${id}" must render a single HTML element.`);
        }
        const element = part.root ? holder : (holder.firstElementChild as HTMLElement);
        element.dataset.applicationPart = id;
        element.classList.add(...(part.classes ?? []));
        if (part.id) element.id = `${this.id}-${part.id}`;
        rendered[id] = element;
      }
      return rendered;
    }

    override _replaceHTML(result: Record<string, HTMLElement>, content: HTMLElement, options: RenderOptions): void {
      for (const [id, fresh] of Object.entries(result)) {
        const part = this.#part(id);
        const old = part.root ? content : content.querySelector<HTMLElement>(`[data-application-part="${id}"]`);
        const restore = old && rememberState(old, part);
        if (part.root) content.replaceChildren(...fresh.childNodes);
        else if (old) old.replaceWith(fresh);
        else content.append(fresh);
        const element = (this.#parts[id] = part.root ? content : fresh);
        restore?.(element);
        this._attachPartListeners(id, element, options);
      }
    }

    _attachPartListeners(partId: string, element: HTMLElement, _options: RenderOptions): void {
      for (const [selector, config] of Object.entries(this.#part(partId).forms ?? {})) {
        const form = within(element, selector);
        form?.addEventListener("submit", (event) => void this._onSubmitForm(config, event));
        form?.addEventListener("change", (event) => this._onChangeForm(config, event));
      }
    }

    #part(id: string): Part {
      const part = this.#descriptors[id];
      if (!part) throw new Error(`"${id}" is not among the PARTS of ${this.constructor.name}.`);
      return part;
    }
  };
}
