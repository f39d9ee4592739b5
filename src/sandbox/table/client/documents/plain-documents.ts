// Documents with little behaviour of their own.
import type { Data } from "../../shared/objects";
import type { Collection } from "../core/collection";
import { game } from "../core/game";
import { Document } from "./document";

export class Folder extends Document {
  static override documentName = "Folder" as const;

  get contents(): Document[] {
    return game.collections.get(this._source.type)?.filter((document) => document.folder === this) ?? [];
  }
}

export class JournalEntryPage extends Document {
  static override documentName = "JournalEntryPage" as const;
  declare text: { content: string };
}

export class JournalEntry extends Document {
  static override documentName = "JournalEntry" as const;
  declare pages: Collection<JournalEntryPage>;

  override get visible(): boolean {
    return this.testUserPermission(game.user, "OBSERVER");
  }
}

export class WallDocument extends Document {
  static override documentName = "Wall" as const;
  declare c: [number, number, number, number];
  declare move: number;
  declare sight: number;
  declare door: number;
  declare ds: number;
}

/** From v14. */
export class Level extends Document {
  static override documentName = "Level" as const;
}

export class Setting extends Document {
  static override documentName = "Setting" as const;

  get value(): unknown {
    return JSON.parse(this._source.value);
  }

  override _onCreate(_data: Data, options: Data, userId: string): void {
    game.settings.changed(this._source, options, userId);
  }

  override _onUpdate(_changes: Data, options: Data, userId: string): void {
    game.settings.changed(this._source, options, userId);
  }
}
