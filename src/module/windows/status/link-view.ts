import type { LinkState, LinkStatus } from "../../link/status";
import { t } from "../../base/i18n";
import { pluginUrl } from "./setup-view";

type Button = "switchOn" | "switchOff" | "pair" | "cancelPair" | "takeOver" | "openRelay";

/** A game on this computer can always reach the plugin. Any other may be blocked in a way that no browser reports. */
const ON_THIS_COMPUTER = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** The first button of a state is its next step. */
const STATES: Record<LinkState["name"], { tone: string; icon: string; buttons: Button[] }> = {
  off: { tone: "idle", icon: "fa-power-off", buttons: ["switchOn"] },
  searching: { tone: "busy", icon: "fa-magnifying-glass", buttons: ["switchOff"] },
  blocked: { tone: "bad", icon: "fa-ban", buttons: ["openRelay", "switchOff"] },
  needsRelay: { tone: "busy", icon: "fa-window-restore", buttons: ["openRelay", "switchOff"] },
  portTaken: { tone: "bad", icon: "fa-triangle-exclamation", buttons: ["switchOff"] },
  impostor: { tone: "bad", icon: "fa-triangle-exclamation", buttons: ["switchOff"] },
  oldPlugin: { tone: "bad", icon: "fa-circle-up", buttons: ["switchOff"] },
  oldModule: { tone: "bad", icon: "fa-circle-up", buttons: ["switchOff"] },
  failed: { tone: "bad", icon: "fa-triangle-exclamation", buttons: ["switchOff"] },
  unpaired: { tone: "busy", icon: "fa-link-slash", buttons: ["pair", "switchOff"] },
  pairing: { tone: "busy", icon: "fa-hand-pointer", buttons: ["cancelPair"] },
  waiting: { tone: "busy", icon: "fa-hourglass-half", buttons: ["takeOver", "switchOff"] },
  connected: { tone: "good", icon: "fa-circle-check", buttons: ["switchOff"] },
};

/** The part of templates/status.hbs that is about the link. */
export function linkView({ state, plugin }: LinkStatus, port: number): object {
  const { tone, icon, buttons } = STATES[state.name];
  const mayBeBlocked = state.name === "searching" && !ON_THIS_COMPUTER.test(location.hostname);
  const inTerminal = state.name === "pairing" && state.inTerminal;
  const facts = { port, site: location.host, error: state.name === "failed" ? state.error : "" };
  return {
    state: state.name,
    tone,
    icon,
    title: t(inTerminal ? "phone.pairTitle" : `link.states.${state.name}.title`),
    step: t(inTerminal ? "phone.pairStep" : `link.states.${state.name}.step`, facts),
    download: state.name === "oldPlugin" && pluginUrl(),
    asides: [state.name === "searching" && t("link.tryPort", facts), mayBeBlocked && t("link.tryRelay")].filter(
      Boolean,
    ),
    port,
    code: state.name === "pairing" && state.code,
    refusal: state.name === "unpaired" && state.refusal && t(`link.refusals.${state.refusal}`),
    buttons: [...(mayBeBlocked ? ["openRelay"] : []), ...buttons].map((action) => ({
      action,
      label: t(`link.buttons.${action}`),
    })),
    pairings: plugin?.pairings.map(({ id, origin, created }) => ({
      id,
      origin,
      note: t(id === plugin.own ? "link.pairings.own" : "link.pairings.other", {
        date: new Date(created).toLocaleDateString(game.i18n?.lang),
      }),
      revokeLabel: t("link.pairings.revokeSite", { origin }),
    })),
  };
}
