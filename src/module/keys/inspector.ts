import * as v from "valibot";
import { portableForm } from "../../form";
import { InspectorMessage, type AssistAnswer, type ModuleMessage } from "../../form/messages";
import type { Session } from "../../link/session";
import type { Button } from "../api/deck-action";
import type { Catalog } from "./catalog";

/** Previews and completes what is being typed into a field of one kind. It never writes. */
export type Assistant = (
  text: string,
  caret: number,
  button: Button,
) => Promise<Omit<AssistAnswer, "type" | "request">>;

export interface InspectorParts {
  catalog: Catalog;
  session: Session;
  assistants: Record<string, Assistant>;
}

/** The module's side of the one inspector that the Stream Deck app has open. */
export class Inspector {
  readonly #parts: InspectorParts;
  #key?: Button;
  #sentForm?: string;

  constructor(parts: InspectorParts) {
    this.#parts = parts;
  }

  async receive(key: Button, input: unknown): Promise<void> {
    const parsed = v.safeParse(InspectorMessage, input);
    // A newer inspector may ask for things that this module does not know.
    if (!parsed.success) return;
    const message = parsed.output;
    if (message.type === "open") {
      [this.#key, this.#sentForm] = [key, undefined];
      return this.refresh();
    }
    const { assistants } = this.#parts;
    const assist = Object.hasOwn(assistants, message.kind) ? assistants[message.kind] : undefined;
    const answer = (await assist?.(message.text, message.caret, key)) ?? { completions: [] };
    this.#send(key, { type: "assist", request: message.request, ...answer });
  }

  closed(context: string): void {
    if (this.#key?.context === context) this.#key = undefined;
  }

  /** Sends the form again if its lists or permissions have changed. */
  refresh(): void {
    if (!this.#key) return;
    this.#parts.catalog.forgetForms();
    const form = portableForm(this.#parts.catalog.form(this.#key.action), this.#key.controller);
    const json = JSON.stringify(form);
    if (json !== this.#sentForm) this.#send(this.#key, { type: "form", form });
    this.#sentForm = json;
  }

  #send({ context }: Button, message: ModuleMessage): void {
    this.#parts.session.send({ type: "toInspector", context, message });
  }
}
