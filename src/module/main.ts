import { MODULE_ID } from "../link/names";
import type { Session } from "../link/session";
import { corePermissions } from "./actions/permissions";
import { createApi } from "./api";
import { Systems } from "./api/systems";
import { startAdapters } from "./compat/adapters";
import { startTokenActionHud } from "./compat/token-action-hud";
import { registerHud } from "./hud/settings";
import type { Deck } from "./keys/deck";
import { startLink } from "./link";
import { registerLinkSettings } from "./link/settings";
import { loadBuiltInSystems, loadDeckHalves } from "./systems";
import { fire } from "./base/hooks";
import { Permissions } from "./policy/permissions";
import { ActionTrees } from "./tree/trees";
import { offerDeckWindow } from "./windows/deck/launcher";
import { registerPermissionsMenu } from "./windows/permissions";
import { offerPresetsWindow } from "./windows/presets/launcher";
import { offerStatusWindow } from "./windows/status/launcher";

const permissions = new Permissions();
const systems = new Systems(permissions);
const trees = new ActionTrees(systems);
const api = createApi({ systems, trees, permissions, deck: () => deck });
let deck: Deck | undefined;
let openDeck: ((session: Session) => Deck) | undefined;

Hooks.once("init", () => {
  registerLinkSettings();
  offerStatusWindow({ deck: () => deck, systems, trees });
  registerHud();
  permissions.registerSetting();
  permissions.define(corePermissions());
  game.deckhand = game.modules.get(MODULE_ID).api = api;
  trees.sources.waitFor(startAdapters(api));
  startTokenActionHud(api, trees);
  offerDeckWindow(() => deck);
  offerPresetsWindow();
  registerPermissionsMenu(permissions);
});

Hooks.once("ready", () => {
  // No tree is given out before the user's layout applies.
  trees.sources.waitFor(import("./hud").then(({ startHud }) => startHud(trees)));
  const builtIn = loadBuiltInSystems(api);
  trees.start(builtIn);
  fire("deckhand.ready", api);
  startLink(async (session) => {
    const [{ startDeck }, adapters] = await Promise.all([import("./start-deck"), builtIn.then(loadDeckHalves)]);
    openDeck ??= startDeck(api, systems, adapters);
    return (deck = openDeck(session));
  });
});
