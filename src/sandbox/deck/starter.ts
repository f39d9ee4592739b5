import { placementsOf, STARTERS } from "../../profiles/starter";
import type { Deck } from "./deck";
import type { Device } from "./types";

/** Fills a deck as its bundled profile would. */
export function layOutStarter(deck: Deck, device: Device): void {
  for (const { action, settings, ...place } of placementsOf(STARTERS[device.model])) {
    deck.put({ device: device.id, ...place }, { action, settings });
  }
}
