import { installDnd5e } from "./dnd5e/index";
import { installPf2e } from "./pf2e";

/** What each game system adds to Foundry. A system without an entry runs on the core documents alone. */
const SYSTEMS: Record<string, () => void> = { dnd5e: installDnd5e, pf2e: installPf2e, sf2e: installPf2e };

export function installSystem(id: string): void {
  SYSTEMS[id]?.();
}
