import { chromium, type Browser } from "playwright-core";
import { findBrowser } from "./find-browser";

/** A headless browser for tests, benchmarks and screenshots. */
export function launchBrowser(args: string[] = []): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("No Chrome, Chromium or Edge was found. `npm test` installs one.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", ...args] });
}
