import type { WorkerPort } from "./worker";

/** An alarm with one setting: each message replaces the last. */
export function serveAlarm(port: WorkerPort): void {
  let alarm: ReturnType<typeof setTimeout> | undefined;
  port.onmessage = ({ data: ms }: MessageEvent<number>): void => {
    clearTimeout(alarm);
    alarm = setTimeout(() => port.postMessage(null), ms);
  };
}
