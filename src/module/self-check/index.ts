// Looks for all that Deckhand relies on, and changes nothing. It is how we learn where real Foundry differs.
import type { Holder, Registered } from "../api/registration";
import type { LinkStatus } from "../link/status";
import { t } from "../base/i18n";
import { foundryHolders } from "./foundry-members";
import { inspect } from "./inspect";
import { describeGame } from "./versions";

/** An adapter whose list cannot be read is a finding too. */
async function holdersOf(registration: Readonly<Registered>): Promise<Holder[]> {
  try {
    return (await registration.selfCheck?.())?.map((holder) => ({ ...holder, members: holder.members.trim() })) ?? [];
  } catch (error) {
    console.error(`Deckhand | ${registration.moduleId}:`, error);
    return [{ name: registration.moduleId, members: "selfCheck()", sample: () => ({}) }];
  }
}

export interface SelfCheck {
  summary: string;
  /** For pasting in public: it names no address, user, document or pairing. */
  report: string;
}

export async function selfCheck({ state, plugin }: LinkStatus, adapterId: string): Promise<SelfCheck> {
  const system = (await Promise.all(game.deckhand.registrations().map(holdersOf))).flat();
  const { present, missing, unchecked } = inspect([...foundryHolders(), ...system]);
  const counts = { present: present.length, missing: missing.length, unchecked: unchecked.length };
  const summary = t(missing.length > 0 ? "selfCheck.bad" : "selfCheck.good", counts);
  const lines = {
    plugin: plugin?.version,
    adapter: adapterId,
    role: game.user.role,
    link: `${state.name} (${location.protocol.slice(0, -1)})`,
    missing: missing.join(", "),
    unchecked: unchecked.join(", "),
  };
  return { summary, report: [summary, ...describeGame(lines)].join("\n") };
}
