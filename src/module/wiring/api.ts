import type { DeckhandApi } from "../api";
import type { Systems } from "../api/systems";
import type { Trees } from "../api/tree";
import { baseClasses } from "../compat/token-action-hud/legacy";
import { formula } from "../formula";
import type { Deck } from "../keys/deck";
import { HOLD_MS } from "../keys/gestures";
import type { Permissions } from "../policy/permissions";
import { treeApi } from "../tree/api";
import { kit } from "./kit";

export interface ApiParts {
  systems: Systems;
  trees: Trees;
  permissions: Permissions;
  deck(): Deck | undefined;
}

export function createApi({ systems, trees, permissions, deck }: ApiParts): DeckhandApi {
  return {
    ...treeApi(trees, baseClasses()),
    registerSystem: (registration) => systems.register(registration),
    registrations: () => systems.all,
    kit,
    deckKit: () => systems.deckKit,
    faces: () =>
      (deck()?.keys ?? []).flatMap(({ face, device, controller, position, action }) =>
        position ? { device: device.id, controller, ...position, action, ...structuredClone(face) } : [],
      ),
    buttons: () => deck()?.keys ?? [],
    settingsConfig: (actionId) => deck()?.form(actionId) ?? [],
    holdTime: HOLD_MS,
    formula,
    permissions,
  };
}
