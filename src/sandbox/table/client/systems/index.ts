/** What each game system adds to Foundry. A system without an entry runs on the core documents alone. */
const SYSTEMS: Record<string, () => void> = {};

export function installSystem(id: string): void {
  SYSTEMS[id]?.();
}
