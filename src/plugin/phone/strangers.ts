import type { Duplex } from "node:stream";

const MAX_SOCKETS = { perAddress: 8, inAll: 64 };
const PATIENCE_MS = 10_000;
const HANDSHAKES = { perAddress: 30, inAll: 120, periodMs: 5000 };

type Socket = Pick<Duplex, "destroy" | "once">;

/** Bounds the sockets that have proved nothing yet, whether they ask for the page, knock, or say nothing. */
export class Strangers {
  /** Oldest first. */
  readonly #sockets = new Map<Socket, { address: string; patience: NodeJS.Timeout }>();
  #handshakes: { address: string; time: number }[] = [];

  /** One who opens socket after socket pushes out their own first. */
  admit(socket: Socket, address: string): void {
    const all = [...this.#sockets.keys()];
    const own = all.filter((other) => this.#sockets.get(other)?.address === address);
    if (own.length >= MAX_SOCKETS.perAddress) this.#drop(own[0]);
    else if (all.length >= MAX_SOCKETS.inAll) this.#drop(all[0]);
    this.#sockets.set(socket, { address, patience: setTimeout(() => this.#drop(socket), PATIENCE_MS).unref() });
    socket.once("close", () => this.release(socket));
  }

  /** A handshake costs the plugin some milliseconds, which a deck's presses would wait for. */
  mayShakeHands(address: string): boolean {
    const time = performance.now();
    this.#handshakes = this.#handshakes.filter((earlier) => time - earlier.time < HANDSHAKES.periodMs);
    const own = this.#handshakes.filter((earlier) => earlier.address === address);
    if (own.length >= HANDSHAKES.perAddress || this.#handshakes.length >= HANDSHAKES.inAll) return false;
    this.#handshakes.push({ address, time });
    return true;
  }

  release(socket: Socket): void {
    clearTimeout(this.#sockets.get(socket)?.patience);
    this.#sockets.delete(socket);
  }

  dropAll(): void {
    for (const socket of this.#sockets.keys()) this.#drop(socket);
  }

  #drop(socket: Socket | undefined): void {
    if (!socket) return;
    this.release(socket);
    socket.destroy();
  }
}
