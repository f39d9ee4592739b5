import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";

test.each([
  // typed-function is not ours to import: it comes with mathjs.
  ["module.zip", "", ["mathjs", "typed-function", "idb-keyval", "valibot", "yaml", "re2js", "@noble/hashes"]],
  [
    "org.deckhand.foundry.streamDeckPlugin",
    "org.deckhand.foundry.sdPlugin/",
    ["@elgato/streamdeck", "ws", "lru-cache"],
  ],
])("%s holds the licences of the libraries in it", (file, folder, libraries) => {
  const files = unzipSync(readFileSync(new URL(`../../dist/${file}`, import.meta.url)));
  const notices = strFromU8(files[`${folder}THIRD-PARTY-NOTICES.txt`])
    .split(/^={80}\n/m)
    .slice(1);
  const names = notices.map((notice) => notice.split(" ")[0]);
  expect(names).toEqual(expect.arrayContaining(libraries));
  expect(names).not.toContain("playwright-core");
  for (const notice of notices) expect(notice).toMatch(/permission|licensed under|redistribution/i);
});
