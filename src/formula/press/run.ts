import { FormulaError } from "../errors";
import { pathText } from "../reader";
import { isEqual, isScalar, type Value } from "../values";
import { Draft, type Write } from "./draft";
import type { MacroCall } from "./macro-call";
import type { Statement } from "./parse";
import type { RunMacro, Store } from "./store";

interface ReadyCall {
  call: MacroCall;
  args: Value[];
  run: RunMacro;
}

export interface Plan {
  draft: Draft;
  calls: ReadyCall[];
}

/** Checks and works out every statement, and writes nothing. */
export function planStatements(statements: Statement[], store: Store): Plan {
  const draft = new Draft(store);
  const calls: ReadyCall[] = [];
  for (const statement of statements) {
    if ("target" in statement) draft.assign(statement);
    else {
      const run = store.macro(statement.macro);
      if (typeof run === "string") throw new FormulaError(run, statement.position, { text: statement.macro });
      calls.push({ call: statement, run, args: statement.args.map((arg) => arg(draft)) });
    }
  }
  return { draft, calls };
}

/** Each batch is some assignments, then at most one macro. */
function batchesOf(statements: Statement[]): Statement[][] {
  const batches: Statement[][] = [[]];
  for (const statement of statements) {
    batches.at(-1)?.push(statement);
    if ("macro" in statement) batches.push([]);
  }
  return batches.filter((batch) => batch.length > 0);
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Returns a test for after the update. A value that Foundry only rounds or limits counts as kept. */
function watch({ holder, key, path, value }: Write, { reader }: Draft): () => boolean {
  const isDerived = holder.stored(key) === undefined;
  const read = (): unknown => (isDerived ? reader.peek(path.keys) : holder.stored(key));
  const before = read();
  return () => {
    const after = read();
    return after !== before || (isScalar(after) && isEqual(after, value));
  };
}

async function save(draft: Draft): Promise<void> {
  const { writes } = draft;
  const tests = writes.map((write) => watch(write, draft));
  const firsts = writes.filter((write) => write === writes.find(({ holder }) => holder.uuid === write.holder.uuid));
  for (const { holder, path } of firsts) {
    await holder.update(draft.changesTo(holder)).catch((error: unknown) => {
      throw new FormulaError("refused", path.position, { reason: reasonOf(error) });
    });
  }
  const lost = writes[tests.findIndex((isKept) => !isKept())];
  if (!lost) return;
  throw new FormulaError("discarded", lost.path.position, { path: pathText(lost.path.keys), text: String(lost.value) });
}

export async function runStatements(statements: Statement[], store: Store): Promise<void> {
  const batches = batchesOf(statements);
  for (const [index, batch] of batches.entries()) {
    const finder = new Draft(store);
    const uuids = batch.flatMap((each) => ("target" in each && finder.slot(each.target)?.holder.uuid) || []);
    // Values are read inside the queue, so that quick presses add up.
    const { calls } = await store.queue(uuids, async () => {
      if (index === 0 && batches.length > 1) planStatements(statements, store);
      const plan = planStatements(batch, store);
      await save(plan.draft);
      return plan;
    });
    // A macro runs outside the queue, since it may wait for a write of its own.
    for (const { call, args, run } of calls) {
      await run(args, structuredClone(call.named)).catch((error: unknown) => {
        throw new FormulaError("macroFailed", call.position, { text: call.macro, reason: reasonOf(error) });
      });
    }
  }
}
