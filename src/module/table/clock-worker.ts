self.onmessage = ({ data: { id, ms } }: MessageEvent<{ id: number; ms: number }>): void => {
  setTimeout(() => self.postMessage(id), ms);
};
