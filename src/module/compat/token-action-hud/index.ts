import type { DeckhandApi } from "../../api";
import { reportFailure } from "../../base/attempt";
import { listen } from "../../base/hooks";
import { report } from "../../tree/faults";
import type { ActionTrees } from "../../tree/trees";
import { CORE_ID, Utils } from "../../api/classes/utils";
import { Listeners, listenersOf } from "../adapters/listeners";
import { moduleInStack } from "../adapters/loader";
import { API_READY, shakeHands, standInForCore, SYSTEM_READY } from "./handshake";

/** An active module may answer from its own `ready` listener, so it must hear from us before any of those run. */
function greetActiveModules(api: DeckhandApi): void {
  const waiting = listenersOf(API_READY);
  if (waiting.length === 0) return;
  // Each is spent, so that the loader of inactive modules does not run it again.
  for (const listener of waiting) listener.once = true;
  const fail = (_owner: unknown, error: unknown): void => report("startFailed", moduleInStack(error) ?? "?", error);
  shakeHands(standInForCore(api), new Listeners([], fail));
}

function attachToCore(trees: ActionTrees): void {
  const source = import("./attach").then(({ CoreSource }) => new CoreSource(trees));
  let adapterId: string | undefined;
  listen([SYSTEM_READY], (_hook, [module]) => (adapterId = Reflect.get(Object(module), "id")));
  const attached = new Promise((resolve) => {
    listen(["tokenActionHudReady"], () => resolve(source.then((core) => core.attach(adapterId))));
  }).catch((error: unknown) => reportFailure(error, "core"));
  // Without a system module, Core never gets ready.
  if (listenersOf(API_READY).length > 0) trees.sources.waitFor(attached);
}

/** Call during `init`. */
export function startTokenActionHud(api: DeckhandApi, trees: ActionTrees): void {
  if (Utils.isModuleActive(CORE_ID)) attachToCore(trees);
  else Hooks.once("setup", () => greetActiveModules(api));
}
