/** A worker's own end of its connection to the page. */
export interface WorkerPort {
  onmessage: ((event: MessageEvent) => void) | null;
  postMessage(message: unknown, options?: StructuredSerializeOptions): void;
}

export interface WorkerPlan<Answer> {
  /** What `import url from "./file?worker&url"` gives. */
  url: string;
  /** Does the worker's job in the page. Called only where no worker starts. */
  inPage(port: WorkerPort): Promise<void> | void;
  heard(answer: Answer): void;
  crashed?(): void;
}

export interface StartedWorker {
  /** Nothing may be transferred before the first answer, since until then a message may have to be sent again. */
  post(message: unknown, transfer?: Transferable[]): void;
  stop(): void;
}

/** A worker cannot start from another origin, such as a hosting service's CDN, but it can import from one. */
function importing(url: URL): Worker {
  const starter = new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(starter), { type: "module" });
}

/** The one way to start a worker: from its file, else through an import, else in the page. No message is lost. */
export function startWorker<Answer>(plan: WorkerPlan<Answer>): StartedWorker {
  const url = new URL(plan.url, import.meta.url);
  const ways = [(): Worker => importing(url)];
  if (url.origin === location.origin) ways.unshift(() => new Worker(url, { type: "module" }));
  let unanswered: unknown[] | undefined = [];
  let end: Worker | MessagePort;

  function inPage(): MessagePort {
    console.warn(`Deckhand | ${url.href} could not start as a worker, so it runs in the page`);
    const { port1, port2 } = new MessageChannel();
    (async () => plan.inPage(port2))().catch(() => port1.onmessage && plan.crashed?.());
    return port1;
  }

  function stop(): void {
    Object.assign(end, { onmessage: null, onmessageerror: null, onerror: null });
    if (end instanceof MessagePort) end.close();
    else end.terminate();
  }

  function failed(event: Event): void {
    // A script that throws gives an ErrorEvent; one that could not be loaded, a plain event.
    if (event instanceof ErrorEvent || !unanswered) return plan.crashed?.();
    stop();
    tryNext();
  }

  function tryNext(): void {
    const way = ways.shift();
    try {
      end = way ? Object.assign(way(), { onerror: failed }) : inPage();
    } catch (error) {
      if (way) return tryNext();
      throw error;
    }
    end.onmessageerror = () => plan.crashed?.();
    end.onmessage = ({ data }: MessageEvent<Answer>) => {
      unanswered = undefined;
      plan.heard(data);
    };
    for (const message of unanswered ?? []) end.postMessage(message);
  }

  tryNext();
  return {
    post(message, transfer) {
      end.postMessage(message, { transfer });
      unanswered?.push(message);
    },
    stop,
  };
}
