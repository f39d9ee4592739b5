import { cleanHtml, el, icon } from "../dom";
import { localize, type Data } from "../world";
import { ApplicationV2 } from "./application";
import type { RenderOptions } from "./options";

interface Button {
  action: string;
  label: string;
  icon?: string;
  class?: string;
  default?: boolean;
  disabled?: boolean;
  callback?: (event: Event, button: HTMLButtonElement, dialog: DialogV2) => unknown;
}

interface DialogOptions extends Data {
  content?: string | HTMLElement;
  buttons?: Button[];
  modal?: boolean;
  rejectClose?: boolean;
  renderOptions?: RenderOptions;
  submit?: (result: unknown, dialog: DialogV2) => unknown;
  render?: (event: Event, dialog: DialogV2) => unknown;
  close?: (event: Event, dialog: DialogV2) => unknown;
}

type WithButtons<Name extends string> = DialogOptions & { [Key in Name]?: Partial<Button> };

export class DialogV2 extends ApplicationV2 {
  static override DEFAULT_OPTIONS = {
    id: "dialog-{id}",
    classes: ["dialog"],
    tag: "dialog",
    form: { closeOnSubmit: true },
  };

  /** Resolves to the pressed button's result or else its action; dismissal gives null. */
  static wait({ rejectClose, render, close, renderOptions, ...options }: DialogOptions = {}): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const submit = async (result: unknown): Promise<void> => {
        await options.submit?.(result, dialog);
        resolve(result);
      };
      const dialog = new this({ ...options, submit });
      dialog.addEventListener("render", (event) => render?.(event, dialog));
      dialog.addEventListener("close", (event) => {
        const result = close?.(event, dialog);
        if (rejectClose) reject(new Error("The dialog was dismissed without a choice."));
        else resolve(result ?? null);
      });
      dialog.render({ ...renderOptions, force: true }).catch(reject);
    });
  }

  static confirm({ yes, no, buttons = [], ...options }: WithButtons<"yes" | "no"> = {}): Promise<unknown> {
    const choices = [
      { action: "yes", label: "Yes", icon: "fa-solid fa-check", callback: () => true, ...yes },
      { action: "no", label: "No", icon: "fa-solid fa-xmark", default: !yes?.default, callback: () => false, ...no },
    ];
    return this.wait({ position: { width: 400 }, ...options, buttons: [...choices, ...buttons] });
  }

  static prompt({ ok, buttons = [], ...options }: WithButtons<"ok"> = {}): Promise<unknown> {
    const choice = { action: "ok", label: "Confirm", icon: "fa-solid fa-check", default: true, ...ok };
    return this.wait({ position: { width: 400 }, ...options, buttons: [choice, ...buttons] });
  }

  constructor(options: DialogOptions = {}) {
    super(options);
    if (!this.#config.buttons?.length) throw new Error("A dialog needs at least one entry in `buttons`.");
  }

  get #config(): DialogOptions {
    return this.options;
  }

  override async _renderHTML(): Promise<HTMLFormElement> {
    const { content = "", buttons = [] } = this.#config;
    const body = el("div", { class: "dialog-content standard-form" });
    // Foundry keeps only the markup of an element, so its listeners are lost.
    if (typeof content === "string") body.append(cleanHtml(content));
    else body.innerHTML = content.innerHTML;
    const preferred = buttons.find((button) => button.default) ?? buttons[0];
    const controls = buttons.map((button) => {
      const { action, disabled } = button;
      const attributes = { "data-action": action, class: button.class, disabled, autofocus: button === preferred };
      const control = el("button", attributes, button.icon && icon(button.icon), localize(button.label));
      control.addEventListener("click", (event) => void this.#choose(button, control, event));
      return control;
    });
    const onsubmit = (event: Event): void => event.preventDefault();
    const footer = el("footer", { class: "form-footer" }, ...controls);
    return el("form", { class: "dialog-form standard-form", onsubmit }, body, footer);
  }

  override _replaceHTML(form: HTMLFormElement, content: HTMLElement): void {
    content.replaceChildren(form);
  }

  override _insertElement(element: HTMLDialogElement): void {
    super._insertElement(element);
    element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      event.stopPropagation();
      void this.close();
    });
    if (this.#config.modal) element.showModal();
    else element.show();
  }

  async #choose(button: Button, control: HTMLButtonElement, event: Event): Promise<void> {
    event.preventDefault();
    event.stopPropagation();
    const result = (await button.callback?.(event, control, this)) ?? button.action;
    await this.#config.submit?.(result, this);
    if (this.options.form.closeOnSubmit) await this.close({ submitted: true });
  }
}
