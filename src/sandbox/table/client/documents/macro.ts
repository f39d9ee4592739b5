import type { Data } from "../../shared/objects";
import { canvas } from "../canvas/canvas";
import { game } from "../core/game";
import { notify } from "../core/notify";
import { Roll } from "../dice/roll";
import { ChatMessage } from "./chat-message";
import { Document } from "./document";
import type { User } from "./user";

export const AsyncFunction = Object.getPrototypeOf(async () => undefined).constructor;

export class Macro extends Document {
  static override documentName = "Macro" as const;
  declare type: "script" | "chat";
  declare img: string;
  declare command: string;

  get author(): User | null {
    return game.users.get(this._source.author) ?? null;
  }

  get thumbnail(): string {
    return this.img;
  }

  get canExecute(): boolean {
    return this.canUserExecute(game.user);
  }

  canUserExecute(user: User): boolean {
    return this.testUserPermission(user, "LIMITED") && (this.type !== "script" || user.can("MACRO_SCRIPT"));
  }

  execute(scope: Data = {}): Promise<unknown> | undefined {
    if (this.canExecute) return this.type === "script" ? this.#runScript(scope) : this.#runChat(scope);
    notify("warn", `You do not have permission to execute Macro "${this.name}".`);
    return undefined;
  }

  override async _preCreate(): Promise<void> {
    this.updateSource({ author: game.userId });
  }

  #runChat(scope: Data): Promise<unknown> {
    const speaker = scope.speaker ?? ChatMessage.getSpeaker();
    const [, formula, flavor] = /^\/r(?:oll)? ([^#]+)#?(.*)/.exec(this.command) ?? [];
    if (!formula) return ChatMessage.create({ speaker, content: this.command });
    return new Roll(formula.trim(), ChatMessage.getSpeakerActor(speaker)?.getRollData()).toMessage({ speaker, flavor });
  }

  #runScript({ speaker, actor, token, ...scope }: Data): Promise<unknown> {
    if (Object.keys(scope).some((name) => !isNaN(Number(name)))) {
      throw new Error("Illegal numeric Macro parameter passed to execution scope.");
    }
    const { character } = game.user;
    speaker ??= ChatMessage.getSpeaker({ actor, token });
    token ??= canvas.tokens?.get(speaker.token) ?? null;
    actor ??= token?.actor ?? game.actors.get(speaker.actor) ?? null;
    const named = { speaker, actor, token, character, scope, ...scope };
    return new AsyncFunction(...Object.keys(named), `{${this.command}\n}`).apply(this, Object.values(named));
  }
}
