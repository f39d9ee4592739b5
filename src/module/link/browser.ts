// Gives the client what it needs of the browser and of Foundry.
import * as v from "valibot";
import { MODULE_ID } from "../../link/names";
import { randomHex } from "../../link/proof";
import { LATE_MS } from "../../link/protocol";
import { port as validPort, readCredential } from "../../link/stored";
import { tabClock } from "../base/clock";
import { t } from "../base/i18n";
import { notify } from "../base/notify";
import { LinkClient } from "./client";
import { RelayWindow } from "./relay-window";
import type { OpenSession } from "./running-session";
import { pairingStore } from "./settings";
import { linkMonitor, type LinkControls, type Obstacle } from "./status";

const PRIVATE_HOST =
  /^([^.]+|.*\.(local|lan|internal|home\.arpa)|(10|127|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2,3})$/;

/** Only ever used to explain a failure: a page on a LAN over http is "denied", and connects all the same. */
async function findObstacle(): Promise<Obstacle> {
  if (!isSecureContext && PRIVATE_HOST.test(location.hostname)) return "searching";
  try {
    // The name is newer than the compiler's list, and browsers without it throw.
    const { state } = await navigator.permissions.query({ name: "loopback-network" as PermissionName });
    if (state !== "denied") return "searching";
    return isSecureContext ? "blocked" : "needsRelay";
  } catch {
    return "searching";
  }
}

/** Firefox delays a socket by up to a minute after failures at the same address. The plugin ignores this path. */
function openSocket(port: number): WebSocket {
  return new WebSocket(`ws://127.0.0.1:${port}/${randomHex(4)}`);
}

export function connectBrowser(settings: foundry.helpers.ClientSettings, openSession: OpenSession): LinkControls {
  const port = settings.get(MODULE_ID, "port");
  if (!v.is(validPort, port)) throw new Error(t("link.badPort", { port }));
  const clock = tabClock();
  const relay = new RelayWindow(port, clock, () => client.reconnect());
  let warnedAt = 0;
  const client: LinkClient = new LinkClient({
    origin: location.origin,
    port,
    clock,
    openSocket: () => (relay.isReady ? relay.connect() : openSocket(port)),
    obstacle: async () => (relay.isReady ? "searching" : findObstacle()),
    credential: () => readCredential(pairingStore.value),
    saveCredential: (credential) => pairingStore.update(() => credential),
    openSession,
    tooLate() {
      // Late inputs come in bunches, and one notice does for all.
      if (Date.now() - warnedAt > LATE_MS) notify("warn", t("link.tooLate"));
      warnedAt = Date.now();
    },
    report: (status) => linkMonitor.report(status),
  });
  return {
    pair: () => client.pair(),
    cancelPair: () => client.cancelPair(),
    takeOver: () => client.takeOver(),
    revoke: (id) => client.revoke(id),
    managePhones: (frame) => client.managePhones(frame),
    openRelay: () => relay.open() || notify("warn", t("link.popupBlocked")),
    stop() {
      client.stop();
      relay.stop();
    },
  };
}
