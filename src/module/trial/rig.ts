// A deck with no hardware: the real key runtime and render worker, behind a session that leads nowhere.
import type { Session } from "../../link/session";
import type { TrialKey } from "../api/trial";
import type { Deck } from "../keys/deck";
import type { Key } from "../keys/key";

const DEVICE = { id: "deckhand-trial", name: "", columns: 1, rows: 1 };

export class Rig {
  readonly #deck: Deck;
  #placed = 0;

  constructor(openDeck: (session: Session) => Deck) {
    this.#deck = openDeck({ send: () => undefined, sendImage: () => undefined });
    this.clear();
  }

  get key(): Key | undefined {
    return this.#deck.keys[0];
  }

  clear(): void {
    this.#deck.receive({ type: "deck", devices: [DEVICE], keys: [] });
  }

  /** In place of the one before. */
  place({ action, settings, ticks }: TrialKey, tokenUuid: string): void {
    const key = {
      ...{ context: `trial ${++this.#placed}`, device: DEVICE.id, position: { column: 0, row: 0 }, action },
      controller: ticks === undefined ? ("Keypad" as const) : ("Encoder" as const),
      settings: {
        ...foundry.utils.expandObject({ "selection.mode": "token", "selection.token": tokenUuid, ...settings }),
      },
    };
    this.#deck.receive({ type: "deck", devices: [DEVICE], keys: [key] });
  }

  press({ ticks }: TrialKey): void {
    if (ticks !== undefined) return this.key?.input({ kind: "rotate", ticks, pressed: false });
    for (const kind of ["down", "up"] as const) this.key?.input({ kind });
  }

  close(): void {
    this.#deck.close();
  }
}
