import type { DeckhandApi } from "./api";

declare global {
  // Shipped code touches `game` only from Foundry's hooks, never while it is being imported.
  interface AssumeHookRan {
    ready: never;
  }

  interface ReadyGame {
    deckhand: DeckhandApi;
  }

  interface RequiredModules {
    deckhand: true;
  }

  interface ModuleConfig {
    deckhand: { api: DeckhandApi };
  }
}
