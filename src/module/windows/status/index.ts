import { MODULE_ID } from "../../../link/names";
import { SYSTEMS_CHANGED, type Systems } from "../../api/systems";
import type { Deck } from "../../keys/deck";
import { KEY_DRAWN, KEY_ERROR_CHANGED, KEYS_CHANGED } from "../../keys/hooks";
import { linkMonitor } from "../../link/status";
import type { SelfCheck } from "../../self-check";
import { batched } from "../../base/clock";
import { listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import { notify } from "../../base/notify";
import { TREES_CHANGED, type Trees } from "../../api/tree";
import { copyText } from "./copy";
import { factsView, keyErrorsView } from "./facts-view";
import { linkView } from "./link-view";
import { setupView } from "./setup-view";

const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;

type RenderContext = foundry.applications.api.ApplicationV2.RenderContext;

const HOOKS = [KEYS_CHANGED, KEY_DRAWN, KEY_ERROR_CHANGED, SYSTEMS_CHANGED, TREES_CHANGED];

export interface StatusParts {
  deck(): Deck | undefined;
  systems: Pick<Systems, "all">;
  trees: Pick<Trees, "source">;
}

async function switchDeck(on: boolean): Promise<void> {
  await game.settings.set(MODULE_ID, "deckEnabled", on);
}

async function savePort(_event: Event, form: HTMLFormElement): Promise<void> {
  await game.settings.set(MODULE_ID, "port", Number(new FormData(form).get("port")));
}

/** Shows the state of the link and the next step, what is connected and what has failed, and manages pairings. */
export class StatusWindow extends HandlebarsApplicationMixin(ApplicationV2) {
  static override DEFAULT_OPTIONS = {
    id: "deckhand-status",
    tag: "form",
    classes: ["deckhand-status"],
    window: { title: "DECKHAND.link.title", icon: "fa-solid fa-plug" },
    // Below the notifications, which would hide the state.
    position: { width: 480, top: 140 },
    form: { handler: savePort, closeOnSubmit: false },
    actions: {
      switchOn: () => switchDeck(true),
      switchOff: () => switchDeck(false),
      pair: () => linkMonitor.controls?.pair(),
      cancelPair: () => linkMonitor.controls?.cancelPair(),
      takeOver: () => linkMonitor.controls?.takeOver(),
      openRelay: () => linkMonitor.controls?.openRelay(),
      selfCheck(this: StatusWindow) {
        return this.#selfCheck();
      },
      copyReport(this: StatusWindow) {
        return this.#copyReport();
      },
      revoke: (_event: Event, { dataset }: HTMLElement) => {
        if (dataset.pairing) linkMonitor.controls?.revoke(dataset.pairing);
      },
    },
  };

  static override PARTS = { status: { template: `modules/${MODULE_ID}/templates/status.hbs`, scrollable: [""] } };

  readonly #parts: StatusParts;
  #stops?: (() => void)[];
  #shown?: string;
  #check?: SelfCheck;

  /** Only a real change renders, since a render would take away a port that is half typed. */
  readonly #refresh = batched(() => {
    if (this.#stops && JSON.stringify(this.#view()) !== this.#shown) void this.render();
  });

  constructor(parts: StatusParts) {
    super();
    this.#parts = parts;
  }

  protected override async _prepareContext(): Promise<RenderContext> {
    // Watching starts before the status is read, so that a change during the first render is not missed.
    this.#stops ??= [linkMonitor.watch(this.#refresh), listen(HOOKS, this.#refresh)];
    const view = this.#view();
    this.#shown = JSON.stringify(view);
    return { ...view };
  }

  protected override _onClose(): void {
    for (const stop of this.#stops ?? []) stop();
    this.#stops = this.#check = undefined;
    // A request whose code nobody can compare must not stay on the deck.
    linkMonitor.controls?.cancelPair();
  }

  async #selfCheck(): Promise<void> {
    const { selfCheck } = await import("../../self-check");
    this.#check = await selfCheck(linkMonitor.status, this.#parts.trees.source().moduleId);
    await this.render();
    this.element.querySelector<HTMLElement>("[data-action=copyReport]")?.focus();
  }

  async #copyReport(): Promise<void> {
    const field = this.element.querySelector("textarea");
    if (field && (await copyText(field))) notify("info", t("selfCheck.copied"));
    else notify("warn", t("selfCheck.notCopied"));
  }

  #view(): object {
    const { status } = linkMonitor;
    const deck = this.#parts.deck();
    return {
      ...linkView(status, game.settings.get(MODULE_ID, "port")),
      setup: setupView(status.state, deck?.keys ?? []),
      facts: factsView(status, this.#parts),
      check: this.#check,
      errors: deck && keyErrorsView(deck),
    };
  }
}
