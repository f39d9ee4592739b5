import { canvas } from "../canvas/canvas";
import { game } from "../core/game";
import type { Combat } from "./combat";
import { DocumentCollection } from "./document-collection";
import type { Playlist } from "./playlist";
import type { Scene } from "./scene";
import type { User } from "./user";

export class Users extends DocumentCollection<User> {
  get current(): User {
    return game.user;
  }

  get players(): User[] {
    return this.filter((user) => !user.isGM);
  }

  get activeGM(): User | null {
    return this.find((user) => user.isGM && user.active) ?? null;
  }
}

export class Scenes extends DocumentCollection<Scene> {
  get active(): Scene | undefined {
    return this.find((scene) => scene.active);
  }

  get viewed(): Scene | undefined {
    return canvas.scene ?? undefined;
  }

  get current(): Scene | undefined {
    return this.viewed ?? this.active;
  }

  /** Fetches the scene's background. The table does not pass the request on to other clients. */
  async preload(sceneId: string): Promise<void> {
    const src = this.get(sceneId, { strict: true })?.background.src;
    if (src) await fetch(src);
  }
}

export class Combats extends DocumentCollection<Combat> {
  /** Those of the current scene, and those tied to none. */
  get combats(): Combat[] {
    return this.filter((combat) => !combat.scene || combat.scene === game.scenes.current);
  }

  get active(): Combat | undefined {
    return this.combats.findLast((combat) => combat.active);
  }

  get viewed(): Combat | null {
    return this.active ?? this.combats[0] ?? null;
  }
}

export class Playlists extends DocumentCollection<Playlist> {
  get playing(): Playlist[] {
    return this.filter((playlist) => playlist.playing);
  }
}
