import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";

const ROOT = path.resolve(import.meta.dirname, "../..");
const project = mkdtempSync(path.join(tmpdir(), "deckhand-imports-"));
afterAll(() => rmSync(project, { recursive: true }));

const uses = (from: string) => `import { x } from "${from}"; export const y = x;`;
const PLAIN = "export const x = 1; export type X = 1;";

/** The files of a small src/, each with the rule that it breaks. */
const FILES: Record<string, [source: string, rule?: string]> = {
  "form/index.ts": [PLAIN],
  "sandbox/cli.ts": [PLAIN],
  "module/api/types.ts": [PLAIN],
  "module/base/names.ts": [PLAIN],
  "module/hud/index.ts": [PLAIN],
  "module/keys/key.ts": [uses("../base/names") + 'import "../../form";'],
  "module/systems/fair.ts": ['import type { X } from "../api/types"; export type Y = X;'],
  "link/folder.ts": [uses("../form"), "link-boundary"],
  "plugin/lazy.ts": ['void import("../sandbox/cli");', "plugin-boundary"],
  "module/policy/up.ts": [uses("../hud"), "upward-import"],
  "module/api/typed.ts": ['import type { y } from "../keys/key"; export type Y = typeof y;', "upward-import"],
  "module/tree/back.ts": ['import "../keys/key";', "backward-import"],
  "module/systems/inside.ts": [uses("../base/names"), "adapter-uses-internals"],
  "module/attic/box.ts": [PLAIN],
  "module/hud/stray.ts": [uses("../attic/box"), "no-floor"],
  "module/keys/a.ts": ['import "./b";', "cycle"],
  "module/keys/b.ts": ['import "./a";'],
};

test("the import rules catch each kind of wrong import, and no right one", () => {
  for (const [name, [source]] of Object.entries(FILES)) {
    const file = path.join(project, "src", name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, source);
  }
  const cruiser = path.join(ROOT, "node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const options = ["--config", path.join(ROOT, ".dependency-cruiser.js"), "--output-type", "json"];
  const { stdout } = spawnSync(process.execPath, [cruiser, "src", ...options], { cwd: project, encoding: "utf8" });
  const found = JSON.parse(stdout).summary.violations.map(({ from, rule }) => `${from} ${rule.name} ${rule.severity}`);
  const expected = Object.entries(FILES).flatMap(([name, [, rule]]) => (rule ? `src/${name} ${rule} error` : []));
  expect(found.sort()).toEqual(expected.sort());
});
