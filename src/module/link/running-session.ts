import type { Session, SessionHandler, ToModule } from "../../link/session";
import type { Channel } from "./channel";

const MAX_WAITING_MESSAGES = 2000;

export type OpenSession = (session: Session) => Promise<SessionHandler>;

/** One turn at the deck. Holds messages while its handler loads, and mutes the handler once the turn is over. */
export class RunningSession {
  #handler?: SessionHandler;
  #waiting: ToModule[] = [];
  #ended = false;
  readonly #channel: Channel;
  readonly #failed: (error: unknown) => void;

  constructor(channel: Channel, open: OpenSession, failed: (error: unknown) => void) {
    this.#channel = channel;
    this.#failed = failed;
    this.#open(open).catch((error: unknown) => {
      if (!this.#ended) failed(error);
    });
  }

  receive(message: ToModule): void {
    if (this.#ended) return;
    if (this.#handler) guard(() => this.#handler?.receive(message));
    else if (this.#waiting.push(message) > MAX_WAITING_MESSAGES) this.#failed(new Error("The keys did not load."));
  }

  end(): void {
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
    for (const message of this.#waiting.splice(0)) this.receive(message);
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
