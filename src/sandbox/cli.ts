import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import open from "open";
import { seedLink } from "../link/seed";
import { runConvert } from "./convert-command";
import { startDeck } from "./deck";
import { HELP, parseFlags, type Flags } from "./flags";
import { freePort } from "./loopback";
import { pageMount } from "./page";
import type { runPhone } from "./phone/command";
import { loadRelease, PLUGIN_FILE } from "./release";
import { SandboxServer } from "./server";
import { startTable } from "./table/server";

// This file runs as dist/sandbox/cli.js.
const DIST = fileURLToPath(new URL("..", import.meta.url));

/** It is bundled apart, beside the pages that it serves. */
const loadPhoneCommand = (): Promise<{ runPhone: typeof runPhone }> =>
  import(/* @vite-ignore */ pathToFileURL(path.join(DIST, "phone/command.js")).href);

async function start(server: SandboxServer, flags: Flags): Promise<void> {
  await server.listen(flags.port);
  const { origin } = server;
  const linkPort = await freePort(flags.linkPort, "--link-port");
  const { globalSettings, clientSettings } = seedLink({ origin, port: linkPort, paired: flags.paired });
  const { manifestUrl, plugin, mount } = await loadRelease(DIST, origin);

  server.mount(mount);
  server.mount(pageMount(path.join(DIST, "sandbox/page")));
  const { device, host, blank } = flags;
  server.mount(await startDeck({ plugin, device, host, blank, globalSettings, pagePort: server.port }));
  server.mount(await startTable({ ...flags.table, manifestUrl, clientSettings }));

  console.log(`Manifest URL for a Foundry on this computer: ${manifestUrl}`);
  console.log(`Plugin file for a real deck: ${path.join(DIST, PLUGIN_FILE)}`);
  console.log(`Ready ${origin}/`);
  if (flags.open) await open(`${origin}/`).catch(() => console.error("No browser opened. Visit the address above."));
}

async function run(args: string[], cwd: string): Promise<void> {
  if (args[0] === "convert") return console.log(await runConvert(args.slice(1), cwd));
  if (args[0] === "phone") return (await loadPhoneCommand()).runPhone(args.slice(1), cwd);
  const flags = parseFlags(args, cwd);
  if (flags.help) console.log(HELP);
  else await start(server, flags);
}

const server = new SandboxServer();
const stop = (code: number): Promise<never> => server.close().then(() => process.exit(code));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => void stop(0));
// A program that starts the sandbox with an IPC channel takes it along when it ends, however it ends.
process.on("disconnect", () => void stop(0));

try {
  // `npm start` runs in the project's folder, and keeps the one that the user typed in as INIT_CWD.
  const cwd = (process.env.npm_lifecycle_event === "start" && process.env.INIT_CWD) || process.cwd();
  await run(process.argv.slice(2), cwd);
} catch (error) {
  const { message, code } = error as NodeJS.ErrnoException;
  console.error(`deckhand: ${message}`);
  if (String(code).startsWith("ERR_PARSE_ARGS")) console.error("Use --help to list the flags.");
  await stop(1);
}
