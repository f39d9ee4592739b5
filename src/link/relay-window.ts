// A game on public http may not open a socket to this computer. A window that the plugin serves may, and the game can
// talk to that window. These are the messages between the two.

/** The path of the window's page, and of its socket. */
export const RELAY_PATH = "/relay";
/** Window to opener, once it has loaded. */
export const RELAY_READY = "deckhand.relayReady";
/** Opener to window, with a `MessagePort` that stands for one socket. */
export const RELAY_CONNECT = "deckhand.relayConnect";

export type ToRelay = { type: "send"; data: string | ArrayBuffer } | { type: "close" };

export type FromRelay =
  | { type: "open" }
  | { type: "message"; data: string }
  /** Lets the game count what the window has yet to take. */
  | { type: "sent"; size: number }
  | { type: "close" };

export function relayOrigin(port: number): string {
  return new URL(`http://127.0.0.1:${port}`).origin;
}

export function sizeOf(data: string | ArrayBuffer): number {
  return typeof data === "string" ? data.length : data.byteLength;
}
