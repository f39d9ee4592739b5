import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { getPath } from "../../src/form";

const ROOT = path.resolve(import.meta.dirname, "../..");

function read(folder: string, extension: string) {
  const names = readdirSync(path.join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith(extension));
  return names.map((name) => [path.basename(name, extension), readFileSync(path.join(ROOT, folder, name), "utf8")]);
}

test("every text that the module names outright is in lang/en", () => {
  const texts = Object.fromEntries(read("lang/en", ".json").map(([name, json]) => [name, JSON.parse(json)]));
  const named = read("src/module", ".ts").flatMap(([, source]) => [...source.matchAll(/\bt\(\s*"([\w.]+)"/g)]);
  expect(named.length).toBeGreaterThan(200);
  expect(named.map(([, key]) => key).filter((key) => typeof getPath(texts, key) !== "string")).toEqual([]);
});
