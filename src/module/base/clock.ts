import { serveAlarm } from "./alarm";
import workerUrl from "./clock-worker?worker&url";
import { t } from "./i18n";
import { notify } from "./notify";
import { startWorker, type StartedWorker, type WorkerPort } from "./worker";

export interface Clock {
  /** Runs `run` once, `ms` from now. Returns a function that cancels it. */
  after(ms: number, run: () => void): () => void;
}

let shared: Clock | undefined;

/** Timers that keep time in a hidden tab, where the page's own fire once a second or once a minute. */
export function tabClock(): Clock {
  return (shared ??= createClock());
}

function inPage(port: WorkerPort): void {
  serveAlarm(port);
  notify("warn", t("render.noWorkers"));
}

function createClock(): Clock {
  const timers = new Set<{ at: number; run(): void }>();
  let worker: StartedWorker | undefined;
  // Only the earliest timer is sent to the worker, since a message for each would cost more than drawing a key.
  let alarmAt = Infinity;

  function setAlarm(at: number): void {
    if (at >= alarmAt) return;
    alarmAt = at;
    worker ??= startWorker({ url: workerUrl, inPage, heard: ring });
    worker.post(Math.ceil(at - performance.now()));
  }

  function ring(): void {
    const now = performance.now();
    alarmAt = Infinity;
    for (const timer of [...timers].filter(({ at }) => at <= now).sort((a, b) => a.at - b.at)) {
      try {
        // An earlier one may have cancelled it.
        if (timers.delete(timer)) timer.run();
      } catch (error) {
        reportError(error);
      }
    }
    setAlarm([...timers].reduce((earliest, { at }) => Math.min(earliest, at), Infinity));
  }

  return {
    after(ms, run) {
      const timer = { at: performance.now() + (ms || 0), run };
      timers.add(timer);
      setAlarm(timer.at);
      return () => void timers.delete(timer);
    },
  };
}

/** Settles as `work` does, or rejects with `failure()` once `ms` have passed. */
export function withDeadline<T>(clock: Clock, ms: number, work: Promise<T>, failure: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(ms, () => reject(failure()));
    work.then(resolve, reject).finally(cancel);
  });
}

/** A trigger that runs `run` once it has been left alone for `ms`. */
export function debounced(clock: Clock, ms: number, run: () => void): () => void {
  let cancel: (() => void) | undefined;
  return () => {
    cancel?.();
    cancel = clock.after(ms, run);
  };
}

/** A trigger that runs `run` once in a task of its own, however often it is pulled before then. */
export function batched(run: () => void, until?: AbortSignal): () => void {
  // Unlike a timeout, a message is not slowed in a hidden tab.
  const { port1, port2 } = new MessageChannel();
  // An open port keeps `run`, and all that it refers to, from being collected.
  until?.addEventListener("abort", () => port1.close());
  let isPending = false;
  port1.onmessage = (): void => {
    isPending = false;
    run();
  };
  return () => {
    if (!isPending) port2.postMessage(null);
    isPending = true;
  };
}
