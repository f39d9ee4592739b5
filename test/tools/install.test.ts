import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { afterAll, expect, onTestFinished, test } from "vitest";
import project from "../../package.json";
import { DIST, ROOT } from "../../src/tools/bundle";

const scratch = mkdtempSync(path.join(tmpdir(), "deckhand é "));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function start(args: string[], cwd: string) {
  const child = spawn(process.execPath, args, { cwd });
  const exited = once(child, "exit");
  onTestFinished(async () => void (child.kill(), await exited));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  return () => output;
}

test("the package runs outside the checkout, with only its own files and dependencies", async () => {
  const installed = path.join(scratch, "node_modules", project.name);
  for (const name of ["package.json", ...project.files]) {
    cpSync(path.join(ROOT, name), path.join(installed, name), { recursive: true });
  }
  for (const name of Object.keys(project.dependencies)) {
    const link = path.join(scratch, "node_modules", name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(path.join(ROOT, "node_modules", name), link, "junction");
  }

  const output = start([path.join(installed, project.bin.deckhand), "--port=0", "--link-port=0", "--no-open"], scratch);
  await expect.poll(output).toMatch(/^Ready /m);
  const manifest = await (await fetch(/http\S+module\.json/.exec(output())![0])).json();
  const zip = unzipSync(new Uint8Array(await (await fetch(manifest.download)).arrayBuffer()));
  const named = [...manifest.esmodules, ...manifest.styles, ...manifest.languages.map((language) => language.path)];
  expect(Object.keys(zip)).toEqual(expect.arrayContaining(["module.json", ...named]));
});

test("the start-up script, with all that it imports at once, is under 60 KB gzipped", () => {
  const zip = unzipSync(readFileSync(path.join(DIST, "module.zip")));
  const scripts = new Set(["deckhand.js"]);
  let bytes = 0;
  for (const name of scripts) {
    const code = Buffer.from(zip[`scripts/${name}`]);
    bytes += gzipSync(code).length;
    for (const [, imported] of code.toString().matchAll(/(?:from|import)\s*"\.\/([^"]+)"/g)) scripts.add(imported);
  }
  // The entry is a bare import, so a count that missed what it imports would pass with a few bytes.
  const counted = [...scripts].map((name) => Buffer.from(zip[`scripts/${name}`])).join("");
  expect(counted).toContain("deckhand.ready");
  expect(bytes).toBeLessThan(60_000);
});

test("the manifest's script is a bare import that no other script names", () => {
  const zip = unzipSync(readFileSync(path.join(DIST, "module.zip")));
  const text = (name) => Buffer.from(zip[name]).toString();
  expect(text("scripts/deckhand.js")).toMatch(/^import "\.\/[\w-]+\.js";\n$/);
  expect(Object.keys(zip).filter((name) => name.endsWith(".js") && text(name).includes("/deckhand.js"))).toEqual([]);
});

const DEV = ["--import", "tsx", "src/tools/dev.ts"];

test("npm run dev builds into a Foundry data folder", async () => {
  mkdirSync(path.join(scratch, "Data/modules"), { recursive: true });
  const output = start([...DEV, scratch], ROOT);
  await expect.poll(output, { timeout: 50_000 }).toContain("Built");
  expect(existsSync(path.join(scratch, "Data/modules/deckhand/scripts/deckhand.js"))).toBe(true);
});

test("it never replaces a checkout that lives there", () => {
  const checkout = path.join(scratch, "other/modules/deckhand");
  mkdirSync(checkout, { recursive: true });
  writeFileSync(path.join(checkout, "package.json"), "{}");
  const { status, stderr } = spawnSync(process.execPath, [...DEV, path.join(scratch, "other")], { cwd: ROOT });
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining("holds a project")]);
});
