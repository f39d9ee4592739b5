// The SDK does not report that its host has gone. So every server, socket and timer of ours is unref'ed: the host's
// socket alone keeps the process alive, and the port is freed when it closes.
import { streamDeck } from "@elgato/streamdeck";
import { version } from "../../package.json";
import type { KeyInput } from "../link/session";
import { networkFrom } from "./phone/network";
import { Relay } from "./relay";
import { createHost, createKey } from "./sdk-host";

const { actions, devices, settings, ui } = streamDeck;
const host = createHost(streamDeck);
const started = streamDeck
  .connect()
  .then(() => settings.getGlobalSettings())
  .then((stored) => new Relay(host, stored, version, networkFrom(process.env)));

/** The host's first events come before the global settings do. They wait here, in order. */
function whenStarted(run: (relay: Relay) => void): void {
  started.then(run).catch((error: unknown) => host.warn("Could not handle an event of the host.", error));
}

function input({ action }: { action: { id: string } }, value: KeyInput): void {
  whenStarted((relay) => relay.input(action.id, value));
}

actions.onWillAppear((e) => whenStarted((relay) => relay.keyAppeared(createKey(e.action, e.payload.settings))));
actions.onWillDisappear((e) => whenStarted((relay) => relay.keyGone(e.action.id)));
settings.onDidReceiveSettings((e) => whenStarted((relay) => relay.settingsChanged(e.action.id, e.payload.settings)));
settings.onDidReceiveGlobalSettings((e) => whenStarted((relay) => relay.phones.adoptInvitations(e.settings?.phones)));

actions.onKeyDown((e) => input(e, { kind: "down" }));
actions.onKeyUp((e) => input(e, { kind: "up" }));
actions.onDialDown((e) => input(e, { kind: "down" }));
actions.onDialUp((e) => input(e, { kind: "up" }));
actions.onDialRotate((e) => input(e, { kind: "rotate", ticks: e.payload.ticks, pressed: !!e.payload.pressed }));
actions.onTouchTap((e) => {
  const x = e.payload.tapPos?.[0];
  input(e, { kind: "tap", hold: !!e.payload.hold, ...(Number.isFinite(x) && { x }) });
});

devices.onDeviceDidConnect((e) => whenStarted((relay) => relay.devicePlugged(e.device.id, true)));
devices.onDeviceDidDisconnect((e) => whenStarted((relay) => relay.devicePlugged(e.device.id, false)));

ui.onDidAppear((e) => whenStarted((relay) => relay.inspectorOpened(e.action.id)));
ui.onDidDisappear((e) => whenStarted((relay) => relay.inspectorClosed(e.action.id)));
ui.onSendToPlugin((e) => whenStarted((relay) => relay.fromInspector(e.action.id, e.payload)));
