import { game } from "./game";

export class DatabaseBackend {
  #scopes?: string[];

  /** Of active modules only, and cached: foundryvtt/foundryvtt issue 7111. */
  getFlagScopes(): string[] {
    const active = [...game.modules.values()].filter((module) => module.active);
    return (this.#scopes ??= ["core", "world", game.system.id, ...active.map(({ id }) => id)]);
  }
}
