import { encode } from "uqr";
import type { PhonesSummary } from "../../../link/protocol";
import { t } from "../../base/i18n";
import type { LinkStatus } from "../../link/status";
import { pluginUrl } from "./setup-view";

/** The margin that a QR code needs, in its own squares. */
const QUIET_ZONE = 4;

/** For an SVG whose unit is one square. */
function drawCode(url: string): { size: number; path: string } {
  const { size, data } = encode(url, { border: QUIET_ZONE });
  return {
    size,
    path: data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join(""),
  };
}

function noteOf({ takenPort, invitation, pages, isFull, enrolled }: PhonesSummary, page?: string): string | undefined {
  if (takenPort !== undefined) return t("phone.portTaken", { port: takenPort });
  if (invitation) return pages.length === 0 ? t("phone.noNetwork") : undefined;
  if (isFull) return t("phone.full");
  if (enrolled.length === 0) return t("phone.hint");
  return page && enrolled.some(({ connected }) => !connected) ? t("phone.comeBack", { page }) : undefined;
}

function phoneView({ id, name, created, connected, changedKeys }: PhonesSummary["enrolled"][number]): object {
  const date = new Date(created).toLocaleDateString(game.i18n?.lang);
  return {
    id,
    name,
    note: t(connected ? "phone.connected" : "phone.away", { date }),
    revokeLabel: t("phone.revokeOne", { name }),
    resetLabel: changedKeys > 0 && t("phone.resetOne", { name }),
  };
}

/** The part of templates/status.hbs that is about phones. `address` counts through the computer's addresses. */
export function phonesView({ plugin }: LinkStatus, address: number): object | undefined {
  if (!plugin) return undefined;
  const { phones } = plugin;
  if (!phones) return { note: t("phone.oldPlugin"), download: pluginUrl() };
  const { invitation, pages } = phones;
  const page = pages[address % pages.length];
  const url = invitation && page && `${page}#${invitation.secret}`;
  const time = new Date(invitation?.expires ?? 0).toLocaleTimeString(game.i18n?.lang, { timeStyle: "short" });
  return {
    canAdd: !invitation && !phones.isFull && phones.takenPort === undefined,
    canCancel: invitation !== undefined,
    note: noteOf(phones, page),
    invitation: url && { url, code: drawCode(url), step: t("phone.scan", { time }), hasOthers: pages.length > 1 },
    enrolled: phones.enrolled.map(phoneView),
  };
}
