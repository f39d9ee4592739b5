import { isRecord } from "../../form/paths";
import { MODULE_ID } from "../../link/names";
import type { Place } from "./store";

/** Foundry takes any setting's name; its types know only the names declared to them. */
interface OpenSettings {
  register(namespace: string, key: string, config: object): void;
  get(namespace: string, key: string): unknown;
  set(namespace: string, key: string, value: unknown): Promise<unknown>;
}

/** `client` is this browser; `user` and `world` are on the server, where every user can read them. */
export type Scope = "client" | "user" | "world";

export interface SettingPlace extends Place {
  register(scope: Scope, onChange?: () => void): void;
}

function isNothing(stored: unknown): boolean {
  return stored == null || stored === "" || (isRecord(stored) && Object.keys(stored).length === 0);
}

/** A setting of ours that Configure Settings does not list. It holds `blank` for nothing. */
export function settingPlace(key: string, blank: object): SettingPlace {
  const settings = (): OpenSettings => game.settings as OpenSettings;
  return {
    register: (scope, onChange) =>
      settings().register(MODULE_ID, key, { scope, config: false, default: blank, onChange: () => onChange?.() }),
    read() {
      const stored = settings().get(MODULE_ID, key);
      return isNothing(stored) ? undefined : stored;
    },
    write: (stored) => settings().set(MODULE_ID, key, stored ?? blank),
  };
}

/** A flag of ours on this user. Store text or a list: Foundry merges an object into the old one, and splits its keys. */
export function userFlagPlace(name: string): Place {
  return {
    read() {
      const stored: unknown = foundry.utils.getProperty(game.user, `flags.${MODULE_ID}.${name}`);
      return isNothing(stored) ? undefined : stored;
    },
    write(stored) {
      const changes: object = { flags: { [MODULE_ID]: { [name]: stored ?? "" } } };
      return game.user.update(changes);
    },
  };
}
