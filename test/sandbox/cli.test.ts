import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { parseFlags } from "../../src/sandbox/flags";
import { DeckClient } from "../support/deck-client";
import { CLI, startSandbox, type Sandbox } from "../support/sandbox";

const QUIET = [CLI, "--port", "0", "--link-port", "0", "--no-open"];
let sandbox: Sandbox;

const run = (args: string[], env = {}) =>
  spawnSync(process.execPath, [...QUIET, ...args], { encoding: "utf8", env: { ...process.env, ...env } });

async function status(route: string, headers = {}) {
  const [response] = await once(get(sandbox.url + route, { headers }), "response");
  return response.resume().statusCode;
}

beforeAll(async () => void (sandbox = await startSandbox(["--blank"])));
afterAll(() => sandbox.stop());

test.each([
  [["--port", "70000"], /--port is "70000"/],
  [["--device", "huge"], /xl, standard, mini, plus, neo/],
  [["--foundry", "12"], /13, 14/],
  [["--actor", "nobody.json"], /no file .*nobody\.json/],
  [["--inactive-module", "src"], /no file .*module\.json/],
])("%j is refused with the reason", (args, reason) => {
  expect(() => parseFlags(args, process.cwd())).toThrow(reason);
});

test("--help lists the flags, and an unknown flag points to it", () => {
  expect(run(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--inactive-module DIR") });
  expect(run(["--prot"])).toMatchObject({ status: 1, stderr: expect.stringMatching(/--prot[^]*--help/) });
});

test("under npm start, paths begin where the user typed the command", () => {
  const { stderr } = run(["--actor", "nobody.json"], { npm_lifecycle_event: "start", INIT_CWD: tmpdir() });
  expect(stderr).toContain(path.join(tmpdir(), "nobody.json"));
});

test.each(["--port", "--link-port"])("a taken %s names the way out", (flag) => {
  const result = run([flag, new URL(sandbox.url).port]);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(`is taken.*${flag} 0`) });
});

test("it prints a manifest that installs and updates from the sandbox, and the plugin file", async () => {
  const manifestUrl = `${sandbox.url}release/module.json`;
  expect(sandbox.output()).toContain(manifestUrl);
  expect(existsSync(/deck: (.*\.streamDeckPlugin)/.exec(sandbox.output())![1]!)).toBe(true);

  const manifest = await (await fetch(manifestUrl)).json();
  expect(manifest).toMatchObject({ id: "deckhand", manifest: manifestUrl });
  const zip = unzipSync(new Uint8Array(await (await fetch(manifest.download)).arrayBuffer()));
  expect(JSON.parse(strFromU8(zip["module.json"]!))).toEqual(manifest);
  expect(await status("release/org.deckhand.foundry.streamDeckPlugin")).toBe(200);
});

test.each(["", "table", "deck/keys", "release/module.json"])("/%s refuses a foreign Origin or Host", async (route) => {
  expect(await status(route, { origin: new URL(sandbox.url).origin })).toBe(200);
  expect(await status(route, { origin: "https://example.org" })).toBe(403);
  expect(await status(route, { host: "example.org" })).toBe(403);
});

test("sockets refuse a foreign Origin", async () => {
  const socket = new WebSocket(`${sandbox.url}deck/events`, { origin: "https://example.org" });
  await expect(once(socket, "open")).rejects.toThrow("403");
});

test("files outside the page's folder are not served", async () => {
  expect(await status("sandbox/page.js")).toBe(200);
  expect(await status("sandbox/..%2Fcli.js")).toBe(404);
});

// Windows ends a process at once when it is sent a signal.
test.skipIf(process.platform === "win32")("it runs from any folder, and a signal leaves nothing behind", async () => {
  const temp = mkdtempSync(path.join(tmpdir(), "deckhand-test-"));
  const child = spawn(process.execPath, QUIET, { cwd: temp, env: { ...process.env, TMPDIR: temp } });
  onTestFinished(() => {
    child.kill();
    rmSync(temp, { recursive: true });
  });
  let url = "";
  for await (const line of createInterface(child.stdout)) if ((url = /^Ready (.*)/.exec(line)?.[1] ?? "")) break;
  const { pid } = await new DeckClient(url).plugin();
  expect(readdirSync(temp)).not.toEqual([]);

  child.kill("SIGTERM");
  await once(child, "exit");
  expect(readdirSync(temp)).toEqual([]);
  expect(() => process.kill(pid!, 0)).toThrow("ESRCH");
});
