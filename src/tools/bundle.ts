import path from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "vite";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = path.join(ROOT, "dist");

const HASHED = "[name]-[hash].js";

export interface BundleOptions {
  /** Output name, without extension, to source file relative to the project. */
  entries: Record<string, string>;
  outDir: string;
  runtime: "browser" | "node";
  /** `iife` is for a page opened from disk, where modules cannot load. */
  format?: "es" | "iife";
  /** Names the entries by their content, as chunks are: `NAME-HASH.js`. */
  hashed?: boolean;
}

/** Bundles entry points with all their packages, so that the result needs no node_modules. Gives the source files used. */
export async function bundle({ entries, outDir, runtime, format = "es", hashed }: BundleOptions): Promise<string[]> {
  const forNode = runtime === "node";
  const sources: string[] = [];
  const listSources = (): Plugin[] => [
    {
      name: "list-sources",
      renderChunk: (_code, chunk) => void sources.push(...chunk.moduleIds.filter((id) => path.isAbsolute(id))),
    },
  ];
  await build({
    configFile: false,
    root: ROOT,
    base: "./",
    publicDir: false,
    logLevel: "warn",
    plugins: listSources(),
    worker: { plugins: listSources },
    ssr: { noExternal: true },
    build: {
      outDir,
      emptyOutDir: false,
      ssr: forNode,
      target: forNode ? "node20" : "es2023",
      minify: !forNode,
      modulePreload: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(entries).map(([name, file]) => [name, path.join(ROOT, file)])),
        output: { format, entryFileNames: hashed ? HASHED : "[name].js", chunkFileNames: HASHED, keepNames: true },
      },
    },
  });
  return sources;
}
