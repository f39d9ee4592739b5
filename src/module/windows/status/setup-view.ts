import { MODULE_ID, PLUGIN_UUID } from "../../../link/names";
import { readCredential } from "../../../link/stored";
import type { Key } from "../../keys/key";
import { pairingStore } from "../../link/settings";
import type { LinkState } from "../../link/status";
import { t } from "../../base/i18n";

const FOUND: LinkState["name"][] = ["unpaired", "pairing", "waiting", "connected"];

/** A release keeps the plugin's file beside the module's. */
export function pluginUrl(): string | undefined {
  const { download } = game.modules.get(MODULE_ID);
  if (!download || !/^https?:/.test(download) || !URL.canParse(download)) return undefined;
  return new URL(`${PLUGIN_UUID}.streamDeckPlugin`, download).href;
}

/** The steps from an enabled module to a working key. Nothing for a user who has paired and is only disconnected. */
export function setupView({ name }: LinkState, keys: Key[]): object | undefined {
  const hasPairing = readCredential(pairingStore.value) !== undefined;
  if (name === "waiting" || (hasPairing && !FOUND.includes(name))) return undefined;
  const done = {
    plugin: FOUND.includes(name),
    switchOn: name !== "off",
    // The plugin shows a code only if it has a key to show it on.
    key: name === "pairing" || keys.length > 0,
    pair: name === "connected",
    working: keys.some(({ image, face }) => image && !face.error),
  };
  const steps = Object.entries(done).map(([id, isDone]) => ({
    id,
    isDone,
    text: t(`link.setup.${id}`),
    url: id === "plugin" && !isDone && pluginUrl(),
  }));
  const count = steps.filter(({ isDone }) => isDone).length;
  return { steps, isOpen: count < steps.length, title: t("link.setup.title", { count, all: steps.length }) };
}
