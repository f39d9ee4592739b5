// Loaded on the first connection, so that a user with no deck never downloads the deck's code.
import type { Session } from "../../link/session";
import { builtInActions } from "../actions";
import { createDeckKit } from "../actions/deck-kit";
import { ModifierKeys } from "../actions/pool/modifiers";
import type { DeckhandApi } from "../api";
import { ANY_SYSTEM } from "../api/registration";
import type { Systems } from "../api/systems";
import { MODULE_ID } from "../../link/names";
import { assistants } from "../formula/keys";
import { Catalog } from "../keys/catalog";
import { Deck } from "../keys/deck";
import { ART_CHANGED } from "../keys/hooks";
import { createSyncStore } from "../keys/sync-store";
import { createRenderer } from "../render";
import { waitBriefly } from "../base/wait";
import { tabClock } from "../base/clock";
import { tabHistory } from "../undo/history";
import { fire } from "../base/hooks";
import { t } from "../base/i18n";
import type { Button } from "../api/deck-action";
import type { Loan } from "../trial";

export interface KeyRuntime {
  openDeck(session: Session): Deck;
  lend(): Loan;
}

/** Sets up what all sessions share. */
export async function startDeck(api: DeckhandApi, systems: Systems): Promise<KeyRuntime> {
  const modifiers = new ModifierKeys();
  const runtime = { catalog: new Catalog(systems), clock: tabClock(), history: tabHistory() };
  /** A trial's deck, whose keys the pools must find, though they are on no device. */
  let lent: Deck | undefined;
  const buttons = (): Button[] => [...api.buttons(), ...(lent?.keys ?? [])];
  const builtIn = builtInActions({ ...api, buttons }, modifiers, runtime);
  api.registerSystem({ systemId: ANY_SYSTEM, moduleId: MODULE_ID, actions: builtIn.actions });
  await waitBriefly(systems.loadActions(createDeckKit(api, modifiers)));
  const parts = {
    assistants: { ...assistants, ...builtIn.assistants },
    ...runtime,
    forecast: builtIn.forecast,
    permissions: api.permissions,
    renderer: createRenderer({
      resolveUrl: (path) => foundry.utils.getRoute(path),
      translate: t,
      artChanged: () => fire(ART_CHANGED),
    }),
    syncStore: createSyncStore(),
  };
  const openDeck = (session: Session): Deck => new Deck(session, parts);
  return {
    openDeck,
    lend: () => ({ openDeck: (session) => (lent = openDeck(session)), giveBack: runtime.history.setAside() }),
  };
}
