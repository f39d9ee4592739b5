import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";

/** One half of the sandbox, served on the shared HTTP port. Each method says whether the request was its own. */
export interface Mount {
  request(request: IncomingMessage, response: ServerResponse, url: URL): Promise<boolean>;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer, url: URL): boolean;
  close(): Promise<void>;
}

export interface TableOptions {
  /** The table installs Deckhand from here, as Foundry would. */
  manifestUrl: string;
  system: string;
  /** The major version of dnd5e. */
  systemVersion?: number;
  foundry: 13 | 14;
  /** Who joins at `/table`; `/table?role=player` or `?role=gm` joins as the other. */
  role: "gm" | "player";
  /** Redirects each request for a module's file to a second origin. */
  cdn?: boolean;
  /** The table and all its files are under `/PREFIX/`, and `/table` leads there. */
  routePrefix?: string;
  /** Exported actors, placed as tokens. With none, the table opens on the demo encounter. */
  actorFiles: string[];
  /** Under pf2e or sf2e, adds a caster with this many spells. */
  spells?: number;
  modules: { folder: string; active: boolean }[];
  /** `namespace.key` to value: client settings that a browser starts with, unless it has its own. */
  clientSettings: Record<string, unknown>;
}
