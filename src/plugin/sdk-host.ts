// Elgato's SDK in the terms of `Host`.
import { DeviceType, type DialAction, type KeyAction, type streamDeck } from "@elgato/streamdeck";
import { PLUGIN_UUID } from "../link/names";
import { profileFor, profilePath } from "../profiles/bundled";
import type { Host, HostKey } from "./host";
import { STRIP_ITEM } from "./manifest";

type Sdk = typeof streamDeck;
/** All that we hand to the SDK was read from JSON, which the compiler cannot know. */
type Json = Parameters<Sdk["settings"]["setGlobalSettings"]>[0];

const WITHOUT_SCREEN = [DeviceType.CorsairGKeys, DeviceType.StreamDeckPedal, DeviceType.SCUFController];

/** OpenDeck's contexts are `device.profile.controller.position.index`. Elgato's are opaque. */
const OPENDECK_CONTEXT = /^[^.]+\.(.+)\.[A-Za-z]+\.\d+\.\d+$/;

export function createHost(sdk: Sdk): Host {
  // OpenDeck gives the name and version of Elgato's app. Only this differs.
  const isOpenDeck = (): boolean => sdk.info.devicePixelRatio === 0;
  const disconnected = new Set<string>();
  sdk.devices.onDeviceDidDisconnect(({ device }) => disconnected.add(device.id));

  return {
    devices: () =>
      [...sdk.devices]
        // OpenDeck lists only decks that are plugged in, and sends a newly installed plugin no `deviceDidConnect`.
        .filter((device) => device.isConnected || (isOpenDeck() && !disconnected.has(device.id)))
        .map(({ id, name, size }) => ({ id, name: name ?? id, columns: size.columns, rows: size.rows })),
    starterSwitch(id) {
      const device = sdk.devices.getDeviceById(id);
      const profile = device && !isOpenDeck() ? profileFor(device.type, device.size) : undefined;
      return profile && (() => void sdk.profiles.switchToProfile(id, profilePath(profile)));
    },
    saveGlobalSettings: (settings) => void sdk.settings.setGlobalSettings(settings as Json),
    tellInspector: (message, context) => {
      if (context === undefined || context === sdk.ui.action?.id) void sdk.ui.sendToPropertyInspector(message as Json);
    },
    warn: (message, cause) => void sdk.logger.warn(message, cause ?? ""),
  };
}

export function createKey(action: KeyAction | DialAction, settings: Record<string, unknown> | null): HostKey {
  const position = action.coordinates ?? null;
  return {
    info: {
      context: action.id,
      device: action.device.id,
      controller: action.isDial() ? "Encoder" : "Keypad",
      position,
      action: action.manifestId.slice(PLUGIN_UUID.length + 1),
      settings: settings ?? {},
      ...(action.isDial() && { locatesTaps: true }),
    },
    hasScreen: position !== null && !WITHOUT_SCREEN.includes(action.device.type),
    profile: OPENDECK_CONTEXT.exec(action.id)?.[1],
    setImage: (image) => void (action.isDial() ? action.setFeedback({ [STRIP_ITEM]: image }) : action.setImage(image)),
    setSettings: (value) => void action.setSettings(value as Json),
    // OpenDeck has no such command, and shows no descriptions.
    setTriggers: (triggers) => void (action.isDial() && action.setTriggerDescription(triggers)),
    alert: () => void action.showAlert(),
  };
}
