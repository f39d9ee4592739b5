import type { SettingValue } from "../../../form";
import { MODULE_ID } from "../../../link/names";
import type { Deck } from "../../keys/deck";
import { KEY_DRAWN, KEYS_CHANGED } from "../../keys/hooks";
import type { Key } from "../../keys/key";
import { attempt } from "../../base/attempt";
import { listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import { messageOf, UserError } from "../../base/notify";
import { LiveWindow } from "../../foundry/live-window";
import { bind, documentBinding, droppedBinding, type Binding } from "./binding";
import { deviceViews, paint, type DeviceView } from "./mirror";

interface DeckView {
  devices: DeviceView[];
  message: Message;
  isChoosing: boolean;
  canUndo: boolean;
}

interface Message {
  text: string;
  isError?: boolean;
}

/** May give a message. */
type Work = () => string | undefined | Promise<string | undefined>;

interface Undo {
  key: Key;
  values: Record<string, SettingValue>;
  /** The key's settings once it was bound, by which it is known again after a page change. */
  after: string;
}

/** The same place on the same device. A key's context may not outlive a page change. */
function placeOf({ device, controller, position }: Key): string {
  return [device.id, controller, position?.column, position?.row].join();
}

/** Mirrors the connected keys. They can be clicked, and `hud` keys can be bound by a drop. */
export class DeckWindow extends LiveWindow {
  static override DEFAULT_OPTIONS = {
    id: "deckhand-deck",
    classes: ["deckhand-deck"],
    window: { title: "DECKHAND.deck.title", icon: "fa-solid fa-table-cells" },
  };

  static override PARTS = {
    deck: { template: `modules/${MODULE_ID}/templates/deck.hbs`, scrollable: [".deckhand-mirror-decks"] },
  };

  readonly #deck: () => Deck | undefined;
  readonly #undos: Undo[] = [];
  /** Waiting for the user to click the key that is to get it. */
  #pending?: Binding;
  #message?: Message;

  constructor(deck: () => Deck | undefined) {
    super();
    this.#deck = deck;
  }

  /** With a token, the next key that is clicked is bound to it. */
  open(token?: TokenDocument.Implementation): Promise<void> {
    return this.#report(() => void (this.#pending = token && documentBinding(token)));
  }

  protected override watch(): (() => void)[] {
    return [
      listen([KEYS_CHANGED], () => this.refresh()),
      listen([KEY_DRAWN], (_, [drawn]) => {
        const key = this.#deck()?.keys.find((each) => each === drawn);
        const button = key && this.#buttonOf(key);
        if (button) paint(button, key);
      }),
    ];
  }

  protected override readView(): DeckView {
    const deck = this.#deck();
    const hint = this.#pending ? t("deck.choose", { name: this.#pending.name }) : t("deck.hint");
    return {
      devices: deviceViews(deck?.devices ?? [], deck?.keys ?? []),
      message: this.#message ?? { text: hint },
      isChoosing: this.#pending !== undefined,
      canUndo: this.#undos.length > 0,
    };
  }

  protected override async _onRender(): Promise<void> {
    for (const key of this.#deck()?.keys ?? []) this.#connect(key);
    const onClick = (name: string, work: () => string | undefined): void =>
      this.element.querySelector(`[name=${name}]`)?.addEventListener("click", () => this.#start(work));
    onClick("undo", () => this.#undo());
    onClick("cancel", () => (this.#pending = undefined));
    // A deck that is plugged in makes the window taller, and Foundry keeps it on the screen only when it is placed.
    this.setPosition({});
  }

  protected override _onClose(options: object): void {
    super._onClose(options);
    this.#pending = this.#message = undefined;
  }

  /** There is no element until the first render. */
  #buttonOf({ context }: Key): HTMLElement | null {
    return this.element?.querySelector<HTMLElement>(`[data-context="${CSS.escape(context)}"]`);
  }

  #connect(key: Key): void {
    const button = this.#buttonOf(key);
    if (!button) return;
    paint(button, key);
    button.addEventListener("pointerdown", ({ button: which }) => {
      if (which !== 0 || this.#pending) return;
      key.input({ kind: "down" });
      // On the page, since this button may be rendered anew while it is held.
      const page = button.ownerDocument;
      const ended = new AbortController();
      const end = (finish: () => void) => (): void => (ended.abort(), finish());
      page.addEventListener(
        "pointerup",
        end(() => key.input({ kind: "up" })),
        ended,
      );
      page.addEventListener(
        "pointercancel",
        end(() => key.cancel()),
        ended,
      );
    });
    button.addEventListener("click", ({ detail }) => {
      const pending = this.#pending;
      if (pending) return this.#start(() => this.#bind(key, pending));
      // The keyboard clicks without a pointer.
      if (detail === 0) for (const kind of ["down", "up"] as const) key.input({ kind });
    });
    button.addEventListener("wheel", ({ deltaY }) => {
      if (key.controller === "Encoder" && deltaY)
        key.input({ kind: "rotate", ticks: -Math.sign(deltaY), pressed: false });
    });
    button.addEventListener("dragover", (event) => event.preventDefault());
    button.addEventListener("drop", (event) => {
      event.preventDefault();
      const text = event.dataTransfer?.getData("text/plain") ?? "";
      this.#start(async () => this.#bind(key, await droppedBinding(text)));
    });
  }

  #bind(key: Key, binding: Binding): string {
    const values = bind(key, binding);
    this.#undos.push({ key, values, after: JSON.stringify(key.info.settings) });
    this.#pending = undefined;
    return t("deck.bound", { name: binding.name });
  }

  #undo(): string | undefined {
    const last = this.#undos.at(-1);
    if (!last) return undefined;
    const isIt = (key: Key): boolean =>
      key === last.key || (placeOf(key) === placeOf(last.key) && JSON.stringify(key.info.settings) === last.after);
    const key = this.#deck()?.keys.find(isIt);
    if (!key) throw new UserError(t("deck.keyGone"));
    key.save(last.values);
    this.#undos.pop();
    return t("deck.undone");
  }

  #start(work: Work): void {
    attempt(() => this.#report(work), "window");
  }

  /** Shows what `work` says, or why it failed. */
  async #report(work: Work): Promise<void> {
    try {
      const text = await work();
      this.#message = text ? { text } : undefined;
    } catch (error) {
      this.#message = { text: messageOf(error), isError: true };
    }
    await this.render({ force: true });
  }
}
