import { readInside } from "../http";
import type { Mount } from "../mount";
import { fileMount } from "../server";

const PREFIX = "/sandbox/";

/** The side-by-side page at `/`, and its files from the built `folder`. */
export function pageMount(folder: string): Mount {
  return fileMount(async (pathname) => {
    if (pathname !== "/" && !pathname.startsWith(PREFIX)) return undefined;
    const name = pathname.slice(PREFIX.length) || "index.html";
    return { name, content: await readInside(folder, name) };
  });
}
