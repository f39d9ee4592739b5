import { CONST } from "../../shared/constants";
import type { Data } from "../../shared/objects";
import { hasPermission } from "../../shared/permissions";
import { canvas } from "../canvas/canvas";
import type { Token } from "../canvas/token";
import { game } from "../core/game";
import { session } from "../core/session";
import type { Actor } from "./actor";
import { Document } from "./document";
import type { Macro } from "./macro";

const SLOTS_PER_PAGE = 10;

class UserTargets extends Set<Token> {
  get ids(): string[] {
    return [...this].map((token) => token.id);
  }
}

export class User extends Document {
  static override documentName = "User" as const;
  declare role: number;
  declare color: string;
  declare hotbar: Record<number, string>;
  readonly targets = new UserTargets();

  get character(): Actor | null {
    return game.actors.get(this._source.character) ?? null;
  }

  get active(): boolean {
    return session.activeUsers.has(this.id);
  }

  get isGM(): boolean {
    return this.hasRole("ASSISTANT");
  }

  get isActiveGM(): boolean {
    return this === game.users.activeGM;
  }

  get isTrusted(): boolean {
    return this.hasRole("TRUSTED");
  }

  get isSelf(): boolean {
    return this.id === game.userId;
  }

  get viewedScene(): string | null {
    return (this.isSelf ? canvas.scene : game.scenes.active)?.id ?? null;
  }

  hasRole(role: keyof typeof CONST.USER_ROLES | number, { exact = false } = {}): boolean {
    const level = typeof role === "string" ? CONST.USER_ROLES[role] : role;
    return exact ? this.role === level : this.role >= level;
  }

  hasPermission(permission: string): boolean {
    return hasPermission(this._source, permission);
  }

  can(action: string): boolean {
    return action in CONST.USER_PERMISSIONS ? this.hasPermission(action) : this.hasRole(action as "PLAYER");
  }

  getHotbarMacros(page = 1): { slot: number; macro: Macro | null }[] {
    return Array.from({ length: SLOTS_PER_PAGE }, (_, index) => {
      const slot = (page - 1) * SLOTS_PER_PAGE + index + 1;
      return { slot, macro: game.macros.get(this.hotbar[slot]) ?? null };
    });
  }

  assignHotbarMacro(macro: Macro | null, slot: number): Promise<this | undefined> {
    const hotbar: Data = macro ? { [slot]: macro.id } : { [`-=${slot}`]: null };
    return this.update({ hotbar });
  }
}
