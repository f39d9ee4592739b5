import type { Data } from "../../shared/objects";
import { canvas } from "../canvas/canvas";
import { game } from "../core/game";
import { Roll } from "../dice/roll";
import type { Actor } from "./actor";
import { Document } from "./document";
import { applyMode, modeOption } from "./message-modes";
import type { User } from "./user";

export interface Speaker {
  scene?: string | null;
  actor?: string | null;
  token?: string | null;
  alias?: string;
}

export class ChatMessage extends Document {
  static override documentName = "ChatMessage" as const;
  declare content: string;
  declare flavor: string;
  declare speaker: Speaker;
  declare whisper: string[];
  declare blind: boolean;
  declare timestamp: number;
  declare rolls: Roll[];

  static getSpeaker({ actor, token, alias }: Data = {}): Speaker {
    if (!actor && !token) token = canvas.tokens?.controlled[0];
    const document = token?.document ?? token ?? actor?.token ?? actor?.getActiveTokens(false, true)[0];
    const speaking = actor ?? document?.actor ?? game.user.character;
    return {
      scene: (document?.parent ?? canvas.scene)?.id ?? null,
      token: document?.id ?? null,
      actor: speaking?.id ?? null,
      alias: alias ?? (document ?? speaking ?? game.user).name,
    };
  }

  static getSpeakerActor({ scene, token, actor }: Speaker): Actor | null {
    return game.scenes.get(scene)?.tokens.get(token)?.actor ?? game.actors.get(actor) ?? null;
  }

  static getWhisperRecipients(name: string): User[] {
    const wanted = name.toLowerCase();
    if (wanted === "players") return game.users.players;
    return game.users.filter((user) =>
      ["gm", "dm"].includes(wanted) ? user.isGM : user.name.toLowerCase() === wanted,
    );
  }

  get author(): User | null {
    return game.users.get(this._source.author) ?? null;
  }

  get isAuthor(): boolean {
    return this.author === game.user;
  }

  get alias(): string {
    return this.speaker.alias ?? this.author?.name ?? "";
  }

  get speakerActor(): Actor | null {
    return ChatMessage.getSpeakerActor(this.speaker);
  }

  get isRoll(): boolean {
    return this.rolls.length > 0;
  }

  /** Everyone sees that a private roll was made, though not its result. */
  override get visible(): boolean {
    return this.isRoll || this.isAuthor || this.isContentVisible;
  }

  get isContentVisible(): boolean {
    return this.whisper.length === 0 || this.whisper.includes(game.userId) || (this.isAuthor && !this.blind);
  }

  override prepareDerivedData(): void {
    this.rolls = this._source.rolls.map((roll: Data | string) =>
      Roll.fromData(typeof roll === "string" ? JSON.parse(roll) : roll),
    );
  }

  override async _preCreate(_data: Data, options: Data): Promise<void> {
    const source = this._source;
    source.author ??= game.userId;
    source.timestamp = Date.now();
    source.whisper = source.whisper.map((user: Data | string) => (typeof user === "string" ? user : user._id));
    if (options[modeOption()]) applyMode(source, options[modeOption()]);
    this.reset();
  }
}
