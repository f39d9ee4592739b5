import { MODULE_ID } from "../../link/names";
import { fire } from "../base/hooks";
import { t } from "../base/i18n";
import { messageOf, moduleTitle, notify } from "../base/notify";
import { concealWith, readStatusesWith } from "../policy/concealment";
import type { Permissions } from "../policy/permissions";
import type { DeckKit } from "./deck-kit";
import {
  ANY_SYSTEM,
  checkRegistration,
  RegistrationError,
  type Registered,
  type SystemRegistration,
} from "./registration";

export const SYSTEMS_CHANGED = "deckhand.systemsChanged";

/** Everything given to `registerSystem` that applies to this world. */
export class Systems {
  readonly #permissions: Permissions;
  readonly #registered: Registered[] = [];
  #deckKit?: DeckKit;

  constructor(permissions: Permissions) {
    this.#permissions = permissions;
  }

  /** Built-in ones first, whenever they load, so that others extend them. */
  get all(): Registered[] {
    const rank = ({ moduleId }: Registered): number => Number(moduleId !== MODULE_ID);
    return this.#registered.toSorted((a, b) => rank(a) - rank(b));
  }

  get deckKit(): DeckKit {
    if (!this.#deckKit) throw new Error(t("api.noDeckYet"));
    return this.#deckKit;
  }

  /** Call when the first deck connects. Never rejects: an adapter that fails is reported, and spares the others. */
  async loadActions(kit: DeckKit): Promise<void> {
    this.#deckKit = kit;
    await Promise.all(this.all.map((registration) => this.#loadActionsOf(registration)));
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
    if (registration.conceals) concealWith(this.all.flatMap(({ conceals }) => conceals ?? []).reverse());
    if (registration.statusesOf) readStatusesWith(registration.statusesOf);
    fire(SYSTEMS_CHANGED);
    void this.#loadActionsOf(registration);
    return true;
  }

  async #loadActionsOf(registration: Registered): Promise<void> {
    const { systemId, moduleId } = registration;
    if (!this.#deckKit || !registration.loadActions) return;
    try {
      this.register({ systemId, moduleId, actions: await registration.loadActions(this.#deckKit) });
    } catch (error) {
      console.error(`Deckhand | ${moduleId}:`, error);
      if (error instanceof RegistrationError) return;
      notify("warn", t("api.loadFailed", { module: moduleTitle(moduleId), error: messageOf(error) }));
    }
  }
}
