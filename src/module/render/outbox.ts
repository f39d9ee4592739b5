import type { WorkerPort } from "../base/worker";
import type { FromWorker } from "./messages";

/** The first keys are on their way while the last are painted. */
const MOST_TOGETHER = 8;
const LONGEST_WAIT_MS = 60;

export interface Outbox {
  /** It leaves before the task ends. */
  send(message: FromWorker): void;
  /** It leaves soon, with whatever else comes until then. */
  hold(message: FromWorker): void;
  flush(): void;
}

/** Sends the worker's messages several at a time, since each delivery costs the page more than an image in it does. */
export function createOutbox(port: WorkerPort): Outbox {
  const waiting: FromWorker[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush(): void {
    clearTimeout(timer);
    timer = undefined;
    const messages = waiting.splice(0);
    const transfer = messages.flatMap((message) => ("jpeg" in message ? [message.jpeg.buffer] : []));
    if (messages.length > 0) port.postMessage(messages, { transfer });
  }

  function hold(message: FromWorker): void {
    if (waiting.push(message) === MOST_TOGETHER) flush();
    else timer ??= setTimeout(flush, LONGEST_WAIT_MS);
  }

  function send(message: FromWorker): void {
    hold(message);
    queueMicrotask(flush);
  }

  return { send, hold, flush };
}
