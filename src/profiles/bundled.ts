// The profiles in the plugin's file.
import type { Grid } from "./starter";

export interface Profile extends Grid {
  label: string;
  /** Elgato's number for the kind of device, and the product code that a profile names. */
  deviceType: number;
  product: string;
  /** Controllers on which Deckhand puts nothing, but which the model's pages have. */
  otherControllers?: string[];
  /** Installed only when the user asks for the starter layout. */
  onRequest?: boolean;
}

/** A profile has one size, so a deck whose size the user chooses gets several. */
const CHOSEN_SIZES = [
  [3, 2],
  [5, 3],
  [8, 4],
] as const;

function resizable(name: string, deviceType: number, product: string, usualColumns: number): Profile[] {
  return CHOSEN_SIZES.map(([columns, rows]) => {
    const label = `${name} ${columns}x${rows}`;
    return { label, deviceType, product, columns, rows, onRequest: columns !== usualColumns };
  });
}

export const PROFILES: Profile[] = [
  { label: "XL", deviceType: 2, product: "20GAT9901", columns: 8, rows: 4 },
  { label: "Standard", deviceType: 0, product: "20GAA9902", columns: 5, rows: 3 },
  { label: "Mini", deviceType: 1, product: "20GAI9901", columns: 3, rows: 2 },
  { label: "Plus", deviceType: 7, product: "20GBD9901", columns: 4, rows: 2, dials: 4 },
  { label: "Neo", deviceType: 9, product: "20GBJ9901", columns: 4, rows: 2, otherControllers: ["Neo"] },
  { label: "Plus XL", deviceType: 13, product: "20GBX9901", columns: 9, rows: 4, dials: 6 },
  ...resizable("Mobile", 3, "VSD2/WiFi", 3),
  ...resizable("Virtual", 11, "UI Stream Deck", 5),
];

/** The largest profile that fits a deck. */
export function profileFor(deviceType: number, { columns, rows }: Grid): Profile | undefined {
  return PROFILES.findLast((each) => each.deviceType === deviceType && each.columns <= columns && each.rows <= rows);
}

/** Its path in the plugin, without the extension. The Stream Deck app shows the last part. */
export function profilePath({ label }: Profile): string {
  return `profiles/Deckhand ${label}`;
}
