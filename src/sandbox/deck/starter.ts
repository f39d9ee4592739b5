// Reads the profiles in the plugin's file, as the Stream Deck app imports them.
import { strFromU8, unzipSync } from "fflate";
import * as v from "valibot";
import type { Deck } from "./deck";
import type { Device } from "./types";

const PAGE_FILE = /\.sdProfile\/Profiles\/\w+\/manifest\.json$/;

const pageSchema = v.object({
  Controllers: v.array(
    v.object({
      Type: v.string(),
      Actions: v.record(v.string(), v.object({ UUID: v.string(), Settings: v.looseObject({}) })),
    }),
  ),
});

/** Fills a deck from a bundled profile: by default, the one that the app offers for its model. */
export function layOutStarter(deck: Deck, device: Device, name?: string): void {
  const { UUID: pluginUuid, Profiles } = deck.plugin.manifest;
  const profile = Profiles.find(
    (each) => each.DeviceType === device.type && (name ? each.Name === name : each.AutoInstall),
  );
  if (!profile) throw new Error(`the plugin has no profile ${name ?? "to install"} for the ${device.name}.`);
  const files = Object.entries(unzipSync(deck.plugin.read(`${profile.Name}.streamDeckProfile`)));
  const controllers = files
    .filter(([file]) => PAGE_FILE.test(file))
    .flatMap(([, content]) => v.parse(pageSchema, JSON.parse(strFromU8(content))).Controllers);
  for (const { Type, Actions } of controllers) {
    for (const [place, { UUID, Settings: settings }] of Object.entries(Actions)) {
      const [column = 0, row = 0] = place.split(",").map(Number);
      const slot = { device: device.id, controller: Type === "Encoder" ? Type : "Keypad", column, row } as const;
      if (column < device.columns && row < device.rows)
        deck.put(slot, { action: UUID.slice(pluginUuid.length + 1), settings });
    }
  }
}
