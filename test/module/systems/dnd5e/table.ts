// A table of the specialists, and what the tests of their choices share.
import { afterEach, beforeAll, expect } from "vitest";
import { SETTLE_MS } from "../../../../src/module/keys/showing";
import { actorFlags } from "../../../support/actors";
import { SPECIALISTS } from "../../../support/dnd5e/specialists";
import { useSeat } from "../../../support/game";
import { placePool } from "../../actions/pool/support";
import { watchSystem } from "./support";

/** A key that has changed by itself takes no press at once. */
export const settled = () => new Promise((done) => setTimeout(done, SETTLE_MS));

export const VERSIONS = ["5", "6"];

export function useSpecialists(version: string, flags: string[] = [], actors = () => actorFlags(...SPECIALISTS)) {
  const seat = useSeat(() => ["--system-version", version, ...actors(), ...flags]);
  const dialog = (kind = "dnd5e2") => seat.page.locator(`dialog.${kind}`);
  beforeAll(() => watchSystem(seat));
  afterEach(async () => {
    expect(await dialog().count()).toBe(0);
    await seat.run("await Promise.all(game.messages.map((message) => message.delete()))");
  });
  return {
    seat,
    dialog,
    /** Selects the token, and shows one group on eight keys of a blank deck. */
    async open(name: string, group: string, count = 8) {
      await seat.clear();
      await seat.select(name);
      return placePool(seat, count, { source: "group", "group.name": group });
    },
    /** The formula and damage type of each roll in the chat. */
    rolled: () =>
      seat.value(`game.messages.contents.flatMap(({ rolls }) => rolls)
        .map(({ formula, options }) => [formula, options.type ?? []].flat().join(" "))`),
    async answer(kind: string, button: string) {
      await dialog(kind).locator(`[data-action=${button}]`).click();
      await dialog(kind).waitFor({ state: "detached" });
    },
  };
}
