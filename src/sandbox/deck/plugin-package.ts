import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import * as v from "valibot";
import { HttpError } from "../http";
import type { PaletteAction } from "./types";

/** Where the deck serves the unpacked plugin's files. */
export const FILES_URL = "/deck/plugin/files/";

const actionSchema = v.object({
  UUID: v.string(),
  Name: v.string(),
  Icon: v.string(),
  Tooltip: v.optional(v.string(), ""),
  States: v.array(v.object({ Image: v.optional(v.string()) })),
  Controllers: v.optional(v.array(v.picklist(["Keypad", "Encoder"])), ["Keypad"]),
  Encoder: v.optional(v.object({ layout: v.optional(v.string()) })),
  PropertyInspectorPath: v.optional(v.string()),
  SupportedInMultiActions: v.optional(v.boolean(), true),
});

const manifestSchema = v.object({
  UUID: v.string(),
  Version: v.string(),
  CodePath: v.string(),
  PropertyInspectorPath: v.optional(v.string()),
  Actions: v.array(actionSchema),
  Profiles: v.optional(
    v.array(v.object({ Name: v.string(), DeviceType: v.number(), AutoInstall: v.optional(v.boolean(), true) })),
    [],
  ),
});

const layoutSchema = v.object({ items: v.array(v.object({ key: v.string(), type: v.string() })) });

export type ManifestAction = v.InferOutput<typeof actionSchema>;

/** A `.streamDeckPlugin` file, installed into a folder. */
export class PluginPackage {
  readonly folder: string;
  readonly manifest: v.InferOutput<typeof manifestSchema>;

  constructor(zip: Uint8Array, parent: string) {
    const files = Object.entries(unzipSync(zip)).filter(([name]) => !name.endsWith("/"));
    const manifest = files.find(([name]) => /^[^/]+\.sdPlugin\/manifest\.json$/.test(name));
    if (!manifest) throw new Error("The plugin file has no manifest. `npm run build` writes a new one.");
    for (const [name, content] of files) {
      mkdirSync(path.dirname(path.join(parent, name)), { recursive: true });
      writeFileSync(path.join(parent, name), content);
    }
    this.folder = path.join(parent, path.dirname(manifest[0]));
    this.manifest = v.parse(manifestSchema, this.#json("manifest.json"));
  }

  action(id: string): ManifestAction {
    const action = this.manifest.Actions.find((candidate) => this.#idOf(candidate) === id);
    if (action) return action;
    const ids = this.manifest.Actions.map((known) => this.#idOf(known)).join(", ");
    throw new HttpError(400, `The plugin has no action "${id}". Choose one of: ${ids}.`);
  }

  palette(): PaletteAction[] {
    return this.manifest.Actions.map((action) => ({
      id: this.#idOf(action),
      name: action.Name,
      tooltip: action.Tooltip,
      controllers: action.Controllers,
      icon: this.imageUrl(action.Icon),
      image: this.imageUrl(action.States[0]?.Image ?? action.Icon),
    }));
  }

  /** A manifest names its images without their extension. */
  imageUrl(name: string): string | undefined {
    const file = [".svg", "@2x.png", ".png", ""].map((end) => name + end).find((it) => existsSync(this.#path(it)));
    return file && FILES_URL + file;
  }

  /** The keys of a touch strip layout's items that take an image. */
  pixmaps(layout: string): string[] {
    if (layout.startsWith("$")) return layout === "$A0" ? ["full-canvas", "canvas"] : ["icon"];
    const { items } = v.parse(layoutSchema, this.#json(layout));
    return items.filter((item) => item.type === "pixmap").map((item) => item.key);
  }

  read(file: string): Buffer {
    return readFileSync(this.#path(file));
  }

  #idOf(action: ManifestAction): string {
    return action.UUID.slice(this.manifest.UUID.length + 1);
  }

  #path(file: string): string {
    return path.join(this.folder, file);
  }

  #json(file: string): unknown {
    return JSON.parse(this.read(file).toString());
  }
}
