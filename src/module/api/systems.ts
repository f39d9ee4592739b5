import { MODULE_ID } from "../../link/names";
import { fire } from "../base/hooks";
import { messageOf, notify } from "../base/notify";
import type { Permissions } from "../policy/permissions";
import { ANY_SYSTEM, checkRegistration, type Registered, type SystemRegistration } from "./registration";

export const SYSTEMS_CHANGED = "deckhand.systemsChanged";

/** Everything given to `registerSystem` that applies to this world. */
export class Systems {
  readonly #permissions: Permissions;
  readonly #registered: Registered[] = [];

  constructor(permissions: Permissions) {
    this.#permissions = permissions;
  }

  /** Built-in ones first, whenever they load, so that others extend them. */
  get all(): Registered[] {
    const rank = ({ moduleId }: Registered): number => Number(moduleId !== MODULE_ID);
    return this.#registered.toSorted((a, b) => rank(a) - rank(b));
  }

  /** Returns false for another game system's registration, so that one module can carry several. */
  register(input: SystemRegistration): boolean {
    let registration: Registered;
    try {
      registration = checkRegistration(input);
    } catch (error) {
      // Modules register inside a hook, where a throw alone would reach only the console.
      notify("error", messageOf(error));
      throw error;
    }
    if (![ANY_SYSTEM, game.system.id].includes(registration.systemId)) return false;
    this.#registered.push(registration);
    this.#permissions.define(registration.permissions ?? []);
    fire(SYSTEMS_CHANGED);
    return true;
  }
}
