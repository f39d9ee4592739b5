// An alarm with one setting: each message replaces the last.
let alarm: ReturnType<typeof setTimeout> | undefined;

self.onmessage = ({ data: ms }: MessageEvent<number>): void => {
  clearTimeout(alarm);
  alarm = setTimeout(() => self.postMessage(null), ms);
};

export {};
