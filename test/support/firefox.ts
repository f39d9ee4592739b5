import { existsSync } from "node:fs";
import path from "node:path";
import type { Browser } from "puppeteer-core";

const folders = (process.env.PATH ?? "").split(path.delimiter);

/** An installed Firefox, if there is one. `DECKHAND_FIREFOX` names one in an unusual place. */
export const FIREFOX = [
  process.env.DECKHAND_FIREFOX,
  ...["firefox", "firefox-esr"].flatMap((command) => folders.map((folder) => path.join(folder, command))),
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  process.env.PROGRAMFILES && path.join(process.env.PROGRAMFILES, "Mozilla Firefox/firefox.exe"),
].find((file) => file && existsSync(file));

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
