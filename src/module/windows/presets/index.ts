import { sortedByName } from "../../base/names";
import { MODULE_ID } from "../../../link/names";
import type { Preset } from "../../actions/custom/format";
import { approvedOrigins, CUSTOM_CHANGED, library, setApproval } from "../../actions/custom/store";
import { writeYaml } from "../../actions/custom/yaml";
import { askBeside } from "../../base/ask";
import { attempt } from "../../base/attempt";
import { chooseFile } from "../../base/files";
import { listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import { messageOf } from "../../base/notify";
import { LiveWindow } from "../../foundry/live-window";
import { deletePreset, exportPresets, importPresets, readDraft, saveDraft } from "./edits";

/** The name of the preset that is not saved yet. */
const NEW = "";

function example(): Preset {
  return {
    name: t("presets.example.name"),
    title: "+{{ @vars.feet }}",
    icon: "fas fa-dove",
    variables: { feet: 10 },
    press: [
      { formula: "[@token.elevation] += [@vars.feet]" },
      { notify: t("presets.example.notice", { token: "{{ @token.name }}" }) },
    ],
    hold: [{ formula: "[@token.elevation] = 0" }],
  };
}

/** Edits, imports and exports the user's presets, and lists the hosts that webhooks may reach. */
export class PresetsWindow extends LiveWindow {
  static override DEFAULT_OPTIONS = {
    id: "deckhand-presets",
    window: { title: "DECKHAND.presets.title", icon: "fa-solid fa-list-ol" },
    position: { width: 720 },
  };

  static override PARTS = { presets: { template: `modules/${MODULE_ID}/templates/presets.hbs` } };

  #chosen = library().presets[0]?.name ?? NEW;
  /** Edits that are not saved, by the name of their preset. */
  readonly #drafts = new Map<string, string>();
  #status = { text: "", isError: false };
  readonly #ask = askBeside(this);

  /** By a button's `data-command`. Each may give a message. */
  readonly #commands: Record<string, (value: string) => unknown> = {
    choose: (name) => void (this.#chosen = name),
    save: () => this.#save(),
    revert: () => this.#drafts.delete(this.#chosen),
    delete: async () => (await deletePreset(this.#chosen, this.#ask)) && this.#drafts.delete(this.#chosen),
    import: () =>
      chooseFile(".yaml,.yml,.json,.txt", this.element.ownerDocument).then(
        (file) => file && importPresets(file, this.#ask),
      ),
    export: (format) => exportPresets(format === "json" ? "json" : "yaml"),
    revoke: (origin) => setApproval(origin, false),
  };

  protected override watch(): (() => void)[] {
    return [listen([CUSTOM_CHANGED], () => this.refresh())];
  }

  protected override async readView(): Promise<object> {
    const presets = sortedByName(library().presets);
    const chosen = presets.find(({ name }) => name === this.#chosen);
    return {
      rows: presets.map(({ name }) => ({ name, isChosen: name === chosen?.name, isEdited: this.#drafts.has(name) })),
      isNew: !chosen,
      text: this.#drafts.get(this.#chosen) ?? (await writeYaml(chosen ?? example())),
      status: this.#status,
      origins: approvedOrigins(),
    };
  }

  protected override async _onRender(): Promise<void> {
    const editor = this.#editor;
    if (editor) editor.oninput = () => void this.#check(editor.value);
    for (const button of this.element.querySelectorAll<HTMLElement>("[data-command]")) {
      button.onclick = () =>
        attempt(() => this.#run(button.dataset.command ?? "", button.dataset.value ?? ""), "window");
    }
  }

  get #editor(): HTMLTextAreaElement | null {
    return this.element.querySelector("textarea");
  }

  /** The stored name of the preset in the editor. */
  get #savedName(): string {
    return library().presets.some(({ name }) => name === this.#chosen) ? this.#chosen : NEW;
  }

  async #save(): Promise<string> {
    const name = await saveDraft(this.#editor?.value ?? "", this.#savedName);
    this.#drafts.delete(this.#chosen);
    this.#chosen = name;
    return t("presets.saved", { name });
  }

  async #report(work: () => unknown): Promise<void> {
    try {
      const message = await work();
      this.#status = { text: typeof message === "string" ? message : "", isError: false };
    } catch (error) {
      this.#status = { text: messageOf(error), isError: true };
    }
  }

  async #run(command: string, value: string): Promise<void> {
    await this.#report(() => this.#commands[command]?.(value));
    await this.render();
  }

  /** Without rendering, which would take the caret away. */
  async #check(text: string): Promise<void> {
    this.#drafts.set(this.#chosen, text);
    await this.#report(async () => (await readDraft(text, this.#savedName)).note || t("presets.fine"));
    const line = this.element?.querySelector("[role=status]");
    line?.replaceChildren(this.#status.text);
    line?.classList.toggle("deckhand-error", this.#status.isError);
  }
}
