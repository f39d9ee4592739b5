import { setTimeout as sleep } from "node:timers/promises";
import { createInvitation, isInvitation, readPhones } from "../../link/phone/stored";
import { HttpError } from "../http";
import { LOOPBACK, untilListening } from "../loopback";
import type { Host } from "./host";

const PATIENCE_MS = 30_000;

/** Hands the plugin an invitation in its settings, which needs no paired game. Gives the address for a phone. */
export async function invitePhone(host: Host): Promise<string> {
  const invitation = createInvitation();
  const before = readPhones(host.globalSettings.phones);
  const written = { ...host.globalSettings, phones: { ...before, invitations: [...before.invitations, invitation] } };
  host.changeGlobalSettings(written);

  // The plugin saves the invitation once it has taken it, and its port once it listens.
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(10)) {
    const { port, invitations } = readPhones(host.globalSettings.phones);
    const isSaved = invitations.filter(isInvitation).some(({ secret }) => secret === invitation.secret);
    if (host.globalSettings === written || !isSaved || !port) continue;
    await untilListening(port, "The plugin");
    return `http://${LOOPBACK}:${port}/#${invitation.secret}`;
  }
  throw new HttpError(503, "The plugin did not open its port for phones. See the sandbox's output.");
}
