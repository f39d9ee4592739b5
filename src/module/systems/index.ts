import { MODULE_ID } from "../../link/names";
import type { DeckhandApi } from "../api";
import { ANY_SYSTEM, type Registered } from "../api/registration";
import { report } from "../tree/faults";
import type { Modifiers } from "../api/tree";

export interface DeckParts {
  registered(): Registered[];
  /** The deck's modifier keys, for one press. */
  takeModifiers(): Modifiers;
}

/** The part of an adapter that loads only once a deck connects. */
export interface DeckHalf {
  registerDeck(api: DeckhandApi, parts: DeckParts): void;
}

type LoadDeckHalf = () => Promise<DeckHalf>;

/** `register` calls `api.registerSystem` with our module id, or declines by not calling it. */
type BuiltIn = () => Promise<{ register(api: DeckhandApi): LoadDeckHalf | undefined }>;

/** By the id of the game system. */
const BUILT_IN: Record<string, BuiltIn> = {
  [ANY_SYSTEM]: () => import("./generic"),
  dnd5e: () => import("./dnd5e"),
};

/** Never rejects: an adapter that fails leaves the generic one. */
async function loadEach<T>(loaders: (() => Promise<T | undefined>)[]): Promise<T[]> {
  const loading = loaders.map((load) => load().catch((error: unknown) => report("startFailed", MODULE_ID, error)));
  return (await Promise.all(loading)).flatMap((loaded) => (loaded ? [loaded] : []));
}

export function loadBuiltInSystems(api: DeckhandApi): Promise<LoadDeckHalf[]> {
  return loadEach<LoadDeckHalf>(
    [ANY_SYSTEM, game.system.id].map((id) => async () => (await BUILT_IN[id]?.())?.register(api)),
  );
}

export function loadDeckHalves(loaders: LoadDeckHalf[]): Promise<DeckHalf[]> {
  return loadEach(loaders);
}
