import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findBrowser } from "./find-browser";

const INSTALLERS = [
  {
    usable: process.getuid?.() === 0 && existsSync("/usr/bin/apt-get"),
    command: "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium",
  },
  { usable: true, command: "npx --no playwright-core install chromium" },
];

for (const { usable, command } of INSTALLERS) {
  if (!usable || findBrowser()) continue;
  console.log(`The tests need a browser. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit" });
}

if (!findBrowser()) {
  console.error("No browser could be installed. Install Chrome, Chromium or Edge, or set DECKHAND_BROWSER to one.");
  process.exitCode = 1;
}
