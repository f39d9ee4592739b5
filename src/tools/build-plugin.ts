import { execFile } from "node:child_process";
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { PLUGIN_UUID } from "../link/names";
import { ACTION_ART, CATEGORY_GLYPH, createManifest, STRIP_LAYOUT, STRIP_LAYOUT_FILE } from "../plugin/manifest";
import { profilePath, PROFILES } from "../profiles/bundled";
import { buildInspector } from "./build-inspector";
import { buildProfile } from "./build-profiles";
import { bundle, DIST, ROOT } from "./bundle";
import { writeNotices } from "./licenses";
import type { Release } from "./release";

const STAGE = path.join(ROOT, ".cache", `${PLUGIN_UUID}.sdPlugin`);
const GLYPHS = path.join(ROOT, "node_modules/@fortawesome/fontawesome-free/svgs/solid");
const ELGATO_CLI = path.join(ROOT, "node_modules/@elgato/cli/bin/streamdeck.mjs");

async function stage(file: string, content: string | object): Promise<void> {
  await mkdir(path.dirname(path.join(STAGE, file)), { recursive: true });
  const isRaw = typeof content === "string" || content instanceof Uint8Array;
  await writeFile(path.join(STAGE, file), isRaw ? content : JSON.stringify(content, null, 2));
}

/** A white glyph in the middle of a square. With a background it leaves a margin, as a key needs. */
async function drawIcon(glyph: string, size: number, background?: string): Promise<string> {
  const source = await readFile(path.join(GLYPHS, `${glyph}.svg`), "utf8");
  const [, width, outline] = /viewBox="0 0 (\d+) 512".* d="([^"]+)"/s.exec(source) ?? [];
  if (!outline) throw new Error(`Font Awesome's ${glyph}.svg is not a single path. Choose another glyph.`);
  const side = background ? 900 : 600;
  const square = background ? `<rect width="${side}" height="${side}" fill="${background}"/>` : "";
  const shift = `translate(${(side - Number(width)) / 2} ${(side - 512) / 2})`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 ${side} ${side}">
${square}<path fill="#ffffff" transform="${shift}" d="${outline}"/></svg>`;
}

async function stageIcons(): Promise<void> {
  await cp(path.join(ROOT, "src/plugin/icons"), path.join(STAGE, "icons"), { recursive: true });
  await stage("icons/category.svg", await drawIcon(CATEGORY_GLYPH, 28));
  for (const [id, { glyph, color }] of Object.entries(ACTION_ART)) {
    await stage(`icons/${id}.svg`, await drawIcon(glyph, 20));
    await stage(`icons/${id}-key.svg`, await drawIcon(glyph, 144, color));
  }
}

/** Each is also a release file, since the app offers bundled profiles only once. GitHub allows no spaces in those. */
async function stageProfiles(): Promise<void> {
  const published = path.join(DIST, "profiles");
  await rm(published, { recursive: true, force: true });
  await mkdir(published);
  for (const profile of PROFILES) {
    const [file, content] = [`${profilePath(profile)}.streamDeckProfile`, buildProfile(profile)];
    await stage(file, content);
    await writeFile(path.join(published, path.basename(file).replaceAll(" ", "-")), content);
  }
}

/** Elgato's `pack` validates first, and packs nothing that fails. */
async function pack(): Promise<void> {
  const args = [ELGATO_CLI, "pack", STAGE, "--output", DIST, "--force", "--no-update-check"];
  await promisify(execFile)(process.execPath, args).catch((cause: { stdout?: string; stderr?: string }) => {
    throw new Error(`Elgato's validator refused the plugin:\n${cause.stdout}${cause.stderr}`);
  });
}

/** The relay window's and the phone's. Gives the source files used. */
async function buildPages(outDir: string): Promise<string[]> {
  const page = { outDir, runtime: "browser", format: "iife" } as const;
  const sources = [
    ...(await bundle({ entries: { relay: "src/plugin/page/main.ts" }, ...page })),
    ...(await bundle({ entries: { phone: "src/plugin/page/phone/main.ts" }, ...page })),
  ];
  await cp(path.join(ROOT, "src/plugin/page/phone/phone.css"), path.join(outDir, "phone.css"));
  return sources;
}

/** The plugin by itself, for `deckhand phone`. */
async function buildStandalone(pages: string): Promise<void> {
  const outDir = path.join(DIST, "phone");
  await rm(outDir, { recursive: true, force: true });
  await cp(pages, outDir, { recursive: true });
  await bundle({ entries: { command: "src/sandbox/phone/command.ts" }, outDir, runtime: "node" });
}

export async function buildPlugin({ version }: Release): Promise<void> {
  await rm(STAGE, { recursive: true, force: true });
  const outDir = path.join(STAGE, "bin");
  const pageSources = await buildPages(outDir);
  await buildStandalone(outDir);
  await writeNotices(STAGE, [
    ...(await bundle({ entries: { plugin: "src/plugin/main.ts" }, outDir, runtime: "node" })),
    ...pageSources,
    ...(await buildInspector(path.join(STAGE, "inspector"))),
  ]);
  await stage("bin/package.json", { type: "module" });
  await stage("manifest.json", createManifest(version));
  await stage(STRIP_LAYOUT_FILE, STRIP_LAYOUT);
  await stageIcons();
  await stageProfiles();
  await cp(path.join(ROOT, "LICENSE"), path.join(STAGE, "LICENSE"));
  await pack();
}
