// `deckhand phone`: the plugin with a terminal and a file in place of the deck's app.
import path from "node:path";
import { createInterface } from "node:readline";
import { terminal as strings } from "../../../lang/en/plugin.json";
import { version } from "../../../package.json";
import { readPluginSettings } from "../../link/stored";
import type { Host } from "../../plugin/host";
import { Relay } from "../../plugin/relay";
import { freePort, untilListening } from "../loopback";
import { parsePhoneFlags, PHONE_HELP } from "./flags";
import { readSettings, writeSettings } from "./settings-file";
import { Terminal } from "./terminal";

function createHost(file: string, terminal: Terminal): Host {
  return {
    devices: () => [],
    starterSwitch: () => undefined,
    tellInspector: () => undefined,
    askToPair: (prompt) => terminal.askToPair(prompt),
    showPhones: (phones) => terminal.showPhones(phones),
    warn: (message, cause) => console.error(message, cause ?? ""),
    saveGlobalSettings(settings) {
      try {
        writeSettings(file, settings);
      } catch (error) {
        console.error(`${(error as Error).message} ${strings.notSaved}`);
      }
    },
  };
}

/** Resolves once it listens, and then runs until the process is ended. */
export async function runPhone(args: string[], cwd: string): Promise<void> {
  const flags = parsePhoneFlags(args, cwd, process.env);
  if (flags.help) return console.log(PHONE_HELP);
  const file = path.join(flags.folder, "plugin.json");
  const stored = readPluginSettings(readSettings(file));
  const port = await freePort(flags.linkPort ?? stored.port, "--link-port").catch((cause: Error) => {
    throw new Error(`${cause.message} ${strings.pluginRuns}`, { cause });
  });
  const settings = { ...stored, port };
  writeSettings(file, settings);

  const invite = (): void => relay.phones.command({ type: "invitePhone" });
  const terminal = new Terminal({
    print: console.log,
    hasColors: process.stdout.isTTY,
    answerPairing: (accepted) => relay.answerPairing(accepted),
    invite,
  });
  const relay: Relay = new Relay(createHost(file, terminal), settings, version, flags.network);
  // The plugin's servers keep no process alive, and a service has no input that would.
  setInterval(() => undefined, 2 ** 30);
  await untilListening(port, "The plugin");
  createInterface({ input: process.stdin }).on("line", (line) => terminal.read(line));

  console.log(strings.keptIn.replace("{file}", () => file));
  console.log(strings.ready.replace("{port}", String(port)));
  console.log(settings.pairings.length === 0 ? strings.pairFirst : strings.openGame);
}
