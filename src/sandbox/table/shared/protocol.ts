import type { Data } from "./objects";
import type { DocumentName } from "./schema";

/** Document sources by the name of their collection. */
export type World = Record<string, Data[]>;

export interface Operation {
  action: "create" | "update" | "delete";
  documentName: DocumentName;
  parentUuid: string | null;
  /** Whole sources, diffs or bare ids, by action. Each has an `_id`. */
  data: Data[];
  options: Data;
}

export interface Welcome {
  type: "welcome";
  userId: string;
  generation: 13 | 14;
  system: Data;
  modules: { manifest: Data; active: boolean }[];
  world: World;
  migrated: boolean;
  paused: boolean;
  activeUsers: string[];
  clientSettings: Record<string, unknown>;
}

export type ClientMessage =
  | { type: "operation"; requestId: string; operation: Operation }
  | { type: "emit"; event: string; args: unknown[] }
  | { type: "pause"; paused: boolean }
  // The system's migrations run in the browser, so the first client to join hands their result back.
  | { type: "migrated"; world: World };

export type ServerMessage =
  | Welcome
  | { type: "operation"; requestId: string; operation: Operation; userId: string }
  | { type: "refused"; requestId: string; reason: string }
  | { type: "emit"; event: string; args: unknown[] }
  | { type: "pause"; paused: boolean; userId: string }
  | { type: "presence"; userId: string; active: boolean };

export const SOCKET_PATH = "/table/socket";
