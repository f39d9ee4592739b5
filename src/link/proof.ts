// The cryptography of pairing, in plain JavaScript because pages on http have no `crypto.subtle`.
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import * as v from "valibot";

export function hex(bytes: number): v.GenericSchema<string> {
  return v.pipe(v.string(), v.regex(new RegExp(`^[0-9a-f]{${bytes * 2}}$`)));
}

export function randomHex(bytes: number): string {
  return bytesToHex(randomBytes(bytes));
}

function sign(secret: string, ...parts: (string | number)[]): string {
  return bytesToHex(hmac(sha256, hexToBytes(secret), utf8ToBytes(JSON.stringify(["deckhand", ...parts]))));
}

/** Names a pairing without revealing its secret. */
export function pairingId(secret: string): string {
  return sign(secret, "id").slice(0, 32);
}

/** What a proof is bound to. With the port in it, a program on another port cannot pass proofs along. */
export interface Challenge {
  origin: string;
  port: number;
  moduleNonce: string;
  pluginNonce: string;
}

type Prover = "module" | "plugin";

export function prove(secret: string, prover: Prover, { origin, port, moduleNonce, pluginNonce }: Challenge): string {
  return sign(secret, prover, origin, port, moduleNonce, pluginNonce);
}

/** Takes the same time wherever the proof is wrong. */
export function verify(proof: string, secret: string, prover: Prover, challenge: Challenge): boolean {
  const expected = prove(secret, prover, challenge);
  let difference = proof.length ^ expected.length;
  for (let i = 0; i < expected.length; i++) difference |= proof.charCodeAt(i) ^ expected.charCodeAt(i);
  return difference === 0;
}
