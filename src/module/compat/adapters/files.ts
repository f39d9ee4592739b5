// What Foundry does with an active module's manifest, done here for an inactive one.
import { t } from "../../base/i18n";
import { messageOf } from "../../base/notify";
import type { Module } from "./installed";
import { addTexts } from "./texts";

/** Foundry hands over some of a manifest's paths with the module's folder already in front. */
function urlOf({ id }: Module, path: string): string {
  if (/^https?:/.test(path)) return path;
  const folder = `modules/${id}/`;
  return new URL(foundry.utils.getRoute(path.startsWith(folder) ? path : folder + path), location.href).href;
}

/** Resolves once they apply or have failed. */
export async function addStyles(module: Module): Promise<void> {
  // A style is a path, or since v13 also a path with its cascade layer.
  const styles: (string | { src: string; layer?: string | null })[] = [...module.styles];
  const rules = styles.map((style) => {
    const { src, layer = "modules" } = typeof style === "string" ? { src: style } : style;
    return `@import ${JSON.stringify(urlOf(module, src))}${layer ? ` layer(${layer})` : ""};`;
  });
  if (rules.length === 0) return;
  const style = Object.assign(document.createElement("style"), { textContent: rules.join("\n") });
  await new Promise((done) => document.head.append(Object.assign(style, { onload: done, onerror: done })));
}

/** The user's language first, so that English only fills its gaps. A bad file costs only its own texts. */
export async function addLanguages(module: Module, report: (error: Error) => void): Promise<void> {
  const usable = [...module.languages].filter(
    ({ system, module: other }) =>
      (!system || system === game.system.id) && (!other || game.modules.get(other)?.active),
  );
  for (const lang of new Set([game.i18n.lang, "en"])) {
    for (const { path } of usable.filter((language) => language.lang === lang)) {
      try {
        const response = await fetch(urlOf(module, path));
        if (!response.ok) throw new Error(`HTTP ${response.status}`);
        addTexts(await response.json());
      } catch (cause) {
        report(new Error(t("adapters.badFile", { path, reason: messageOf(cause) }), { cause }));
      }
    }
  }
}

function runClassicScript(src: string): Promise<unknown> {
  const done = new AbortController();
  // The game may redirect to a CDN, and the errors of a script from another origin are blank without CORS.
  const crossOrigin = new URL(src).origin === location.origin ? "anonymous" : null;
  const script = Object.assign(document.createElement("script"), { crossOrigin, src });
  return new Promise((resolve, reject) => {
    // A script that throws still counts as loaded; only the window hears of it.
    const heard = ({ error, message }: ErrorEvent): unknown =>
      document.currentScript === script && reject(error ?? new Error(message));
    addEventListener("error", heard, { signal: done.signal });
    const onerror = (): void => reject(new Error(t("adapters.missingFile", { path: src })));
    document.head.append(Object.assign(script, { onload: resolve, onerror }));
  }).finally(() => done.abort());
}

export async function runScripts(module: Module): Promise<void> {
  for (const path of module.scripts) await runClassicScript(urlOf(module, path));
  for (const path of module.esmodules) await import(/* @vite-ignore */ urlOf(module, path));
}
