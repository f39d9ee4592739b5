import { MODULE_ID } from "../../link/names";
import type { GroupData } from "../api/adapter-data";
import { ANY_SYSTEM, type Registered } from "../api/registration";
import { startAdapter } from "./adapter-source";
import { waitBriefly } from "../base/wait";
import { report } from "./faults";
import type { TreeSource } from "./source";

/** A third party's adapter beats a built-in one, and one for this game system beats one for any. */
function rank({ moduleId, systemId }: Registered): number {
  return 2 * Number(moduleId !== MODULE_ID) + Number(systemId !== ANY_SYSTEM);
}

/** Chooses where trees come from: Token Action HUD Core if it is attached, else the best adapter that starts. */
export class Sources {
  current?: TreeSource;
  readonly #registered: () => Registered[];
  readonly #onChange: () => void;
  readonly #addedGroups: () => GroupData[];
  readonly #started = new Map<Registered, Promise<TreeSource | undefined>>();
  readonly #awaited: Promise<unknown>[] = [];
  #core?: TreeSource;
  #pending: Promise<unknown>;
  #open!: () => void;

  constructor(registered: () => Registered[], onChange: () => void, addedGroups: () => GroupData[]) {
    this.#addedGroups = addedGroups;
    this.#registered = registered;
    this.#onChange = onChange;
    this.#pending = new Promise<void>((resolve) => (this.#open = resolve));
  }

  /** Nothing is chosen until this is called, on `ready`. */
  open(): void {
    this.#open();
    this.choose();
  }

  /** Holds trees back, for a moment at most, while a source may still arrive. Then the first tree is the right one. */
  waitFor(loading: Promise<unknown>): void {
    this.#awaited.push(loading);
    this.choose();
  }

  useCore(core: TreeSource | undefined): void {
    this.#core = core;
    this.choose();
  }

  choose(): void {
    this.#pending = this.#pending.then(async () => {
      if (this.#awaited.length > 0) await waitBriefly(Promise.allSettled(this.#awaited.splice(0)));
      const best = this.#core ?? (await this.#bestAdapter());
      if (best === this.current) return;
      this.current = best;
      this.#onChange();
    });
  }

  async settled(): Promise<TreeSource | undefined> {
    for (let seen; seen !== this.#pending;) await (seen = this.#pending);
    return this.current;
  }

  async #bestAdapter(): Promise<TreeSource | undefined> {
    // Among equals the last to register wins.
    for (const registration of this.#registered()
      .toSorted((a, b) => rank(a) - rank(b))
      .reverse()) {
      const source = await (this.#started.get(registration) ?? this.#start(registration));
      if (source) return source;
    }
    return undefined;
  }

  #start(registration: Registered): Promise<TreeSource | undefined> | undefined {
    const { moduleId, SystemManager } = registration;
    if (!SystemManager) return undefined;
    const kind = rank(registration) === 0 ? "generic" : "adapter";
    const starting = startAdapter({ kind, moduleId, SystemManager }, this.#onChange, this.#addedGroups).then(
      (source) => {
        // One that starts too slowly is passed over, and chosen when it is done.
        this.#started.set(registration, Promise.resolve(source));
        this.choose();
        return source;
      },
      (error: unknown) => void report("startFailed", moduleId, error),
    );
    const inTime = Promise.race([starting, waitBriefly(starting).then(() => undefined)]);
    this.#started.set(registration, inTime);
    return inTime;
  }
}
