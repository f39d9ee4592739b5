import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/sandbox/cli.js", import.meta.url));

export interface RunningSandbox {
  /** `http://127.0.0.1:PORT/` */
  url: string;
  /** What the sandbox and its plugin have printed. */
  output(): string;
  stop(): Promise<void>;
}

/** Starts the built sandbox on free ports. `npm run build` comes first. */
export async function runSandbox(flags: string[]): Promise<RunningSandbox> {
  const args = [CLI, "--port", "0", "--link-port", "0", "--no-open", ...flags];
  // The sandbox stops when the IPC channel closes, so a run that is cut short leaves no process behind.
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "pipe", "ipc"] });
  const exited = once(child, "exit");
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (data: Buffer) => (printed += String(data)));

  const url = await new Promise<string>((resolve, reject) => {
    child.stdout?.on("data", () => {
      const address = /^Ready (\S+)\n/m.exec(printed)?.[1];
      if (address) resolve(address);
    });
    child.on("close", (code) => reject(new Error(`The sandbox ended with code ${code}:\n${printed}`)));
  });

  return {
    url,
    output: () => printed,
    async stop() {
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}
