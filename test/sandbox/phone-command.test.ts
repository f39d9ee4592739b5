import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import jsQR from "jsqr";
import { expect, onTestFinished, test, vi } from "vitest";
import { Terminal } from "../../src/sandbox/phone/terminal";
import { connectPhone, keysAt } from "../plugin/phone/client";
import { occupyPort, ORIGIN, startTab } from "../plugin/rig";
import { CLI } from "../support/sandbox";

function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "deckhand-phone-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function run(folder: string, ...flags: string[]) {
  const args = [CLI, "phone", "--data", folder, "--address", "127.0.0.1", "--phone-port", "0", ...flags];
  const child = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "pipe", "ipc"] });
  const ended = once(child, "close");
  let printed = "";
  for (const stream of [child.stdout!, child.stderr!])
    stream.setEncoding("utf8").on("data", (text) => (printed += text));
  const stop = async () => void (child.kill(), await ended);
  onTestFinished(stop);
  const says = async (pattern: RegExp) => (await expect.poll(() => printed).toMatch(pattern), pattern.exec(printed)!);
  return { child, ended, stop, says, type: (line: string) => child.stdin!.write(`${line}\n`) };
}

/** Reads a QR code of half blocks, as a camera would see it on a dark terminal. */
function scan(blocks: string) {
  const lines = blocks.split("\n").filter(Boolean);
  const [width, height] = [lines[0].length * 4, lines.length * 8];
  const isLight = (x: number, y: number) => (y % 8 < 4 ? "█▀" : "█▄").includes(lines[y >> 3][x >> 2]);
  const pixel = (_: unknown, at: number) => (isLight((at >> 2) % width, Math.floor(at / 4 / width)) ? 255 : 0);
  return jsQR(Uint8ClampedArray.from({ length: width * height * 4 }, pixel), width, height, {
    inversionAttempts: "dontInvert",
  })!.data;
}

test("deckhand phone pairs a game in the terminal, adds a phone, and keeps both and their keys", async () => {
  const folder = temporaryFolder();
  const first = run(folder, "--link-port", "0");
  const port = Number((await first.says(/Ready for a game on port (\d+)/))[1]);
  expect(await (await fetch(`http://127.0.0.1:${port}/relay.js`)).text()).toContain("deckhand.relayReady");
  const [stranger, tab] = [startTab({ port }, { origin: "https://other.example" }), startTab({ port })];
  await stranger.reaches("unpaired");
  stranger.client.pair();
  await first.says(/https:\/\/other.example asks to pair/);
  first.type("n");
  await expect.poll(() => stranger.status.state).toEqual({ name: "unpaired", refusal: "declined" });

  await tab.reaches("unpaired");
  tab.client.pair();
  const [, code] = await first.says(new RegExp(`${ORIGIN} asks to pair, with the code (\\d{4})`));
  await expect.poll(() => tab.status.state).toEqual({ name: "pairing", code, inTerminal: true });
  first.type("y");
  await tab.reaches("connected");

  first.type("");
  const [page, secret] = scan((await first.says(/([█▀▄][█▀▄ \n]+)Scan this/))[1]).split("#");
  expect(await (await fetch(`${page}phone.js`)).text()).toContain("deckhand phone 1");
  const phone = await connectPhone({ page, secret });
  await first.says(/Phone is connected/);
  await expect.poll(() => keysAt(tab)).toHaveLength(24);
  tab.sessions[0].send({ type: "saveSettings", context: keysAt(tab)[0].context, settings: { source: "macro" } });
  const file = path.join(folder, "plugin.json");
  await expect.poll(() => readFileSync(file, "utf8")).toContain("macro");
  if (process.platform !== "win32") expect(statSync(file).mode & 0o777).toBe(0o600);
  await first.stop();

  // As a service: with no input, and no port given.
  const second = run(folder);
  second.child.stdin!.end();
  await second.says(/Open your game/);
  await expect.poll(() => tab.sessions).toHaveLength(2);
  await expect.poll(() => tab.status.plugin?.phones?.pages).toEqual([page]);
  (await connectPhone(phone.own())).input(0, "down");
  await tab.gets({ type: "input", input: { kind: "down" } });
  expect(keysAt(tab)[0].settings).toEqual({ source: "macro" });
});

test("a damaged file, a taken port and a bad address each end it with the cause and the fix", async () => {
  const [folder, taken] = [temporaryFolder(), await occupyPort()];
  onTestFinished(async () => void (await taken.release()));
  const file = path.join(folder, "plugin.json");
  writeFileSync(file, '{"pairings": [');
  const failures = [
    [run(folder, "--link-port", "0"), /plugin.json cannot be read \(not JSON\)\. Mend it/],
    [run(temporaryFolder(), "--link-port", `${taken.port}`), /is taken.*--link-port.*click Add a phone in Foundry/],
    [run(folder, "--address", "kitchen"), /--address is "kitchen"\. Give one of .*127\.0\.0\.1/],
  ] as const;
  for (const [command, message] of failures) {
    expect((await command.ended)[0]).toBe(1);
    await command.says(message);
  }
  expect(readFileSync(file, "utf8")).toBe('{"pairings": [');
});

test("a yes that was meant for one site does not pair the next", () => {
  const answerPairing = vi.fn();
  const terminal = new Terminal({ print() {}, hasColors: false, answerPairing, invite() {} });
  terminal.read("y");
  terminal.askToPair({ origin: ORIGIN, code: "1111" });
  terminal.read("");
  terminal.askToPair(undefined);
  terminal.askToPair({ origin: "https://other.example", code: "2222" });
  for (const line of ["y", "1111"]) terminal.read(line);
  expect(answerPairing).not.toHaveBeenCalled();
  terminal.read("2222");
  expect(answerPairing.mock.calls).toEqual([[true]]);
});
