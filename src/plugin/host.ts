import type { Device, KeyInfo, Triggers } from "../link/session";

/** A key or dial that the host shows now. */
export interface HostKey {
  info: KeyInfo;
  /** False in a multi-action, and on a device without a screen. */
  hasScreen: boolean;
  setImage(dataUrl: string): void;
  setSettings(settings: Record<string, unknown>): void;
  setTriggers(triggers: Triggers | undefined): void;
  alert(): void;
}

/** What the plugin needs of the Stream Deck app or OpenDeck. */
export interface Host {
  devices(): Device[];
  saveGlobalSettings(settings: Record<string, unknown>): void;
  /** Does nothing unless the inspector is open, on the key `context` if that is given. */
  tellInspector(message: Record<string, unknown>, context?: string): void;
  warn(message: string, cause?: unknown): void;
}
