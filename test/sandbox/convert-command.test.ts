import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { runConvert } from "../../src/sandbox/convert-command";
import { keysIn, old, PAUSE, profileOf } from "../convert/profile";
import { CLI } from "../support/sandbox";

const cwd = mkdtempSync(path.join(tmpdir(), "deckhand-convert-"));
const NAME = "Mitt däck.streamDeckProfile";
const original = Buffer.from(profileOf([PAUSE, old("external")]));
writeFileSync(path.join(cwd, NAME), original);
writeFileSync(path.join(cwd, "notes.txt"), "Buy dice");
afterAll(() => rmSync(cwd, { recursive: true }));

test("deckhand convert writes the new profile beside the old, and prints the report", () => {
  const run = () => spawnSync(process.execPath, [CLI, "convert", NAME], { cwd, encoding: "utf8" });
  expect(run()).toMatchObject({ status: 0, stdout: expect.stringContaining("external (row 1, key 2)") });
  const made = readFileSync(path.join(cwd, "Mitt däck (Deckhand).streamDeckProfile"));
  expect(keysIn(made)[0].UUID).toBe("org.deckhand.foundry.other");
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining("exists already") });
});

test.each([
  [[], "Name one .streamDeckProfile file"],
  [["Mitt", "däck.streamDeckProfile"], "in quotes if its path has spaces"],
  [["gone.streamDeckProfile"], "there is no such file"],
  [["notes.txt"], "notes.txt: This is not a Stream Deck profile."],
  [[NAME, "--out", NAME], "exists already"],
  [[NAME, "--out", "nowhere/new.streamDeckProfile"], "its folder is missing"],
])("%j says why not, and writes nothing", async (args, message) => {
  const before = readdirSync(cwd);
  await expect(runConvert(args, cwd)).rejects.toThrow(message);
  expect(readdirSync(cwd)).toEqual(before);
  expect(readFileSync(path.join(cwd, NAME))).toEqual(original);
});
