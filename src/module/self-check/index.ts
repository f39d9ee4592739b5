// Looks for all that Deckhand relies on, and changes nothing. It is how we learn where real Foundry differs.
import { MODULE_ID } from "../../link/names";
import type { LinkStatus } from "../link/status";
import { t } from "../base/i18n";
import { foundryHolders } from "./foundry-members";
import { inspect, type Holder } from "./inspect";

/** By the id of the game system. */
const SYSTEMS: Record<string, () => Promise<{ holders(): Holder[] }>> = {
  dnd5e: () => import("../systems/dnd5e/members"),
};

export interface SelfCheck {
  summary: string;
  /** For pasting in public: it names no address, user, document or pairing. */
  report: string;
}

export async function selfCheck({ state, plugin }: LinkStatus, adapterId: string): Promise<SelfCheck> {
  const system = (await SYSTEMS[game.system.id]?.())?.holders() ?? [];
  const { present, missing, unchecked } = inspect([...foundryHolders(), ...system]);
  const counts = { present: present.length, missing: missing.length, unchecked: unchecked.length };
  const summary = t(missing.length > 0 ? "selfCheck.bad" : "selfCheck.good", counts);
  const lines = {
    module: game.modules.get(MODULE_ID).version,
    plugin: plugin?.version,
    foundry: game.version,
    system: `${game.system.id} ${game.system.version}`,
    adapter: adapterId,
    role: game.user.role,
    link: `${state.name} (${location.protocol.slice(0, -1)})`,
    browser: navigator.userAgent,
    modules: [...game.modules].flatMap(({ id, version, active }) => (active ? `${id} ${version}` : [])).join(", "),
    missing: missing.join(", "),
    unchecked: unchecked.join(", "),
  };
  const report = Object.entries(lines).map(([id, value]) => t(`selfCheck.lines.${id}`, { value: value || "–" }));
  return { summary, report: [summary, ...report].join("\n") };
}
