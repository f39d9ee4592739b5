import { createHash } from "node:crypto";

/** A document's stored data, as Foundry exports it. */
export interface Source {
  _id: string;
  name: string;
  [field: string]: unknown;
}

/** Ids come from names, so that they are the same at every start and a deck's keys can refer to them. */
export const demoId = (name: string): string => createHash("sha256").update(name).digest("hex").slice(0, 16);

export const source = (name: string, fields: object): Source => ({ _id: demoId(name), name, ...fields });
