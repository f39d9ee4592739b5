import { prove, randomHex, verify } from "../../link/proof";
import { PROTOCOL_VERSION, type PhoneFrame, type PluginFrame } from "../../link/protocol";
import { createCredential, type Credential } from "../../link/stored";
import { Channel, type Socket } from "./channel";
import { RunningSession, type SessionParts } from "./running-session";
import type { LinkState, LinkStatus, Obstacle } from "./status";

const RETRY_MS = { first: 250, longest: 3000, afterFault: 15_000 };
/** The plugin answers a hello at once. What does not is another program. */
const ANSWER_MS = 5000;
/** After the plugin restarts, a tab that was waiting gives the one that had the deck this long to be first again. */
const YIELD_MS = RETRY_MS.longest + 500;

export interface ClientOptions extends SessionParts {
  origin: string;
  port: number;
  openSocket(): Socket;
  /** Asked only after a socket has failed to open. */
  obstacle(): Promise<Obstacle>;
  credential(): Credential | undefined;
  saveCredential(credential: Credential | undefined): Promise<unknown>;
  report(status: LinkStatus): void;
}

/** What is true of one `hello` and the frames after it. */
interface Handshake {
  nonce: string;
  began: number;
  answered?: boolean;
  /** How far the plugin's clock is ahead. Zero, unless a forwarded port leads to another computer. */
  skew: number;
  credential?: Credential;
  /** The plugin has shown that it knows the secret. Until then nothing that it says reaches the game. */
  proven?: boolean;
  /** The user clicked Pair. No secret is taken otherwise. */
  asking?: boolean;
  plugin?: LinkStatus["plugin"];
}

/** The module's end of the link: connects, proves or pairs, and runs a session whenever it has the deck. */
export class LinkClient {
  #state: LinkState = { name: "searching" };
  #channel?: Channel;
  #handshake?: Handshake;
  #session?: RunningSession;
  #retryMs = RETRY_MS.first;
  #obstacle: Obstacle = "searching";
  #wasWaiting = false;
  /** Cancels the next attempt, the wait for an answer, or a proof that is held back. */
  #stopTimer?: () => void;
  #stopped = false;
  readonly #tab = randomHex(16);
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.#options = options;
    this.#connect();
  }

  pair(): void {
    if (!this.#handshake || this.#state.name !== "unpaired") return;
    this.#handshake.asking = true;
    this.#channel?.send({ type: "pair" });
  }

  cancelPair(): void {
    if (!this.#handshake?.asking) return;
    this.#handshake.asking = false;
    this.#channel?.send({ type: "cancelPair" });
    this.#setState({ name: "unpaired" });
  }

  takeOver(): void {
    if (this.#handshake?.proven) this.#channel?.send({ type: "takeOver" });
  }

  revoke(id: string): void {
    if (this.#handshake?.proven) this.#channel?.send({ type: "revoke", id });
  }

  managePhones(frame: PhoneFrame): void {
    if (this.#handshake?.plugin?.phones) this.#channel?.send(frame);
  }

  /** Starts again at once, because the way to the plugin has changed. */
  reconnect(): void {
    this.#retry({ name: (this.#obstacle = "searching") }, 0);
  }

  stop(): void {
    this.#stopped = true;
    this.#disconnect();
  }

  #connect(): void {
    try {
      this.#channel = new Channel(this.#options.openSocket(), this.#options.clock, {
        opened: () => this.#sayHello(),
        frame: (frame) => this.#receive(frame),
        lost: () => this.#lost(),
      });
    } catch {
      // A browser that counts ws://127.0.0.1 as mixed content may refuse at once.
      this.#retry({ name: "blocked" }, RETRY_MS.afterFault);
    }
  }

  #disconnect(): void {
    this.#stopTimer?.();
    this.#channel?.close();
    this.#channel = this.#handshake = undefined;
    this.#endSession();
  }

  #retry(state: LinkState, delayMs: number): void {
    if (this.#stopped) return;
    this.#disconnect();
    this.#setState(state);
    this.#stopTimer = this.#options.clock.after(delayMs, () => this.#connect());
  }

  #lost(): void {
    const handshake = this.#handshake;
    if (handshake) this.#obstacle = "searching";
    this.#retry({ name: handshake && !handshake.answered ? "portTaken" : this.#obstacle }, this.#retryMs);
    this.#retryMs = Math.min(this.#retryMs * 2, RETRY_MS.longest);
    if (handshake) return;
    void this.#options.obstacle().then((obstacle) => {
      if (!this.#channel) this.#setState({ name: (this.#obstacle = obstacle) });
    });
  }

  #fail(error: unknown): void {
    console.error("Deckhand | The link failed", error);
    this.#retry({ name: "failed", error: error instanceof Error ? error.message : String(error) }, RETRY_MS.afterFault);
  }

  #sayHello(): void {
    const [nonce, credential] = [randomHex(16), this.#options.credential()];
    this.#handshake = { nonce, credential, began: Date.now(), skew: 0 };
    this.#stopTimer?.();
    this.#stopTimer = this.#options.clock.after(ANSWER_MS, () => this.#handshake?.answered || this.#lost());
    this.#channel?.send({ type: "hello", protocol: PROTOCOL_VERSION, nonce, pairing: credential?.id });
  }

  #receive(frame: PluginFrame): void {
    const handshake = this.#handshake;
    if (!handshake) return;
    handshake.answered = true;
    if (frame.type === "ping") {
      this.#session?.pinged();
      this.#channel?.send({ type: "pong" });
      const pairedInAnotherTab = this.#options.credential()?.id !== handshake.credential?.id;
      if (this.#state.name === "unpaired" && !handshake.proven && pairedInAnotherTab) this.#sayHello();
    } else if (handshake.proven) {
      this.#receiveProven(frame, handshake);
    } else {
      this.#receiveUnproven(frame, handshake);
    }
  }

  #receiveUnproven(frame: PluginFrame, handshake: Handshake): void {
    switch (frame.type) {
      case "incompatible":
        return this.#setState({ name: frame.protocol < PROTOCOL_VERSION ? "oldPlugin" : "oldModule" });
      case "unpaired":
        // The stored secret stays, or any program on the port could erase it.
        return this.#setState({ name: "unpaired" });
      case "challenge":
        return this.#answer(frame, handshake);
    }
    if (!handshake.asking) return;
    switch (frame.type) {
      case "pairCode":
        return this.#setState({ name: "pairing", code: frame.code, inTerminal: frame.inTerminal });
      case "pairRefused":
        handshake.asking = false;
        return this.#setState({ name: "unpaired", refusal: frame.declined ? "declined" : frame.reason });
      case "paired":
        handshake.asking = false;
        this.#options.saveCredential(createCredential(frame.secret)).then(
          () => handshake === this.#handshake && this.#sayHello(),
          (error: unknown) => this.#fail(error),
        );
    }
  }

  #answer({ nonce, proof, time }: Extract<PluginFrame, { type: "challenge" }>, handshake: Handshake): void {
    const { origin, port } = this.#options;
    const challenge = { origin, port, moduleNonce: handshake.nonce, pluginNonce: nonce };
    const secret = handshake.credential?.secret;
    if (!secret || !verify(proof, secret, "plugin", challenge)) {
      return this.#retry({ name: "impostor" }, RETRY_MS.longest);
    }
    handshake.proven = true;
    // With one clock, the challenge was sent between the hello and now.
    if (time) handshake.skew = time - Math.min(Math.max(time, handshake.began), Date.now());
    this.#retryMs = RETRY_MS.first;
    const reply = (): void =>
      this.#channel?.send({ type: "proof", proof: prove(secret, "module", challenge), tab: this.#tab });
    this.#stopTimer?.();
    if (this.#wasWaiting) this.#stopTimer = this.#options.clock.after(YIELD_MS, reply);
    else reply();
  }

  #receiveProven(frame: PluginFrame, handshake: Handshake): void {
    switch (frame.type) {
      case "session":
        return this.#session?.receive(frame.message, frame.time && frame.time - handshake.skew);
      case "about":
        if (this.#channel) this.#channel.bundles = frame.takesBundles === true;
        handshake.plugin = {
          version: frame.version,
          pairings: frame.pairings,
          phones: frame.phones,
          own: handshake.credential?.id,
        };
        return this.#setState(this.#state);
      case "granted":
        this.#endSession();
        if (!this.#channel) return;
        this.#session = new RunningSession(this.#channel, this.#options, (error) => this.#fail(error));
        return this.#setState({ name: "connected" });
      case "waiting":
        this.#endSession();
        return this.#setState({ name: "waiting" });
      case "unpaired":
        // Revoked. A new socket, since frames of the old session may still be on their way over this one.
        this.#retry({ name: "searching" }, 0);
        this.#options.saveCredential(undefined).catch((error: unknown) => this.#fail(error));
    }
  }

  #endSession(): void {
    const session = this.#session;
    this.#session = undefined;
    session?.end();
  }

  #setState(state: LinkState): void {
    this.#state = state;
    if (["waiting", "connected", "unpaired"].includes(state.name)) this.#wasWaiting = state.name === "waiting";
    if (!this.#stopped) this.#options.report({ state, plugin: this.#handshake?.plugin });
  }
}
