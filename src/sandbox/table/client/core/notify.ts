import type { Data } from "../../shared/objects";

export function notify(level: "info" | "warn" | "error", message: string, options: Data = {}): void {
  (globalThis as Data).ui?.notifications?.[level](message, options);
}
