import type { KeyInfo, Session } from "../../link/session";
import type { Display, WideFace } from "../api/deck-action";
import type { Clock } from "../base/clock";
import { messageOf } from "../base/notify";
import type { Face, Renderer } from "../render/face";
import { composeTriggers } from "./compose";
import { labelOf } from "./label";
import { Painter } from "./painter";
import type { Strip, StripPart } from "./strip";

type Message = Parameters<Session["send"]>[0];

export interface OutputParts {
  clock: Clock;
  renderer: Renderer;
  session: Session;
  /** Loaded for the first dial that shows a wide face. */
  strip(): Promise<Strip>;
  cannotDraw(message: string): void;
  drawn(): void;
  errorChanged(): void;
  /** The deck has the image of the latest face. */
  caughtUp(): void;
  /** Asks for the face again, since its part of the strip or its failure to be drawn has changed. */
  showAgain(): void;
}

/** All that the deck is sent for one key: its image, a dial's descriptions, and a phone key's label. */
export class Output {
  /** It changes as soon as a press would count as meant for the new one. */
  face: Face = { text: "", icons: [] };
  /** The JPEG that the deck has. */
  image?: Uint8Array;
  /** Kept after the key has recovered, until it is configured again. */
  lastError?: string;
  readonly painter: Painter;
  stripPart?: StripPart;
  readonly #info: KeyInfo;
  readonly #parts: OutputParts;
  readonly #sent = new Map<Message["type"], string>();
  #latestFace = this.face;
  #drawError?: string;

  constructor(info: KeyInfo, parts: OutputParts) {
    const { context } = info;
    [this.#info, this.#parts] = [info, parts];
    this.painter = new Painter({
      ...parts,
      shape: info.controller === "Encoder" ? "strip" : "key",
      send: (jpeg) => {
        if (this.stripPart?.isUnchanged(jpeg, this.image)) return;
        this.image = jpeg;
        parts.session.sendImage(context, jpeg);
        queueMicrotask(parts.drawn);
      },
      caughtUp: () => {
        parts.caughtUp();
        this.stripPart?.drawn();
        this.face = this.#latestFace;
        if (info.onPhone) this.#sendIfNew({ type: "label", context, ...labelOf(this.face) });
      },
      report: (error) => this.#setDrawError(error),
    });
  }

  /** `awaitsImage` is asked after the painter has had the face, since it may have the image already. */
  show(face: Face, error: string | undefined, awaitsImage: () => boolean): void {
    const { position } = this.#info;
    // A failure to draw is kept from the painter, where it would make a new face to fail on.
    const [before, now] = [this.#latestFace.error, error ?? this.#drawError];
    this.#latestFace = { ...face, error: now };
    if (position) this.painter.show(face);
    this.face = position && awaitsImage() ? { ...this.face, error: now } : this.#latestFace;
    this.lastError = now ?? this.lastError;
    if (now || before) this.#parts.errorChanged();
  }

  describeDial(displays: Display[]): void {
    this.#sendIfNew({ type: "triggers", context: this.#info.context, triggers: composeTriggers(displays) });
  }

  /** The wide face among the displays, if this is a dial that can show one. */
  wideFaceIn(displays: Display[]): WideFace | undefined {
    if (this.#info.controller !== "Encoder" || !this.#info.position) return undefined;
    return displays.findLast(({ wide, replace }) => wide || replace === "all")?.wide;
  }

  async joinStrip(): Promise<void> {
    try {
      const strip = await this.#parts.strip();
      this.stripPart ??= strip.partFor(this.#info, this.#parts.showAgain);
    } catch (error) {
      this.#parts.cannotDraw(messageOf(error));
    }
  }

  alert(): void {
    this.#parts.session.send({ type: "alert", context: this.#info.context });
  }

  stop(): void {
    this.painter.stop();
    this.stripPart?.offer(undefined);
  }

  #sendIfNew(message: Message): void {
    const json = JSON.stringify(message);
    if (json !== this.#sent.get(message.type)) this.#parts.session.send(message);
    this.#sent.set(message.type, json);
  }

  #setDrawError(message: string | undefined): void {
    if (message === this.#drawError) return;
    this.#drawError = message;
    if (message) {
      // The deck still has the last image, which may be out of date.
      this.alert();
      this.#parts.cannotDraw(message);
    }
    this.#parts.showAgain();
  }
}
