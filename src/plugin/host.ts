import type { PhonesSummary } from "../link/protocol";
import type { Device, KeyInfo, Label, Triggers } from "../link/session";
import type { Prompt } from "./pairing-desk";

/** A key or dial that the host shows now. */
export interface HostKey {
  info: KeyInfo;
  /** False in a multi-action, and on a device without a screen. */
  hasScreen: boolean;
  /** The profile that it belongs to, if the host says. */
  profile?: string;
  setImage(dataUrl: string): void;
  setLabel?(label: Label): void;
  setSettings(settings: Record<string, unknown>): void;
  setTriggers(triggers: Triggers | undefined): void;
  alert(): void;
}

/** What the plugin needs of the Stream Deck app or OpenDeck. */
export interface Host {
  /** Those that are plugged in. */
  devices(): Device[];
  /** What switches a device to its starter profile, if there is one and the host can. */
  starterSwitch(device: string): (() => void) | undefined;
  saveGlobalSettings(settings: Record<string, unknown>): void;
  /** Does nothing unless the inspector is open, on the key `context` if that is given. */
  tellInspector(message: Record<string, unknown>, context?: string): void;
  /** For a host with no keys, which asks the user itself. It is told the same request more than once. */
  askToPair?(prompt: Prompt | undefined): void;
  /** For a host that shows invitations itself. */
  showPhones?(phones: PhonesSummary): void;
  warn(message: string, cause?: unknown): void;
}
