import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const COMMANDS = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_ROOTS = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"];
const WINDOWS_APPS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

function onPath(commands: string[], env: NodeJS.ProcessEnv): string[] {
  const folders = (env.PATH ?? "").split(path.delimiter);
  return commands.flatMap((command) => folders.map((folder) => path.join(folder, command)));
}

/** An installed Chrome, Chromium or Edge. `DECKHAND_BROWSER` names one in an unusual place. */
export function findBrowser(env: NodeJS.ProcessEnv = process.env): string | undefined {
  return [
    env.DECKHAND_BROWSER,
    ...onPath(COMMANDS, env),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...WINDOWS_ROOTS.flatMap((root) => WINDOWS_APPS.map((app) => env[root] && path.join(env[root], app))),
    chromium.executablePath(),
  ].find((file) => file && existsSync(file));
}

/** An installed Firefox. `DECKHAND_FIREFOX` names one in an unusual place. */
export function findFirefox(env: NodeJS.ProcessEnv = process.env): string | undefined {
  return [
    env.DECKHAND_FIREFOX,
    ...onPath(["firefox", "firefox-esr"], env),
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    env.PROGRAMFILES && path.join(env.PROGRAMFILES, "Mozilla Firefox/firefox.exe"),
  ].find((file) => file && existsSync(file));
}
