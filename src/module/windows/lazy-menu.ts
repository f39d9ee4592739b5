import { reportFailure } from "../base/attempt";

/** For a window that loads on first use. Foundry's settings menu takes only a class, which it constructs and renders. */
export function lazyMenu(open: () => Promise<unknown>): new () => foundry.applications.api.ApplicationV2.Any {
  return class Opener extends foundry.applications.api.ApplicationV2 {
    override async render(): Promise<this> {
      await open().catch((error: unknown) => reportFailure(error, "window"));
      return this;
    }
  };
}
