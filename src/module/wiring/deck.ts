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
import { History } from "../undo/history";
import { fire } from "../base/hooks";
import { t } from "../base/i18n";

/** Sets up what all sessions share, and returns the function that opens one. */
export async function startDeck(api: DeckhandApi, systems: Systems): Promise<(session: Session) => Deck> {
  const modifiers = new ModifierKeys();
  const runtime = { catalog: new Catalog(systems), clock: tabClock(), history: new History() };
  const builtIn = builtInActions(api, modifiers, runtime);
  api.registerSystem({ systemId: ANY_SYSTEM, moduleId: MODULE_ID, actions: builtIn.actions });
  await waitBriefly(systems.loadActions(createDeckKit(api, modifiers)));
  const parts = {
    assistants: { ...assistants, ...builtIn.assistants },
    ...runtime,
    permissions: api.permissions,
    renderer: createRenderer({
      resolveUrl: (path) => foundry.utils.getRoute(path),
      translate: t,
      artChanged: () => fire(ART_CHANGED),
    }),
    syncStore: createSyncStore(),
  };
  return (session) => new Deck(session, parts);
}
