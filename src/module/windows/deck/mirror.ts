import type { Device } from "../../../link/session";
import type { Key } from "../../keys/key";
import { t } from "../../base/i18n";

interface Place {
  context?: string;
  isBindable?: boolean;
}

export interface DeviceView extends Pick<Device, "name" | "columns"> {
  keys: Place[];
  dials: Place[];
}

/** Each device's grid, for the template. A place without one of our keys is left empty. */
export function deviceViews(devices: Device[], keys: Key[]): DeviceView[] {
  return devices.map(({ id, name, columns, rows }) => {
    const own = keys.filter(({ device, position }) => device.id === id && position);
    const places = (controller: Key["controller"], length: number): Place[] =>
      Array.from({ length }, (_, index) => {
        const [column, row] = [index % columns, Math.floor(index / columns)];
        const key = own.find(
          (each) => each.controller === controller && each.position?.column === column && each.position.row === row,
        );
        return { context: key?.context, isBindable: key?.action === "hud" };
      });
    const hasDials = own.some(({ controller }) => controller === "Encoder");
    return { name, columns, keys: places("Keypad", columns * rows), dials: places("Encoder", hasDials ? columns : 0) };
  });
}

/** Gives the key's button the image that the deck has. */
export function paint(button: HTMLElement, { image, face, position, controller }: Key): void {
  const place = { column: (position?.column ?? 0) + 1, row: (position?.row ?? 0) + 1 };
  button.ariaLabel = t(controller === "Encoder" ? "deck.dial" : "deck.key", { ...place, text: face.text });
  button.title = face.error ?? "";
  const img = button.querySelector("img");
  if (!img || !image) return;
  const url = URL.createObjectURL(new Blob([image.slice()], { type: "image/jpeg" }));
  img.src = url;
  // Decoding also ends, with an error, when a newer image takes its place.
  void Promise.allSettled([img.decode()]).then(() => URL.revokeObjectURL(url));
}
