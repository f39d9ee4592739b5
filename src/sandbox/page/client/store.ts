import type { DeckEvent, Device, Key, PaletteAction, Slot } from "../../deck/types";
import { slotUrl } from "./requests";

export function slotsOf({ id: device, columns, rows, dials }: Device): Slot[] {
  const keys = Array.from({ length: columns * rows }, (_, n): Slot => {
    return { device, controller: "Keypad", column: n % columns, row: Math.floor(n / columns) };
  });
  const encoders = Array.from({ length: dials }, (_, column): Slot => ({
    device,
    controller: "Encoder",
    column,
    row: 0,
  }));
  return [...keys, ...encoders];
}

export function slotName({ controller, column, row }: Slot): string {
  return controller === "Encoder" ? `Dial ${column}` : `Key ${column}/${row}`;
}

/** The page's copy of the deck. */
export class Store {
  devices: Device[] = [];
  actions: PaletteAction[] = [];
  keepsInspectors = false;
  readonly #keys = new Map<string, Key>();

  apply(event: DeckEvent): void {
    if (event.type === "deck") {
      this.devices = event.devices;
      this.actions = event.actions;
      this.keepsInspectors = event.keepsInspectors;
      this.#keys.clear();
    }
    for (const key of event.type === "deck" ? event.keys : [event.key]) this.#keys.set(slotUrl(key), key);
  }

  get keys(): Key[] {
    return [...this.#keys.values()];
  }

  at(slot: Slot): Key | undefined {
    return this.#keys.get(slotUrl(slot));
  }

  actionAt(slot: Slot): PaletteAction | undefined {
    const id = this.at(slot)?.action;
    return this.actions.find((action) => action.id === id);
  }

  /** Such as "Key 2/0: Token". */
  label(slot: Slot): string {
    return `${slotName(slot)}: ${this.actionAt(slot)?.name ?? "empty"}`;
  }
}
