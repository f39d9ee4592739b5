import { startWorker, type StartedWorker } from "../base/worker";
import { rasterize } from "./art/rasterize";
import type { ArtRef } from "./art/source";
import type { DrawRequest, FromWorker, PageArt, ToWorker } from "./messages";
import workerUrl from "./worker?worker&url";

interface ClientParts {
  translate(key: string): string;
  artChanged(): void;
}

interface Job {
  request: DrawRequest;
  onDraft?: (jpeg: Uint8Array) => void;
  onFallback?: () => void;
  resolve: (jpeg: Uint8Array) => void;
  reject: (error: Error) => void;
  retried?: boolean;
}

/** A worker that the browser kills raises no event. No drawing waits on this timer, so it may run late. */
const SILENCE_MS = 30_000;

/** The page's end of the worker: matches answers to requests, does what needs a DOM, and replaces a dead worker. */
export class WorkerClient {
  readonly #jobs = new Map<number, Job>();
  readonly #rasterizing = new Map<number, AbortController>();
  readonly #parts: ClientParts;
  readonly #unsent: Job[] = [];
  #worker?: StartedWorker;
  #watchdog?: ReturnType<typeof setTimeout>;
  #lastId = 0;

  constructor(parts: ClientParts) {
    this.#parts = parts;
  }

  /** It starts no worker: where nothing was drawn, nothing is likely to be. */
  preload(art: ArtRef[]): void {
    this.#worker?.post({ type: "preload", art } satisfies ToWorker);
  }

  draw(
    what: Omit<DrawRequest, "id" | "wantsDraft">,
    onDraft: Job["onDraft"],
    onFallback?: () => void,
  ): Promise<Uint8Array> {
    const request: DrawRequest = { ...what, id: ++this.#lastId, wantsDraft: Boolean(onDraft) };
    return new Promise((resolve, reject) => this.#submit({ request, onDraft, onFallback, resolve, reject }));
  }

  /** The keys that change together go in one message. */
  #submit(job: Job): void {
    if (this.#unsent.push(job) === 1) queueMicrotask(() => this.#post(this.#unsent.splice(0)));
  }

  #post(jobs: Job[]): void {
    try {
      const requests = jobs.map(({ request }) => request);
      (this.#worker ??= this.#start()).post({ type: "draw", requests } satisfies ToWorker);
    } catch (cause) {
      // One face that cannot be sent must not fail the others.
      if (jobs.length > 1) for (const job of jobs) this.#post([job]);
      else jobs[0]?.reject(new Error(String(cause), { cause }));
      return;
    }
    const wasIdle = this.#jobs.size === 0;
    for (const job of jobs) this.#jobs.set(job.request.id, job);
    if (wasIdle) this.#resetWatchdog();
  }

  #start(): StartedWorker {
    const worker = startWorker<FromWorker[]>({
      url: workerUrl,
      inPage: async (port) => (await import("./serve")).serveDrawing(port),
      heard: (data) => {
        const waiting = this.#jobs.size;
        for (const message of data) this.#receive(worker, message);
        if (this.#jobs.size < waiting) this.#resetWatchdog();
      },
      crashed: () => this.#replaceWorker(),
    });
    return worker;
  }

  #receive(worker: StartedWorker, message: FromWorker): void {
    if (message.type === "rasterize") return void this.#rasterize(worker, message.id, message.art);
    if (message.type === "abandon") return this.#rasterizing.get(message.id)?.abort();
    if (message.type === "artChanged") return this.#parts.artChanged();
    if (message.type === "scrambled") return this.#refuseAll();
    const job = this.#jobs.get(message.id);
    if (!job) return;
    if (message.type === "draft") {
      // A job that is retried must not give a second draft.
      job.request.wantsDraft = false;
      return job.onDraft?.(message.jpeg);
    }
    this.#jobs.delete(message.id);
    if (message.type === "failed") return job.reject(new Error(message.reason));
    if (message.hasFallback) job.onFallback?.();
    job.resolve(message.jpeg);
  }

  #refuseAll(): void {
    const reason = this.#parts.translate("render.scrambled");
    for (const job of this.#jobs.values()) job.reject(new Error(reason));
    this.#jobs.clear();
  }

  async #rasterize(worker: StartedWorker, id: number, art: PageArt): Promise<void> {
    const controller = new AbortController();
    this.#rasterizing.set(id, controller);
    const bitmap = await rasterize(art, controller.signal).catch(() => undefined);
    if (worker === this.#worker) this.#rasterizing.delete(id);
    worker.post({ type: "rasterized", id, bitmap } satisfies ToWorker, bitmap ? [bitmap] : []);
  }

  #resetWatchdog(): void {
    clearTimeout(this.#watchdog);
    if (this.#jobs.size > 0) this.#watchdog = setTimeout(() => this.#replaceWorker(), SILENCE_MS);
  }

  /** Each waiting face gets one more try, so a worker that always crashes does not restart for ever. */
  #replaceWorker(): void {
    this.#worker?.stop();
    this.#worker = undefined;
    for (const controller of this.#rasterizing.values()) controller.abort();
    this.#rasterizing.clear();
    const waiting = [...this.#jobs.values()];
    this.#jobs.clear();
    this.#resetWatchdog();
    for (const job of waiting) {
      if (job.retried) job.reject(new Error(this.#parts.translate("render.crashed")));
      else this.#submit({ ...job, retried: true });
    }
  }
}
