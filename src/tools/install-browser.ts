import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findBrowser, findFirefox } from "./find-browser";

const hasApt = process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");
const fromApt = (name: string): string =>
  `apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${name}`;

const INSTALLERS = [
  { find: findBrowser, usable: hasApt, command: fromApt("chromium") },
  { find: findBrowser, usable: true, command: "npx --no playwright-core install chromium" },
  { find: findFirefox, usable: hasApt, command: fromApt("--no-install-recommends firefox-esr") },
];

for (const { find, usable, command } of INSTALLERS) {
  if (!usable || find()) continue;
  console.log(`The tests need a browser. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit" });
}

if (!findBrowser()) {
  console.error("No browser could be installed. Install Chrome, Chromium or Edge, or set DECKHAND_BROWSER to one.");
  process.exitCode = 1;
}
