import { MODULE_ID } from "../link/names";
import type { Session } from "../link/session";
import { corePermissions } from "./actions/permissions";
import { createApi } from "./api";
import { Systems } from "./api/systems";
import type { Deck } from "./keys/deck";
import { startLink } from "./link";
import { registerLinkSettings } from "./link/settings";
import { fire } from "./table/hooks";
import { Permissions } from "./table/permissions";

const permissions = new Permissions();
const systems = new Systems(permissions);
const api = createApi({ systems, permissions, deck: () => deck });
let deck: Deck | undefined;
let openDeck: ((session: Session) => Deck) | undefined;

Hooks.once("init", () => {
  registerLinkSettings();
  permissions.registerSetting();
  permissions.define(corePermissions());
  game.deckhand = game.modules.get(MODULE_ID).api = api;
});

Hooks.once("ready", () => {
  fire("deckhand.ready", api);
  startLink(async (session) => {
    const { startDeck } = await import("./start-deck");
    openDeck ??= startDeck(api, systems);
    return (deck = openDeck(session));
  });
});
