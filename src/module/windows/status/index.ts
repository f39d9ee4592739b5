import { MODULE_ID } from "../../../link/names";
import { SYSTEMS_CHANGED, type Systems } from "../../api/systems";
import type { Deck } from "../../keys/deck";
import { KEY_DRAWN, KEY_ERROR_CHANGED, KEYS_CHANGED } from "../../keys/hooks";
import { linkMonitor } from "../../link/status";
import type { SelfCheck } from "../../self-check";
import { attempt } from "../../base/attempt";
import { batched } from "../../base/clock";
import { listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import { notify } from "../../base/notify";
import { TREES_CHANGED, type Trees } from "../../api/tree";
import { LiveWindow } from "../../foundry/live-window";
import { everythingSetAside } from "../../storage/setting-store";
import { copyText } from "./copy";
import { factsView, keyErrorsView } from "./facts-view";
import { linkView } from "./link-view";
import { phonesView } from "./phones-view";
import { setupView } from "./setup-view";
import type { TrialParts } from "../../trial";
import type { TrialWindow } from "../trial";

const HOOKS = [KEYS_CHANGED, KEY_DRAWN, KEY_ERROR_CHANGED, SYSTEMS_CHANGED, TREES_CHANGED];

export interface StatusParts {
  deck(): Deck | undefined;
  systems: Pick<Systems, "all">;
  trees: Pick<Trees, "source">;
  borrowKeys: TrialParts["borrowKeys"];
}

async function switchDeck(on: boolean): Promise<void> {
  await game.settings.set(MODULE_ID, "deckEnabled", on);
}

async function savePort(_event: Event, form: HTMLFormElement): Promise<void> {
  await game.settings.set(MODULE_ID, "port", Number(new FormData(form).get("port")));
}

function onPhone(type: "revokePhone" | "resetPhone") {
  return (_event: Event, { dataset: { phone: id } }: HTMLElement): void => {
    if (id) linkMonitor.controls?.managePhones({ type, id });
  };
}

function downloadSetAside(): void {
  const text = `${JSON.stringify(everythingSetAside(), null, 2)}\n`;
  foundry.utils.saveDataToFile(text, "application/json", "deckhand-set-aside.json");
}

/** Shows the state of the link and the next step, what is connected and what has failed, and manages pairings. */
export class StatusWindow extends LiveWindow {
  static override DEFAULT_OPTIONS = {
    id: "deckhand-status",
    tag: "form",
    classes: ["deckhand-status"],
    window: { title: "DECKHAND.link.title", icon: "fa-solid fa-plug" },
    // Below the notifications, which would hide the state.
    position: { width: 480, top: 140 },
    form: { handler: savePort, closeOnSubmit: false },
    actions: {
      switchOn: () => attempt(() => switchDeck(true)),
      switchOff: () => attempt(() => switchDeck(false)),
      pair: () => linkMonitor.controls?.pair(),
      cancelPair: () => linkMonitor.controls?.cancelPair(),
      takeOver: () => linkMonitor.controls?.takeOver(),
      openRelay: () => linkMonitor.controls?.openRelay(),
      selfCheck(this: StatusWindow) {
        attempt(() => this.#selfCheck());
      },
      runTrial(this: StatusWindow) {
        attempt(() => this.#runTrial(), "window");
      },
      copyReport(this: StatusWindow) {
        return this.#copyReport();
      },
      invitePhone: () => linkMonitor.controls?.managePhones({ type: "invitePhone" }),
      cancelInvitation: () => linkMonitor.controls?.managePhones({ type: "cancelInvitation" }),
      revokePhone: onPhone("revokePhone"),
      resetPhone: onPhone("resetPhone"),
      nextAddress(this: StatusWindow) {
        this.#address++;
        this.refresh();
      },
      downloadSetAside,
      revoke: (_event: Event, { dataset }: HTMLElement) => {
        if (dataset.pairing) linkMonitor.controls?.revoke(dataset.pairing);
      },
    },
  };

  static override PARTS = { status: { template: `modules/${MODULE_ID}/templates/status.hbs`, scrollable: [""] } };

  readonly #parts: StatusParts;
  #shown?: string;
  #hasSetAside = false;
  /** Counts through the addresses of a computer that has several. */
  #address = 0;
  #check?: SelfCheck;
  #trial?: TrialWindow;

  constructor(parts: StatusParts) {
    super();
    this.#parts = parts;
  }

  protected override watch(): (() => void)[] {
    // Only a real change renders, since a render would take away a port that is half typed.
    const compare = batched(() => {
      if (this.#shown && JSON.stringify(this.#view()) !== this.#shown) this.refresh();
    });
    return [linkMonitor.watch(compare), listen(HOOKS, compare)];
  }

  protected override readView(): object {
    this.#hasSetAside = Object.keys(everythingSetAside()).length > 0;
    const view = this.#view();
    this.#shown = JSON.stringify(view);
    return view;
  }

  protected override _onClose(options: object): void {
    super._onClose(options);
    this.#shown = this.#check = undefined;
    // A request whose code nobody can compare must not stay on the deck.
    linkMonitor.controls?.cancelPair();
  }

  async #selfCheck(): Promise<void> {
    const { selfCheck } = await import("../../self-check");
    this.#check = await selfCheck(linkMonitor.status, this.#parts.trees.source().moduleId);
    await this.render();
    this.element.querySelector<HTMLElement>("[data-action=copyReport]")?.focus();
  }

  async #runTrial(): Promise<void> {
    const { TrialWindow } = await import("../trial");
    await (this.#trial ??= new TrialWindow(this.#parts.borrowKeys)).start();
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
      phones: phonesView(status, this.#address),
      facts: factsView(status, this.#parts),
      check: this.#check,
      isGM: game.user.isGM,
      hasSetAside: this.#hasSetAside,
      errors: deck && keyErrorsView(deck),
    };
  }
}
