import type CDP from "chrome-remote-interface";
import { START_MARK } from "./contract";

const CATEGORIES = ["toplevel", "blink.user_timing"];
const TASK = "ThreadControllerImpl::RunTask";

/** In microseconds. `ts` and `dur` are by the clock; `tts` and `tdur` count only while the thread has a core. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tts: number;
  tdur?: number;
}

/** In milliseconds of processor time. */
export interface MainThread {
  main: number;
  longestTask: number;
}

/** All that the page's main thread did from the start mark on, whoever asked for it. */
export async function traceMainThread({ Tracing }: CDP.Client, during: () => Promise<void>): Promise<MainThread> {
  const chunks: object[][] = [];
  const stop = Tracing.dataCollected(({ value }) => chunks.push(value));
  await Tracing.start({ traceConfig: { includedCategories: CATEGORIES, excludedCategories: ["*"] } });
  await during();
  await Promise.all([Tracing.tracingComplete(), Tracing.end()]);
  stop();
  return sumTasks(chunks.flat() as TraceEvent[]);
}

function sumTasks(traceEvents: TraceEvent[]): MainThread {
  const mark = traceEvents.find(({ name }) => name === START_MARK);
  if (!mark) throw new Error("The trace lacks the start mark.");
  const tasks = traceEvents
    .filter(({ name, pid, tid }) => name === TASK && pid === mark.pid && tid === mark.tid)
    .filter(({ ts, dur = 0 }) => ts + dur > mark.ts)
    .map(({ ts, dur = 0, tdur = 0 }) => (ts < mark.ts ? Math.min(tdur, ts + dur - mark.ts) : tdur) / 1000);
  if (tasks.length === 0) throw new Error(`This browser's trace has no ${TASK} events.`);
  return { main: tasks.reduce((sum, task) => sum + task), longestTask: Math.max(...tasks) };
}
