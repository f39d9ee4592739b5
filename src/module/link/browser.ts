// Gives the client what it needs of the browser and of Foundry.
import * as v from "valibot";
import { MODULE_ID } from "../../link/names";
import { port as validPort, readCredential } from "../../link/stored";
import { createClock, type Clock } from "../table/clock";
import { t } from "../table/i18n";
import { LinkClient } from "./client";
import type { OpenSession } from "./running-session";
import { linkMonitor } from "./status";

let clock: Clock | undefined;

/** Only ever used to explain a failure: a page on a LAN over http is "denied", and connects all the same. */
async function isBlocked(): Promise<boolean> {
  const privateHost = /^(localhost|[^.]+|.*\.local|(10|127|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2,3})$/;
  if (!isSecureContext && privateHost.test(location.hostname)) return false;
  try {
    // The name is newer than the compiler's list, and browsers without it throw.
    return (await navigator.permissions.query({ name: "loopback-network" as PermissionName })).state === "denied";
  } catch {
    return false;
  }
}

export function connectBrowser(settings: foundry.helpers.ClientSettings, openSession: OpenSession): LinkClient {
  const port = settings.get(MODULE_ID, "port");
  if (!v.is(validPort, port)) throw new Error(t("link.badPort", { port }));
  return new LinkClient({
    origin: location.origin,
    port,
    clock: (clock ??= createClock()),
    openSocket: () => new WebSocket(`ws://127.0.0.1:${port}`),
    isBlocked,
    credential: () => readCredential(settings.get(MODULE_ID, "pairing")),
    saveCredential: (credential) => settings.set(MODULE_ID, "pairing", credential ?? {}),
    openSession,
    report: (status) => linkMonitor.report(status),
  });
}
