import { CONFIG } from "../core/config";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import type { TokenDocument } from "../documents/token-document";
import type { Token } from "./token";

const FRAME_MS = 16;

/** `canvas.tokens`. */
export class TokenLayer {
  readonly objects = new Map<string, Token>();
  readonly controlledObjects = new Map<string, Token>();

  /** False while the user works on another layer, such as the walls. */
  active = true;
  #isSightStale = false;

  get placeables(): Token[] {
    return [...this.objects.values()];
  }

  get controlled(): Token[] {
    return [...this.controlledObjects.values()];
  }

  get ownedTokens(): Token[] {
    return this.placeables.filter((token) => token.actor?.isOwner);
  }

  get hover(): Token | null {
    return this.placeables.find((token) => token.hover) ?? null;
  }

  get(id: string): Token | undefined {
    return this.objects.get(id);
  }

  activate(): this {
    if (this.active) return this;
    this.active = true;
    Hooks.callAll("activateTokenLayer", this);
    return this;
  }

  deactivate(): this {
    this.active = false;
    this.releaseAll();
    return this;
  }

  createObject(document: TokenDocument): Token {
    const token: Token = new CONFIG.Token.objectClass(document, this);
    this.objects.set(token.id, token);
    Hooks.callAll("drawToken", token);
    return token.refresh();
  }

  /** Foundry works out what is visible on a later frame, once for all that has changed until then. */
  refreshSight(): void {
    if (this.#isSightStale) return;
    this.#isSightStale = true;
    setTimeout(() => {
      this.#isSightStale = false;
      Hooks.callAll("sightRefresh");
    }, FRAME_MS);
  }

  controlAll(): Token[] {
    for (const token of this.placeables) token.control({ releaseOthers: false });
    return this.controlled;
  }

  releaseAll(): number {
    return this.controlled.filter((token) => token.release()).length;
  }

  setTargets(ids: Iterable<string>, { mode = "replace" } = {}): void {
    const named = new Set(ids);
    for (const token of this.placeables) {
      if (named.has(token.id)) token.setTarget(mode !== "release", { releaseOthers: false });
      else if (mode === "replace" && game.user.targets.has(token)) token.setTarget(false, { releaseOthers: false });
    }
  }
}
