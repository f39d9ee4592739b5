import { MODULE_ID } from "../link/names";
import type { Session } from "../link/session";
import { corePermissions } from "./actions/permissions";
import { Systems } from "./api/systems";
import { startAdapters } from "./compat/adapters";
import { AdapterLoader } from "./compat/adapters/loader";
import { startTokenActionHud } from "./compat/token-action-hud";
import { registerHud } from "./hud/settings";
import type { Deck } from "./keys/deck";
import { startLink } from "./link";
import { registerLinkSettings } from "./link/settings";
import { reportFailure } from "./base/attempt";
import { fire } from "./base/hooks";
import { Permissions } from "./policy/permissions";
import { ActionTrees } from "./tree/trees";
import { registerAdaptersMenu } from "./windows/adapters";
import { offerDeckWindow } from "./windows/deck/launcher";
import { registerPermissionsMenu } from "./windows/permissions";
import { offerPresetsWindow } from "./windows/presets/launcher";
import { keepSettingsFormCurrent } from "./windows/settings-form";
import { offerStatusWindow } from "./windows/status/launcher";
import { createApi } from "./wiring/api";
import { loadBuiltInSystems } from "./wiring/systems";

const permissions = new Permissions();
const systems = new Systems(permissions);
const trees = new ActionTrees(systems);
const api = createApi({ systems, trees, permissions, deck: () => deck });
let deck: Deck | undefined;
let deckOpener: Promise<(session: Session) => Deck> | undefined;

Hooks.once("init", () => {
  registerLinkSettings();
  keepSettingsFormCurrent();
  offerStatusWindow({ deck: () => deck, systems, trees });
  registerHud();
  permissions.registerSetting();
  permissions.define(corePermissions());
  game.deckhand = game.modules.get(MODULE_ID).api = api;
  const adapters = new AdapterLoader(api);
  trees.sources.waitFor(startAdapters(adapters));
  registerAdaptersMenu(adapters);
  startTokenActionHud(api, trees);
  offerDeckWindow(() => deck);
  offerPresetsWindow();
  registerPermissionsMenu(permissions);
});

Hooks.once("ready", () => {
  // No tree is given out before the user's layout applies.
  const hud = import("./hud").then(({ startHud }) => startHud(trees));
  trees.sources.waitFor(hud.catch((error: unknown) => reportFailure(error, "hud")));
  const builtIn = loadBuiltInSystems(api);
  trees.start(builtIn);
  fire("deckhand.ready", api);
  startLink(async (session) => {
    const [{ startDeck }] = await Promise.all([import("./wiring/deck"), builtIn]);
    const openDeck = await (deckOpener ??= startDeck(api, systems));
    return (deck = openDeck(session));
  });
});
