// What the benchmark's two halves share: the one in Node, and the Foundry module in the page.

export const BENCH_MODULE = "deckhand-bench";
/** The actor whose actions ask for a target. */
export const ATTACKER = "Attacker";
export const START_MARK = "bench-start";
/** The keys of an XL, and the number of portraits. */
export const KEYS = 32;
/** Where each kind of art starts among the numbered files. Icons are of the size that Foundry ships for items. */
export const ART = { portraits: 0, icons: KEYS };

export interface Portrait {
  type: string;
  base64: string;
}

export interface Timing {
  /** When Foundry's hook fired, or the turn was passed, in milliseconds since 1970. */
  startedAt: number;
  /** Sent to the plugin since then. */
  bytes: number;
}

/** The page's `bench`. An actor has a token of the same name. */
export interface Stage {
  portrait(index: number): Promise<Portrait>;
  /** Its items have art under `/art/FOLDER/`. */
  addActor(name: string, items: number, folder: string, art?: keyof typeof ART): Promise<void>;
  addExtras(count: number): Promise<void>;
  addCombatant(name: string): Promise<void>;
  /** Starts a combat of every token. */
  startBrawl(): Promise<void>;
  startTiming(): void;
  keyTexts(): string[];
  /** These four act a moment later, in a task of their own, and start a timing. */
  select(name: string): void;
  deselect(): void;
  changeNumbers(name: string): void;
  /** Both sides then select the combatant, as "Follow the turn" does. */
  nextTurn(): void;
  /** Changes the numbers so many times, as fast as the table takes it. */
  churn(name: string, times: number): Promise<void>;
  timing(): Timing;
  isReady(keys: number): boolean;
  isHidden(): boolean;
  /** Opens or closes the HUD's first tab. */
  toggleHud(): void;
  countInHud(selector: string): number;
}
