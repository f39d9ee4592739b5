import type { Press } from "./press";

export interface FormulaScope {
  actor?: Actor.Implementation | null;
  token?: TokenDocument.Implementation | Token.Implementation | null;
  /** More roots: `{ticks: 3}` gives `@ticks`. */
  variables?: Record<string, unknown>;
  /** The press that `run` writes for, so that undo takes it back. */
  press?: Press;
}

/** `game.deckhand.formula`. A bad formula fails with a `UserError` that has a `code` and a `position`. */
export interface FormulaApi {
  /** The text that a stat text shows. */
  display(source: string, scope?: FormulaScope): Promise<string>;
  /** Carries out an on-press formula. */
  run(source: string, scope?: FormulaScope): Promise<void>;
  /** The value of one expression, with or without its braces. */
  evaluate(expression: string, scope?: FormulaScope): Promise<unknown>;
  /** The same as a synchronous function, for use on many scopes. */
  compile(expression: string): Promise<(scope?: FormulaScope) => unknown>;
}
