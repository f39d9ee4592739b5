import { DEFAULT_LINK_PORT, MODULE_ID } from "../../link/names";
import { linkMonitor } from "../link/status";
import { statusView } from "./status-view";

const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;

type RenderContext = foundry.applications.api.ApplicationV2.RenderContext;

async function switchDeck(on: boolean): Promise<void> {
  await game.settings?.set(MODULE_ID, "deckEnabled", on);
}

/** Shows the state of the link and the next step, and manages pairings. */
export class StatusWindow extends HandlebarsApplicationMixin(ApplicationV2) {
  static override DEFAULT_OPTIONS = {
    id: "deckhand-status",
    classes: ["deckhand-status"],
    window: { title: "DECKHAND.link.title", icon: "fa-solid fa-plug" },
    position: { width: 460 },
    actions: {
      switchOn: () => switchDeck(true),
      switchOff: () => switchDeck(false),
      pair: () => linkMonitor.controls?.pair(),
      cancelPair: () => linkMonitor.controls?.cancelPair(),
      takeOver: () => linkMonitor.controls?.takeOver(),
      revoke: (_event: Event, { dataset }: HTMLElement) => {
        if (dataset.pairing) linkMonitor.controls?.revoke(dataset.pairing);
      },
    },
  };

  static override PARTS = { status: { template: `modules/${MODULE_ID}/templates/status.hbs` } };

  #unwatch?: () => void;

  protected override async _prepareContext(): Promise<RenderContext> {
    // Watching starts before the status is read, so that a change during the first render is not missed.
    this.#unwatch ??= linkMonitor.watch(() => void this.render());
    return { ...statusView(linkMonitor.status, game.settings?.get(MODULE_ID, "port") ?? DEFAULT_LINK_PORT) };
  }

  protected override _onClose(): void {
    this.#unwatch?.();
    this.#unwatch = undefined;
    // A request whose code nobody can compare must not stay on the deck.
    linkMonitor.controls?.cancelPair();
  }
}
