import type { Data, Loose } from "../../shared/objects";
import type { Actor } from "../documents/actor";
import type { ChatMessage } from "../documents/chat-message";
import type { Combat } from "../documents/combat";
import type { Document } from "../documents/document";
import { DocumentCollection } from "../documents/document-collection";
import type { Item } from "../documents/item";
import type { JournalEntry } from "../documents/plain-documents";
import type { Macro } from "../documents/macro";
import type { RollTable } from "../documents/roll-table";
import type { User } from "../documents/user";
import { Combats, Playlists, Scenes, Users } from "../documents/world-collections";
import { GameAudio } from "./audio";
import { Collection } from "./collection";
import { Hooks } from "./hooks";
import { Localization } from "./i18n";
import { ClientKeybindings, KeyboardManager } from "./keyboard";
import { session } from "./session";
import { ClientSettings } from "./settings";
import { GameTime } from "./time";

export class Game {
  ready = false;
  readonly view = "game";
  userId = "";
  release = { generation: 14, build: 0, version: "" };
  system: Data = {};
  readonly world = { id: "sandbox", title: "Sandbox" };
  readonly data: Data = { paused: false };
  readonly modules = new Collection<Data>();
  readonly packs = new Collection<Loose>();
  readonly i18n = new Localization();
  readonly settings = new ClientSettings();
  readonly keybindings = new ClientKeybindings();
  readonly keyboard = new KeyboardManager();
  readonly audio = new GameAudio();
  readonly time = new GameTime();
  readonly socket = session.socket;

  readonly users = new Users("User");
  readonly folders = new DocumentCollection("Folder");
  readonly actors = new DocumentCollection<Actor>("Actor");
  readonly items = new DocumentCollection<Item>("Item");
  readonly scenes = new Scenes("Scene");
  readonly combats = new Combats("Combat");
  readonly macros = new DocumentCollection<Macro>("Macro");
  readonly playlists = new Playlists("Playlist");
  readonly tables = new DocumentCollection<RollTable>("RollTable");
  readonly journal = new DocumentCollection<JournalEntry>("JournalEntry");
  readonly messages = new DocumentCollection<ChatMessage>("ChatMessage");

  /** World collections by document name, in the order in which they are prepared. */
  readonly collections: Collection<DocumentCollection<Document>> = new Collection(
    [...Object.values(this), this.settings.stored]
      .filter((member) => member instanceof DocumentCollection)
      .map((collection) => [collection.documentName, collection]),
  );

  get version(): string {
    return this.release.version;
  }

  /** Null during `init`, as in Foundry: documents exist from `setup`. */
  get user(): User {
    return (this.users.get(this.userId) ?? null) as User;
  }

  get combat(): Combat | null {
    return this.combats.viewed;
  }

  get paused(): boolean {
    return this.data.paused;
  }

  /** Local unless a GM passes `broadcast`. */
  togglePause(paused = !this.paused, { broadcast = false, userId = this.userId } = {}): boolean {
    this.data.paused = paused;
    if (broadcast && this.user.isGM) session.send({ type: "pause", paused });
    Hooks.callAll("pauseGame", paused, { broadcast, userId });
    return paused;
  }
}

export const game = new Game();
