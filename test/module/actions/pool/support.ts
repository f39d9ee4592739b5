import { expect } from "vitest";
import type { Seat } from "../../../support/game";

/** A block of `hud` keys from the left of one row, going on in the next. */
export async function placePool(seat: Seat, count: number, settings = {}, { row = 0, columns = 8 } = {}) {
  const places = Array.from({ length: count }, (_, index) => [index % columns, row + Math.floor(index / columns)]);
  // Backwards, so that reading order cannot be mistaken for order of arrival.
  for (const [column, at] of places.toReversed()) await seat.put(column, at, "hud", settings);

  const device = (await seat.deck.key(0, row)).device;
  const faces = async () => {
    const all = (await seat.faces()).filter((face) => face.device === device && face.controller === "Keypad");
    return places.map(([column, at]) => all.find((face) => face.column === column && face.row === at));
  };
  /** The first line of each key; back is `<` and next is `>`. */
  const labels = async () =>
    (await faces()).map((face) => {
      const arrow = { "fas fa-arrow-left": "<", "fas fa-angles-right": ">" }[face?.icons[0]?.source];
      return arrow ?? face?.text.split("\n")[0];
    });
  async function find(label: string) {
    await expect.poll(labels).toContain(label);
    return places[(await labels()).indexOf(label)];
  }
  /** Like a user, it does not press a key in the moment in which that changes. */
  async function aim(label: string) {
    const isReady = ([id, column, at]) =>
      game.deckhand
        .buttons()
        .some(
          (key) =>
            key.device.id === id &&
            key.controller === "Keypad" &&
            key.position?.column === column &&
            key.position.row === at &&
            key.isReady,
        );
    for (;;) {
      const place = await find(label);
      await seat.page.waitForFunction(isReady, [device, ...place], { polling: 10 });
      if (place === (await find(label))) return place;
    }
  }
  const press = async (label: string) => seat.deck.press(...(await aim(label)));

  /** Turns pages until the label shows, then presses it, and waits for the pool to change if it is to. */
  async function open(label: string) {
    const changed = async (before) => expect.poll(async () => JSON.stringify(await faces())).not.toBe(before);
    await expect.poll(async () => (await labels()).some((each) => each === label || each === ">")).toBe(true);
    for (let turns = 0; !(await labels()).includes(label); turns++) {
      expect(turns, `pages turned without finding ${label}`).toBeLessThan(60);
      const before = JSON.stringify(await faces());
      await press(">");
      await changed(before);
    }
    const before = JSON.stringify(await faces());
    await press(label);
    return () => changed(before);
  }

  return {
    faces,
    labels,
    find,
    press,
    shows: () => expect.poll(async () => (await labels()).filter(Boolean)),
    face: (label: string) => expect.poll(async () => (await faces())[(await labels()).indexOf(label)]),
    /** Opens each group in turn, and presses the last label. */
    async walk(...path: string[]) {
      for (const [index, label] of path.entries()) {
        const changed = await open(label);
        if (index < path.length - 1) await changed();
      }
    },
    async hold(label: string, until: () => Promise<unknown>) {
      const place = await aim(label);
      await seat.deck.down(...place);
      await until();
      await seat.deck.up(...place);
    },
  };
}
