import type { Data } from "../../shared/objects";
import type { Collection } from "../core/collection";
import type { ActiveEffect } from "./active-effect";
import type { Actor } from "./actor";
import { Document } from "./document";

export class Item extends Document {
  static override documentName = "Item" as const;
  declare type: string;
  declare img: string;
  declare system: Data;
  declare effects: Collection<ActiveEffect>;

  get actor(): Actor | null {
    return this.parent as Actor | null;
  }

  get isOwned(): boolean {
    return this.parent !== null;
  }

  get thumbnail(): string {
    return this.img;
  }

  get transferredEffects(): ActiveEffect[] {
    return this.effects.filter((effect) => effect.transfer);
  }

  getRollData(): Data {
    return this.system;
  }
}
