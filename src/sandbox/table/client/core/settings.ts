import { deepClone, type Data, type Loose } from "../../shared/objects";
import { DocumentCollection } from "../documents/document-collection";
import { game } from "./game";
import { Hooks } from "./hooks";
import { session } from "./session";

const SCOPES = ["client", "user", "world"];
const PRIMITIVES: unknown[] = [String, Number, Boolean];

export class ClientSettings {
  readonly settings = new Map<string, Data>();
  readonly menus = new Map<string, Data>();
  /** World and user settings are Setting documents. */
  readonly stored = new DocumentCollection("Setting");
  readonly storage = new Map<string, unknown>([
    ["client", localStorage],
    ["world", this.stored],
    ["user", this.stored],
  ]);
  #lastWrite: Promise<unknown> = Promise.resolve();

  register(namespace: string, key: string, config: Data): void {
    if (!namespace || !key) throw new Error("You must specify both namespace and key portions of the setting");
    const id = `${namespace}.${key}`;
    const scope = SCOPES.includes(config.scope) ? config.scope : "client";
    this.settings.set(id, { ...config, default: config.default ?? null, id, namespace, key, scope });
  }

  registerMenu(namespace: string, key: string, config: Data): void {
    if (typeof config.type?.prototype?.render !== "function") {
      throw new Error("You must provide a menu type that is a FormApplication or ApplicationV2 instance or subclass");
    }
    this.menus.set(`${namespace}.${key}`, { ...config, key: `${namespace}.${key}`, namespace });
  }

  get(namespace: string, key: string): Loose {
    const config = this.#config(namespace, key);
    const json = config.scope === "client" ? localStorage.getItem(config.id) : this.#source(config)?.value;
    const value = json == null ? deepClone(config.default) : parse(json);
    return value !== null && PRIMITIVES.includes(config.type) ? config.type(value) : value;
  }

  async set(namespace: string, key: string, value: unknown, options: Data = {}): Promise<Loose> {
    const config = this.#config(namespace, key);
    const json = JSON.stringify(value === undefined ? config.default : value);
    if (config.scope === "client") {
      if (localStorage.getItem(config.id) === json) return value;
      localStorage.setItem(config.id, json);
      config.onChange?.(this.get(namespace, key), options, game.userId);
      Hooks.callAll("clientSettingChanged", config.id, this.get(namespace, key), options);
      return value;
    }
    if (!game.ready) throw new Error("You may not set a World-level Setting before the Game is ready.");
    // In turn, so that two first writes do not make two documents.
    const write = this.#lastWrite.then(() => {
      const existing = this.stored.get(this.#source(config)?._id);
      if (existing) return existing.update({ value: json }, options);
      return this.stored.documentClass.create({ key: config.id, value: json, user: ownerOf(config) }, options);
    });
    this.#lastWrite = write.catch(() => undefined);
    await write;
    return this.get(namespace, key);
  }

  /** Tells a setting's owner that its document was written. */
  changed(source: Data, options: Data, userId: string): void {
    const config = this.settings.get(source.key);
    if (config && source.user === ownerOf(config))
      config.onChange?.(this.get(config.namespace, config.key), options, userId);
  }

  #config(namespace: string, key: string): Data {
    const config = this.settings.get(`${namespace}.${key}`);
    if (!config) throw new Error(`"${namespace}.${key}" is not a registered game setting`);
    return config;
  }

  #source(config: Data): Data | undefined {
    return session.world.settings?.find(({ key, user }) => key === config.id && user === ownerOf(config));
  }
}

function ownerOf(config: Data): string | null {
  return config.scope === "user" ? game.userId : null;
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}
