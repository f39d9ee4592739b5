import type { Data } from "../../shared/objects";

const LISTS = ["authors", "scripts", "esmodules", "styles", "languages", "packs"];
const RELATIONS = ["systems", "requires", "recommends", "conflicts"];

/** A manifest as `game.modules` exposes it: its lists are Sets. */
export function packageRecord(manifest: Data): Data {
  const sets = (fields: string[], from: Data): Data =>
    Object.fromEntries(fields.map((field) => [field, new Set(from[field])]));
  const styles = manifest.styles?.map((style: unknown) => (typeof style === "string" ? { src: style } : style));
  return {
    flags: {},
    compatibility: {},
    socket: false,
    ...manifest,
    ...sets(LISTS, { ...manifest, styles }),
    relationships: sets(RELATIONS, manifest.relationships ?? {}),
  };
}

/** Adds the modules' styles, then runs all classic scripts, then all ES modules. One that fails stops no other. */
export async function loadModules(modules: Data[]): Promise<void> {
  const styles = modules.flatMap(({ id, styles }) =>
    [...styles].map(({ src, layer = "modules" }) => {
      return `@import ${JSON.stringify(`modules/${id}/${src}`)}${layer ? ` layer(${layer})` : ""};`;
    }),
  );
  const loading = [append(Object.assign(document.createElement("style"), { textContent: styles.join("\n") }))];
  for (const [field, type] of Object.entries({ scripts: "text/javascript", esmodules: "module" })) {
    for (const module of modules) {
      for (const path of module[field]) {
        const src = `modules/${module.id}/${path}`;
        loading.push(append(Object.assign(document.createElement("script"), { type, src, async: false })));
      }
    }
  }
  await Promise.all(loading);
}

function append(element: HTMLElement): Promise<unknown> {
  return new Promise((resolve) => {
    element.onload = element.onerror = resolve;
    document.head.append(element);
  });
}
