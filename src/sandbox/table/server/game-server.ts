import * as v from "valibot";
import type { WebSocket } from "ws";
import { CONST } from "../shared/constants";
import type { Data } from "../shared/objects";
import { mayPerform } from "../shared/permissions";
import type { ClientMessage, Operation, ServerMessage, Welcome, World } from "../shared/protocol";
import { isDocumentName, type DocumentName } from "../shared/schema";
import { applyOperation, byId, findSource, targetUuid } from "../shared/world";

type Setup = Pick<Welcome, "generation" | "system" | "modules" | "clientSettings">;

const Sources = v.array(v.looseObject({ _id: v.pipe(v.string(), v.regex(/^\w+$/)) }));
const Message: v.GenericSchema<ClientMessage> = v.variant("type", [
  v.object({
    type: v.literal("operation"),
    requestId: v.string(),
    operation: v.object({
      action: v.picklist(["create", "update", "delete"]),
      documentName: v.custom<DocumentName>(isDocumentName),
      parentUuid: v.nullable(v.string()),
      data: v.array(v.looseObject({})),
      options: v.looseObject({}),
    }),
  }),
  v.object({ type: v.literal("emit"), event: v.string(), args: v.array(v.unknown()) }),
  v.object({ type: v.literal("pause"), paused: v.boolean() }),
  v.object({ type: v.literal("migrated"), world: v.record(v.string(), v.array(v.looseObject({}))) }),
]);

/** Holds the world, checks each write against its user's rights, and tells every client. */
export class GameServer {
  readonly #clients = new Map<WebSocket, string>();
  #migrated = false;
  #paused = false;

  constructor(
    private world: World,
    private readonly setup: Setup,
  ) {}

  join(socket: WebSocket, userId: string): void {
    if (!this.#isActive(userId)) this.#broadcast({ type: "presence", userId, active: true });
    this.#clients.set(socket, userId);
    const state = { world: this.world, migrated: this.#migrated, paused: this.#paused };
    send(socket, { type: "welcome", userId, activeUsers: [...this.#clients.values()], ...this.setup, ...state });

    socket.on("error", () => socket.terminate());
    socket.on("message", (data) => {
      const message = v.safeParse(v.pipe(v.string(), v.parseJson(), Message), String(data));
      if (message.success) this.#receive(message.output, socket, byId(this.world.users, userId) as Data);
      else socket.close(1008, "Unreadable message");
    });
    socket.on("close", () => {
      this.#clients.delete(socket);
      if (!this.#isActive(userId)) this.#broadcast({ type: "presence", userId, active: false });
    });
  }

  #receive(message: ClientMessage, socket: WebSocket, user: Data): void {
    switch (message.type) {
      case "operation":
        try {
          this.#check(message.operation, user);
          applyOperation(this.world, message.operation);
          return this.#broadcast({ ...message, userId: user._id });
        } catch (error) {
          return send(socket, { type: "refused", requestId: message.requestId, reason: (error as Error).message });
        }
      case "emit":
        return this.#broadcast(message, socket);
      case "pause":
        if (user.role < CONST.USER_ROLES.ASSISTANT) return;
        this.#paused = message.paused;
        return this.#broadcast({ ...message, userId: user._id }, socket);
      case "migrated":
        if (!this.#migrated) this.world = message.world;
        this.#migrated = true;
    }
  }

  #check(operation: Operation, user: Data): void {
    const { action, documentName, parentUuid, data } = operation;
    if (!v.is(Sources, data)) throw new Error(`Each ${documentName} needs an alphanumeric _id.`);
    if (parentUuid && !findSource(this.world, parentUuid)) throw new Error(`${parentUuid} does not exist!`);
    for (const entry of data) {
      const exists = findSource(this.world, targetUuid(operation, entry._id)) !== undefined;
      if (exists === (action === "create")) {
        throw new Error(`${documentName} "${entry._id}" ${exists ? "already exists" : "does not exist"}!`);
      }
      if (!mayPerform(this.world, user, operation, entry)) {
        throw new Error(`User ${user.name} lacks permission to ${action} ${documentName} [${entry._id}]`);
      }
    }
  }

  #isActive(userId: string): boolean {
    return [...this.#clients.values()].includes(userId);
  }

  #broadcast(message: ServerMessage, except?: WebSocket): void {
    for (const socket of this.#clients.keys()) if (socket !== except) send(socket, message);
  }
}

function send(socket: WebSocket, message: ServerMessage): void {
  socket.send(JSON.stringify(message));
}
