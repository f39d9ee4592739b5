import { chromium, type Browser } from "playwright-core";
import { findBrowser } from "./find-browser";

/** Pages that Chromium prepares for each window. Nobody sees them here, and they cost more than the table does. */
const UNSEEN_PAGES = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"];
// Our flag replaces Playwright's own list, so it repeats those that would change what a test sees or go online.
const DISTURBING = [
  "HttpsUpgrades",
  "HttpsFirstBalancedModeAutoEnable",
  "PaintHolding",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "AimEnabled",
  "PreconnectToSearch",
  "MediaRouter",
];
const FLAGS = ["--disable-gpu", "--disable-quic", `--disable-features=${[...UNSEEN_PAGES, ...DISTURBING].join()}`];

/** A headless browser for tests and screenshots. */
export function launchBrowser(args: string[] = []): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("No Chrome, Chromium or Edge was found. `npm test` installs one.");
  return chromium.launch({ executablePath, args: [...FLAGS, ...args] });
}
