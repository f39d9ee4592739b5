// An offset scrolls the keys that pick an item by its number. Each device has one for each list.
import type { Button, ButtonActions, Display, Form, KeySettings } from "../../../api/types";
import { field, requiredNumber, stateRing, when } from "../../deck-kit";
import { fire, signed } from "../../kit";
import { list, worded } from "./options";
import type { OffsetSettings } from "./settings";

export const OFFSET_CHANGED = "deckhand.itemOffsetChanged";

export function offsetSettings(path: string): Form {
  const mode = `${path}.offset.mode`;
  return [
    list(mode, "offsetMode", worded("offsets", ["set", "increment", "display"])),
    field(`${path}.offset.value`, "number", "dnd5e.fields.offset", { default: "0", ...when(mode, "set", "increment") }),
    field(`${path}.offset.prefix`, "textbox", "token.prependTitle"),
  ];
}

export class Offsets {
  readonly #offsets = new Map<string, number>();

  of({ device }: Button, listId: string): number {
    return this.#offsets.get(`${device.id} ${listId}`) ?? 0;
  }

  /** For a key that moves these lists, and shows the offset of the first. */
  actions(listIds: string[], own: OffsetSettings, settings: KeySettings, button: Button): ButtonActions {
    const value = (): number => Math.trunc(requiredNumber(own.value, "dnd5e.fields.offset"));
    const current = (): number => this.of(button, listIds[0] ?? "");
    const set = (offset: number): void => {
      for (const id of listIds) this.#offsets.set(`${button.device.id} ${id}`, Math.max(offset, 0));
      fire(OFFSET_CHANGED);
    };
    const isAbsolute = own.mode === "set";
    const look = (): Display =>
      isAbsolute
        ? { text: value(), icon: "fas fa-arrow-right-to-bracket", options: stateRing(settings, current() === value()) }
        : { text: signed(value()), icon: `fas fa-arrow-${value() < 0 ? "left" : "right"}` };
    const shown = (): Display => (own.mode === "display" ? { text: current(), icon: "fas fa-list-ol" } : look());
    return {
      update: [{ on: [OFFSET_CHANGED], run: () => ({ prefix: own.prefix, ...shown() }) }],
      keyUp: own.mode === "display" ? [] : [{ run: () => set(isAbsolute ? value() : current() + value()) }],
      dial: [{ run: ({ ticks = 0 }) => set(current() + ticks) }],
    };
  }
}
