import { attempt } from "../base/attempt";

const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;

type RenderContext = foundry.applications.api.ApplicationV2.RenderContext;

/**
 * A window that follows the game while it is open. It starts to watch before it first reads, since a render takes a
 * while, and Foundry queues a render that is asked for meanwhile.
 */
export abstract class LiveWindow extends HandlebarsApplicationMixin(ApplicationV2) {
  #stops?: (() => void)[];

  /** Starts to listen for whatever changes the view. Returns the functions that stop. */
  protected abstract watch(): (() => void)[];

  /** What the template shows. */
  protected abstract readView(): object | Promise<object>;

  /** Does nothing while the window is closed. */
  protected refresh(): void {
    attempt(() => this.render(), "window");
  }

  protected override async _prepareContext(): Promise<RenderContext> {
    this.#stops ??= this.watch();
    return { ...(await this.readView()) };
  }

  protected override _onClose(options: object): void {
    super._onClose(options);
    for (const stop of this.#stops ?? []) stop();
    this.#stops = undefined;
  }
}
