import type { Session, SessionHandler, ToModule } from "../../link/session";
import type { Clock } from "../base/clock";
import type { Channel } from "./channel";
import { FreshInputs } from "./fresh-inputs";

const MAX_WAITING_MESSAGES = 2000;

export type OpenSession = (session: Session) => Promise<SessionHandler>;

export interface SessionParts {
  clock: Clock;
  openSession: OpenSession;
  /** An input came too late to run. */
  tooLate(): void;
}

/** One turn at the deck. Holds messages while its handler loads, and mutes the handler once the turn is over. */
export class RunningSession {
  #handler?: SessionHandler;
  #waiting: [message: ToModule, sentAt?: number][] = [];
  #ended = false;
  readonly #channel: Channel;
  readonly #freshInputs: FreshInputs;
  readonly #failed: (error: unknown) => void;

  constructor(channel: Channel, { clock, openSession, tooLate }: SessionParts, failed: (error: unknown) => void) {
    this.#channel = channel;
    this.#failed = failed;
    this.#freshInputs = new FreshInputs({
      clock,
      deliver: (message) => guard(() => this.#handler?.receive(message)),
      dropped(context) {
        channel.send({ type: "session", message: { type: "alert", context } });
        tooLate();
      },
    });
    this.#open(openSession).catch((error: unknown) => {
      if (!this.#ended) failed(error);
    });
  }

  receive(message: ToModule, sentAt?: number): void {
    if (this.#ended) return;
    if (this.#handler) this.#freshInputs.receive(message, sentAt);
    else if (this.#waiting.push([message, sentAt]) > MAX_WAITING_MESSAGES)
      this.#failed(new Error("The keys did not load."));
  }

  pinged(): void {
    this.#freshInputs.heard();
  }

  end(): void {
    this.#freshInputs.stop();
    this.#ended = true;
    this.#channel.dropImages();
    guard(() => this.#handler?.close());
  }

  async #open(open: OpenSession): Promise<void> {
    const handler = await open({
      send: (message) => {
        if (!this.#ended) this.#channel.send({ type: "session", message });
      },
      sendImage: (context, jpeg) => {
        if (!this.#ended) this.#channel.sendImage(context, jpeg);
      },
    });
    if (this.#ended) return handler.close();
    this.#handler = handler;
    for (const [message, sentAt] of this.#waiting.splice(0)) this.receive(message, sentAt);
  }
}

/** A fault in one key must not take the link down. */
function guard(run: () => void): void {
  try {
    run();
  } catch (error) {
    console.error("Deckhand | The keys could not handle an event of the deck", error);
  }
}
