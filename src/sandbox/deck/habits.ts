// How the two deck apps differ. docs/sandbox.md gives the sources.
import { randomBytes } from "node:crypto";
import type { Device, Slot } from "./types";

export interface Habits {
  devicePixelRatio: number;
  pluginUuid(manifestUuid: string): string;
  /** `step` counts from 1 inside a multi-action. */
  context(device: Device, slot: Slot, profile: string, step: number): string;
  /** A plugin that starts gets `deviceDidConnect` for the decks that are plugged in already. */
  announcesDevices: boolean;
  /** A plugin that starts again gets `willAppear` for the keys of every profile, shown or not. */
  announcesAllProfiles: boolean;
  /** Each key's inspector stays connected, in a frame that is hidden until the key is selected. */
  keepsInspectors: boolean;
  /** An unplugged deck stays in the app, with its keys. */
  keepsUnpluggedDecks: boolean;
  reportsResizing: boolean;
  reportsPushedTurns: boolean;
  echoesRequestIds: boolean;
  unknownCommands: string[];
}

const randomId = (): string => randomBytes(16).toString("hex");

export const HABITS = {
  elgato: {
    devicePixelRatio: 2,
    pluginUuid: randomId,
    context: randomId,
    announcesDevices: true,
    announcesAllProfiles: false,
    keepsInspectors: false,
    keepsUnpluggedDecks: true,
    reportsResizing: true,
    reportsPushedTurns: true,
    echoesRequestIds: true,
    unknownCommands: [],
  },
  opendeck: {
    devicePixelRatio: 0,
    pluginUuid: (uuid) => `${uuid}.sdPlugin`,
    context: ({ id, columns }, { controller, column, row }, profile, step) =>
      [id, profile, controller, row * columns + column, step].join("."),
    announcesDevices: false,
    announcesAllProfiles: true,
    keepsInspectors: true,
    keepsUnpluggedDecks: false,
    reportsResizing: false,
    reportsPushedTurns: false,
    echoesRequestIds: false,
    unknownCommands: ["switchToProfile", "setTriggerDescription"],
  },
} satisfies Record<string, Habits>;

export type HostId = keyof typeof HABITS;

export const HOST_IDS = Object.keys(HABITS) as HostId[];
