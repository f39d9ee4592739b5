// Noise_NNpsk0_25519_ChaChaPoly_SHA256 (noiseprotocol.org, revision 34), in plain JavaScript because a page on http has
// no `crypto.subtle`. Names follow the specification. Whatever cannot be authenticated throws.
//   -> psk, e
//   <- e, ee
import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { x25519 } from "@noble/curves/ed25519.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";

const PROTOCOL_NAME = "Noise_NNpsk0_25519_ChaChaPoly_SHA256";
const KEY_BYTES = 32;
const EMPTY = new Uint8Array();

export const TAG_BYTES = 16;
export const MAX_MESSAGE_BYTES = 65_535;

/** One direction. The nonce counts the messages, so one that is repeated, dropped or out of order does not open. */
export class CipherState {
  readonly #key: Uint8Array;
  #count = 0n;

  constructor(key: Uint8Array) {
    this.#key = key;
  }

  encrypt(plaintext: Uint8Array, associated: Uint8Array = EMPTY): Uint8Array {
    return this.#use("encrypt", plaintext, associated);
  }

  decrypt(ciphertext: Uint8Array, associated: Uint8Array = EMPTY): Uint8Array {
    return this.#use("decrypt", ciphertext, associated);
  }

  #use(way: "encrypt" | "decrypt", input: Uint8Array, associated: Uint8Array): Uint8Array {
    const nonce = new Uint8Array(12);
    new DataView(nonce.buffer).setBigUint64(4, this.#count, true);
    const output = chacha20poly1305(this.#key, nonce, associated)[way](input);
    this.#count++;
    return output;
  }
}

export interface Transport {
  sending: CipherState;
  receiving: CipherState;
}

export interface HandshakeOptions {
  role: "initiator" | "responder";
  psk: Uint8Array;
  prologue: Uint8Array;
  /** Given only to reproduce a test vector. */
  ephemeral?: Uint8Array;
}

/** The initiator writes and then reads, and the responder reads and then writes. Both then split. */
export class Handshake {
  #hash: Uint8Array = sha256(utf8ToBytes(PROTOCOL_NAME));
  #chainingKey = this.#hash;
  #remote: Uint8Array = EMPTY;
  readonly #ephemeral: Uint8Array;
  readonly #isInitiator: boolean;

  constructor({ role, psk, prologue, ephemeral = randomBytes(KEY_BYTES) }: HandshakeOptions) {
    this.#isInitiator = role === "initiator";
    this.#ephemeral = ephemeral;
    this.#mixHash(prologue);
    // MixKeyAndHash. Its third output is a cipher key, which the next token replaces unused.
    this.#mixHash(this.#mixKey(psk));
  }

  get hash(): Uint8Array {
    return this.#hash;
  }

  write(payload: Uint8Array = EMPTY): Uint8Array {
    const own = x25519.getPublicKey(this.#ephemeral);
    const ciphertext = this.#runTokens(own, !this.#isInitiator).encrypt(payload, this.#hash);
    this.#mixHash(ciphertext);
    return concatBytes(own, ciphertext);
  }

  read(message: Uint8Array): Uint8Array {
    this.#remote = Uint8Array.from(message.subarray(0, KEY_BYTES));
    const ciphertext = message.subarray(KEY_BYTES);
    const payload = this.#runTokens(this.#remote, this.#isInitiator).decrypt(ciphertext, this.#hash);
    this.#mixHash(ciphertext);
    return payload;
  }

  split(): Transport {
    const [first, second] = this.#derive(EMPTY);
    const [sending, receiving] = this.#isInitiator ? [first, second] : [second, first];
    return { sending: new CipherState(sending), receiving: new CipherState(receiving) };
  }

  /** `e`, and in the reply `ee`. Gives the cipher for the message's payload. */
  #runTokens(publicKey: Uint8Array, isReply: boolean): CipherState {
    this.#mixHash(publicKey);
    const key = this.#mixKey(publicKey);
    return new CipherState(isReply ? this.#mixKey(x25519.getSharedSecret(this.#ephemeral, this.#remote)) : key);
  }

  #mixHash(data: Uint8Array): void {
    this.#hash = sha256(concatBytes(this.#hash, data));
  }

  #mixKey(material: Uint8Array): Uint8Array {
    const [chainingKey, key] = this.#derive(material);
    this.#chainingKey = chainingKey;
    return key;
  }

  #derive(material: Uint8Array): [Uint8Array, Uint8Array] {
    const output = hkdf(sha256, material, this.#chainingKey, EMPTY, 2 * KEY_BYTES);
    return [output.slice(0, KEY_BYTES), output.slice(KEY_BYTES)];
  }
}
