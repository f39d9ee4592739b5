import { wrapMethod } from "./wrap";

/** Foundry lets only active modules keep flags on documents. This lets an inactive one keep its own, where it would. */
export function allowFlags(moduleId: string): void {
  wrapMethod(CONFIG.DatabaseBackend, "getFlagScopes", (wrapped) => {
    // Foundry caches the list, and other modules add to it in the same way.
    const scopes = wrapped() as string[];
    if (!scopes.includes(moduleId)) scopes.push(moduleId);
    return scopes;
  });
}
