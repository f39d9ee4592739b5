// Messages between a phone and the plugin as binary frames. Whatever is not authentic gives undefined.
import { concatBytes, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { Handshake, MAX_MESSAGE_BYTES, TAG_BYTES, type Transport } from "./noise";

/** An end that speaks another version fails the handshake. */
const PROLOGUE = "deckhand phone 1";

function inPieces(bytes: Uint8Array, size: number, convert: (piece: Uint8Array) => Uint8Array): Uint8Array {
  const length = Math.max(1, Math.ceil(bytes.length / size));
  return concatBytes(
    ...Array.from({ length }, (_, index) => convert(bytes.subarray(index * size, (index + 1) * size))),
  );
}

function unlessForged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** One connection after its handshake. A frame holds as many Noise messages as its JSON needs. */
export class Wire {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  seal(message: object): Uint8Array<ArrayBuffer> {
    const json = utf8ToBytes(JSON.stringify(message));
    return inPieces(json, MAX_MESSAGE_BYTES - TAG_BYTES, (piece) => this.#transport.sending.encrypt(piece)).slice();
  }

  /** Gives the JSON. After a frame that does not open, the connection must end. */
  open(frame: Uint8Array): string | undefined {
    const json = unlessForged(() =>
      inPieces(frame, MAX_MESSAGE_BYTES, (piece) => this.#transport.receiving.decrypt(piece)),
    );
    return json && new TextDecoder().decode(json);
  }
}

function begin(role: "initiator" | "responder", secret: string): Handshake {
  return new Handshake({ role, psk: hexToBytes(secret), prologue: utf8ToBytes(PROLOGUE) });
}

export interface Knock {
  frame: Uint8Array<ArrayBuffer>;
  finish(reply: Uint8Array): Wire | undefined;
}

/** The phone's half of the handshake. */
export function knock(secret: string): Knock {
  const handshake = begin("initiator", secret);
  return {
    frame: handshake.write().slice(),
    finish: (reply) => unlessForged(() => handshake.read(reply)) && new Wire(handshake.split()),
  };
}

export interface Answer {
  secret: string;
  reply: Uint8Array;
  wire: Wire;
}

/**
 * The plugin's half. It tries each secret, so no name of a phone crosses the network. A knock can be replayed: only a
 * frame that then opens on the wire shows that the phone is there.
 */
export function answerKnock(frame: Uint8Array, secrets: string[]): Answer | undefined {
  for (const secret of secrets) {
    const handshake = begin("responder", secret);
    const reply = unlessForged(() => handshake.read(frame) && handshake.write());
    if (reply) return { secret, reply, wire: new Wire(handshake.split()) };
  }
  return undefined;
}
