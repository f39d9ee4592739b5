import { MODULE_ID } from "../link/names";
import { corePermissions } from "./actions/permissions";
import { Systems } from "./api/systems";
import { startAdapters } from "./compat/adapters";
import { AdapterLoader } from "./compat/adapters/loader";
import { startTokenActionHud } from "./compat/token-action-hud";
import { followTokenArt } from "./foundry/animation";
import { registerHud } from "./hud/settings";
import type { Deck } from "./keys/deck";
import { startLink } from "./link";
import { registerLinkSettings } from "./link/settings";
import { attempt, reportFailure } from "./base/attempt";
import { fire } from "./base/hooks";
import { Permissions } from "./policy/permissions";
import { ActionTrees } from "./tree/trees";
import { removeTrialDocuments } from "./trial/leftovers";
import { registerAdaptersMenu } from "./windows/adapters";
import { offerConvertWindow } from "./windows/convert/launcher";
import { offerDeckWindow } from "./windows/deck/launcher";
import { registerPermissionsMenu } from "./windows/permissions";
import { offerPresetsWindow } from "./windows/presets/launcher";
import { keepSettingsFormCurrent } from "./windows/settings-form";
import { offerStatusWindow } from "./windows/status/launcher";
import { createApi } from "./wiring/api";
import type { KeyRuntime } from "./wiring/deck";
import { loadBuiltInSystems } from "./wiring/systems";

const permissions = new Permissions();
const systems = new Systems(permissions);
const trees = new ActionTrees(systems);
const api = createApi({ systems, trees, permissions, deck: () => deck });
let deck: Deck | undefined;
let builtIn: Promise<unknown> | undefined;
let runtime: Promise<KeyRuntime> | undefined;

/** Starts with the first deck or trial. */
async function keyRuntime(): Promise<KeyRuntime> {
  const [{ startDeck }] = await Promise.all([import("./wiring/deck"), builtIn]);
  return (runtime ??= startDeck(api, systems));
}

Hooks.once("init", () => {
  registerLinkSettings();
  followTokenArt();
  keepSettingsFormCurrent();
  offerStatusWindow({ deck: () => deck, systems, trees, borrowKeys: async () => (await keyRuntime()).lend() });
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
  offerConvertWindow();
  registerPermissionsMenu(permissions);
});

Hooks.once("ready", () => {
  // No tree is given out before the user's layout applies.
  const hud = import("./hud").then(({ startHud }) => startHud(trees));
  trees.sources.waitFor(hud.catch((error: unknown) => reportFailure(error, "hud")));
  builtIn = loadBuiltInSystems(api);
  trees.start(builtIn);
  fire("deckhand.ready", api);
  startLink(async (session) => (deck = (await keyRuntime()).openDeck(session)));
  attempt(removeTrialDocuments);
});
