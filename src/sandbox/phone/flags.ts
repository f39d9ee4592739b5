import { homedir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { DEFAULT_LINK_PORT } from "../../link/names";
import { DEFAULT_PHONE_PORT, homeAddresses, networkFrom, type PhoneNetwork } from "../../plugin/phone/network";
import { port } from "../flags";
import { LOOPBACK } from "../loopback";

export const PHONE_HELP = `Usage: deckhand phone [flags]    (in a clone: npm start -- phone [flags])

Runs the plugin without the Stream Deck app, so that a phone or tablet can be the deck of a real game.

  --link-port N   the port for the game; 0 picks a free one (default: the last one, at first ${DEFAULT_LINK_PORT})
  --phone-port N  the port for phones; 0 picks a free one once (default: the last one, at first ${DEFAULT_PHONE_PORT})
  --address IP    listen for phones on this address of the computer only (default: all)
  --data DIR      where pairings, phones and their keys are kept (default: deckhand in your settings folder)
  -h, --help      show this text`;

const OPTIONS = {
  "link-port": { type: "string" },
  "phone-port": { type: "string" },
  address: { type: "string" },
  data: { type: "string" },
  help: { type: "boolean", short: "h", default: false },
} as const;

export interface PhoneFlags {
  help: boolean;
  linkPort?: number;
  network: PhoneNetwork;
  folder: string;
}

function settingsFolder({ APPDATA, XDG_CONFIG_HOME }: NodeJS.ProcessEnv): string {
  if (process.platform === "win32" && APPDATA) return APPDATA;
  if (process.platform === "darwin") return path.join(homedir(), "Library", "Application Support");
  return XDG_CONFIG_HOME || path.join(homedir(), ".config");
}

function ownAddress(value: string): string {
  const choices = [...homeAddresses(), LOOPBACK];
  if (choices.includes(value)) return value;
  throw new Error(`--address is "${value}". Give one of this computer's private addresses: ${choices.join(", ")}.`);
}

/** Throws an error that names the bad flag and the fix. Relative paths start from `cwd`. */
export function parsePhoneFlags(args: string[], cwd: string, environment: NodeJS.ProcessEnv): PhoneFlags {
  const { values } = parseArgs({ args, options: OPTIONS });
  const given = (flag: "link-port" | "phone-port"): number | undefined =>
    values[flag] === undefined ? undefined : port(flag, values[flag]);
  const usual = networkFrom(environment);
  return {
    help: values.help,
    linkPort: given("link-port"),
    network: {
      address: values.address === undefined ? usual.address : ownAddress(values.address),
      port: given("phone-port") ?? usual.port,
    },
    folder: path.resolve(cwd, values.data ?? path.join(settingsFolder(environment), "deckhand")),
  };
}
