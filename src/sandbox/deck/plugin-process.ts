import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import type { PluginPackage } from "./plugin-package";

const FIRST_DELAY_MS = 100;
const LONGEST_DELAY_MS = 10_000;

/** Keeps the plugin running as the Stream Deck app does: in its own folder, and again whenever it ends. */
export class PluginProcess {
  #child?: ChildProcess;
  #timer?: NodeJS.Timeout;
  #delay = FIRST_DELAY_MS;

  constructor(
    private readonly plugin: PluginPackage,
    private readonly args: () => string[],
  ) {}

  get pid(): number | undefined {
    return this.#child?.pid;
  }

  /** Rejects if this process ends before `ready` settles. */
  async start(ready: Promise<unknown>): Promise<void> {
    const ended = once(this.#spawn(), "exit").then(([code, signal]) => {
      throw new Error(`The plugin ended (${signal ?? `exit code ${code}`}) before it was ready.`);
    });
    await Promise.race([ready, ended]);
  }

  /** Ends the process as a crash would, with no chance to tidy up, and does not start another. */
  async kill(): Promise<void> {
    clearTimeout(this.#timer);
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill("SIGKILL")) await once(child, "exit");
  }

  #spawn(): ChildProcess {
    const { folder, manifest } = this.plugin;
    const started = Date.now();
    // The plugin's output goes to stderr, which leaves stdout to the lines that programs wait for.
    const child = spawn(process.execPath, [manifest.CodePath, ...this.args()], {
      cwd: folder,
      env: { ...process.env, DECKHAND_PHONE_LOOPBACK: "1" },
      stdio: ["ignore", 2, 2],
    });
    child.on("error", (error) => console.error(`The plugin's process failed: ${error.message}`));
    child.on("exit", (code, signal) => {
      if (this.#child !== child) return;
      this.#child = undefined;
      if (Date.now() - started > LONGEST_DELAY_MS) this.#delay = FIRST_DELAY_MS;
      this.#timer = setTimeout(() => {
        console.error(`The plugin ended (${signal ?? `exit code ${code}`}). Starting it again.`);
        this.#spawn();
      }, this.#delay);
      this.#delay = Math.min(this.#delay * 2, LONGEST_DELAY_MS);
    });
    return (this.#child = child);
  }
}
