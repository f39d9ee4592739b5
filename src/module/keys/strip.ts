// Which dials share a wide face, and what a tap on one of them means.
import type { KeyInfo } from "../../link/session";
import type { WideFace } from "../api/deck-action";
import { batched } from "../base/clock";
import type { Face } from "../render/face";
import { Showing } from "./showing";
import { cut, DIAL_WIDTH, type Cut } from "./wide";

/** One dial's part of the touch strip. */
export class StripPart {
  readonly info: KeyInfo;
  wide?: WideFace;
  readonly #show: () => void;
  readonly #offered: () => void;
  readonly #showing = new Showing();
  #cut?: Cut;

  constructor(info: KeyInfo, show: () => void, offered: () => void) {
    this.info = info;
    this.#show = show;
    this.#offered = offered;
  }

  get column(): number {
    return this.info.position?.column ?? 0;
  }

  /** Its panels have stood still for long enough that a tap means the one that it hits. */
  get isKnown(): boolean {
    return !this.wide || (this.#cut !== undefined && this.#showing.wasKnownAt(performance.now()));
  }

  /** Says what the dial wants to show, and gives its part of that. While that is `pending`, its `show` will be called. */
  offer(wide: WideFace | undefined): Face | "pending" | undefined {
    if (wide !== this.wide) {
      this.wide = wide;
      this.#offered();
    }
    if (wide) return this.#cut?.face ?? "pending";
    return (this.#cut = undefined);
  }

  take(part: Cut): void {
    if (!this.#cut) this.#showing.startOver(0);
    this.#cut = part;
    this.#showing.computed({ subjectIds: "", steering: 0, thing: { id: JSON.stringify(part.places) } });
    this.#show();
  }

  drawn(): void {
    this.#showing.drawn();
  }

  /** A panel that has changed may have done so only on a neighbour's part. */
  isUnchanged(jpeg: Uint8Array, last: Uint8Array | undefined): boolean {
    return this.#cut !== undefined && jpeg.length === last?.length && jpeg.every((byte, at) => byte === last[at]);
  }

  /** Without `x`, only a dial that has one panel can tell. */
  panelAt(x: number | undefined): string | undefined {
    const places = this.#cut?.places ?? [];
    if (x === undefined) return places.length === 1 ? places[0]?.id : undefined;
    const at = Math.clamp(x, 0, DIAL_WIDTH - 1);
    return places.find((place) => at >= place.x && at < place.x + place.width)?.id;
  }
}

function follows(part: StripPart, left: StripPart | undefined): boolean {
  return left?.info.device === part.info.device && left.column + 1 === part.column && left.wide?.id === part.wide?.id;
}

/** The touch strips of all devices. */
export class Strip {
  readonly #parts = new Set<StripPart>();
  /** The devices on which a dial has offered something new. */
  readonly #due = new Set<string>();
  /** A task later, when the neighbours have had their say too. */
  readonly #shareSoon: () => void;

  constructor(until: AbortSignal) {
    this.#shareSoon = batched(() => this.#share(), until);
  }

  /** `show` is called whenever the part may have changed. */
  partFor(info: KeyInfo, show: () => void): StripPart {
    const part = new StripPart(info, show, () => {
      this.#parts[part.wide ? "add" : "delete"](part);
      this.#due.add(info.device);
      this.#shareSoon();
    });
    return part;
  }

  #share(): void {
    const due = [...this.#parts].filter(({ info }) => this.#due.has(info.device));
    this.#due.clear();
    const spans: StripPart[][] = [];
    for (const part of due.sort((a, b) => a.info.device.localeCompare(b.info.device) || a.column - b.column)) {
      const span = spans.at(-1);
      if (span && follows(part, span.at(-1))) span.push(part);
      else spans.push([part]);
    }
    for (const span of spans) {
      const [first] = span;
      const cuts = first?.wide ? cut(first.wide, span.length, first.info.locatesTaps === true) : [];
      cuts.forEach((each, index) => span[index]?.take(each));
    }
  }
}
