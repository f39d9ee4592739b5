export interface Clock {
  /** Runs `run` once, `ms` from now. Returns a function that cancels it. */
  after(ms: number, run: () => void): () => void;
}

/** Timers that keep time in a hidden tab, where the page's own fire once a second or once a minute. */
export function createClock(): Clock {
  const waiting = new Map<number, () => void>();
  let worker: Worker | undefined;
  let lastId = 0;

  function startWorker(): Worker {
    const started = new Worker(new URL("./clock-worker.ts", import.meta.url), { type: "module" });
    started.onmessage = ({ data: id }: MessageEvent<number>): void => {
      const run = waiting.get(id);
      waiting.delete(id);
      run?.();
    };
    return started;
  }

  return {
    after(ms, run) {
      const id = ++lastId;
      waiting.set(id, run);
      (worker ??= startWorker()).postMessage({ id, ms });
      return () => void waiting.delete(id);
    },
  };
}

export function sleep(clock: Clock, ms: number): Promise<void> {
  return new Promise((resolve) => clock.after(ms, resolve));
}

/** Settles as `work` does, or rejects with `failure()` once `ms` have passed. */
export function withDeadline<T>(clock: Clock, ms: number, work: Promise<T>, failure: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(ms, () => reject(failure()));
    work.then(resolve, reject).finally(cancel);
  });
}

/** A trigger that runs `run` once in a task of its own, however often it is pulled before then. */
export function batched(run: () => void): () => void {
  // Unlike a timeout, a message is not slowed in a hidden tab.
  const { port1, port2 } = new MessageChannel();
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
