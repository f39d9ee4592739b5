import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const read = (file: string) => readFileSync(path.join(ROOT, file), "utf8");
const filesIn = (folder: string, name: RegExp) =>
  readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => name.test(file))
    .map((file) => path.join(folder, file));

const PAGES = filesIn("docs", /\.md$/);
const MANUAL = ["README.md", ...PAGES];
const proseOf = (page: string) => read(page).replace(/^ *```[^]*?^ *```/gm, "");

/** As GitHub makes them: a heading that repeats gets a number. */
function anchorsOf(page: string) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function linksOf(page: string) {
  const prose = proseOf(page).replace(/`[^`]*`/g, "code");
  return [...prose.matchAll(/\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
    file: file ? path.join(path.dirname(page), file) : page,
    anchor,
  }));
}

const isMissing = (file: string) => !existsSync(path.join(ROOT, file));
const unlinked = (files: string[], pages: string[]) => {
  const linked = new Set(pages.flatMap(linksOf).map(({ file }) => file));
  return files.filter((file) => !linked.has(file));
};

test.each(MANUAL)("every relative link and anchor in %s resolves", (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => isMissing(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("the README links to every page", () => expect(unlinked(PAGES, ["README.md"])).toEqual([]));

test("every picture is shown", () => expect(unlinked(filesIn("docs", /\.png$/), MANUAL)).toEqual([]));

test("every page that the source names exists", () => {
  const named = filesIn("src", /\.ts$/).flatMap((file) => read(file).match(/\bdocs\/[\w-]+\.md/g) ?? []);
  expect(named).toContain("docs/formulas.md");
  expect(named.filter(isMissing)).toEqual([]);
});
