import type { Browser } from "puppeteer-core";
import { findFirefox } from "../../src/tools/find-browser";

export const FIREFOX = findFirefox();

/** Playwright drives only its own build of Firefox, so Puppeteer drives this one, over WebDriver BiDi. */
export async function launchFirefox(preferences: Record<string, unknown> = {}): Promise<Browser> {
  const { launch } = await import("puppeteer-core");
  return launch({
    browser: "firefox",
    executablePath: FIREFOX,
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: { "dom.ipc.processPrelaunch.enabled": false, ...preferences },
  });
}
