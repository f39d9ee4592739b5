import { expandObject, getProperty, type Data, type Loose } from "../../shared/objects";
import { tokenSource } from "../../shared/schema";
import { canvas } from "../canvas/canvas";
import type { Collection } from "../core/collection";
import { CONFIG, findStatusEffect } from "../core/config";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import { ActiveEffect } from "./active-effect";
import { Document } from "./document";
import type { Item } from "./item";
import type { TokenDocument } from "./token-document";

export class Actor extends Document {
  static override documentName = "Actor" as const;
  declare type: string;
  declare img: string;
  declare system: Data;
  declare prototypeToken: Data;
  declare items: Collection<Item>;
  declare effects: Collection<ActiveEffect>;
  declare statuses: Set<string>;
  /** What effects changed in the last preparation. */
  declare overrides: Data;

  get isToken(): boolean {
    return this.parent !== null;
  }

  /** Only an unlinked token's actor has one. */
  get token(): TokenDocument | null {
    return this.parent as TokenDocument | null;
  }

  get thumbnail(): string {
    return this.img;
  }

  get inCombat(): boolean {
    return Boolean(game.combat?.getCombatantsByActor(this).length);
  }

  get itemTypes(): Record<string, Item[]> {
    const types: Record<string, Item[]> = {};
    for (const type of Object.keys(game.system.documentTypes?.Item ?? {})) types[type] = [];
    for (const item of this.items) (types[item.type] ??= []).push(item);
    return types;
  }

  get appliedEffects(): ActiveEffect[] {
    return [...this.allApplicableEffects()].filter((effect) => effect.active);
  }

  get temporaryEffects(): ActiveEffect[] {
    return this.appliedEffects.filter((effect) => effect.isTemporary);
  }

  *allApplicableEffects(): Generator<ActiveEffect> {
    yield* this.effects;
    for (const item of this.items) yield* item.transferredEffects;
  }

  override _initialize(): void {
    super._initialize();
    this.statuses = new Set();
    this.overrides = {};
    Object.defineProperties(this.prototypeToken, {
      actor: { value: this, configurable: true },
      getBarAttribute: { value: CONFIG.Token.documentClass.prototype.getBarAttribute, configurable: true },
    });
  }

  override prepareEmbeddedDocuments(): void {
    super.prepareEmbeddedDocuments();
    this.applyActiveEffects();
  }

  applyActiveEffects(): void {
    const effects = this.appliedEffects;
    this.statuses = new Set(effects.flatMap((effect) => [...effect.statuses]));
    const changes = effects.flatMap((effect) => effect.changes.map((change) => ({ effect, change })));
    changes.sort((a, b) => ActiveEffect.priorityOf(a.change) - ActiveEffect.priorityOf(b.change));
    const overrides: Data = {};
    for (const { effect, change } of changes) if (change.key) Object.assign(overrides, effect.apply(this, change));
    this.overrides = expandObject(overrides);
  }

  getRollData(): Data {
    return this.system;
  }

  /** Gives the new effect, true if it was there already, false if removed, undefined if it was absent already. */
  async toggleStatusEffect(
    statusId: string,
    { active, overlay = false }: { active?: boolean; overlay?: boolean } = {},
  ): Promise<ActiveEffect | boolean | undefined> {
    const status = findStatusEffect(statusId);
    if (!status) throw new Error(`Invalid status ID "${statusId}" provided to Actor#toggleStatusEffect`);
    const existing = this.effects.filter((effect) =>
      status._id ? effect.id === status._id : effect.statuses.size === 1 && effect.statuses.has(statusId),
    );
    if (existing.length > 0) {
      if (active) return true;
      await this.deleteEmbeddedDocuments(
        "ActiveEffect",
        existing.map((effect) => effect.id),
      );
      return false;
    }
    if (active === false) return undefined;
    const effect = await ActiveEffect.implementation.fromStatusEffect(statusId);
    if (overlay) effect.updateSource({ "flags.core.overlay": true });
    return ActiveEffect.create(effect.toObject(), { parent: this, keepId: true });
  }

  async modifyTokenAttribute(
    attribute: string,
    value: number,
    isDelta = false,
    isBar = true,
  ): Promise<this | undefined> {
    const held = getProperty(this.system, attribute);
    const current = isBar ? held.value : held;
    const wanted = isDelta ? current + value : value;
    if (wanted === current) return this;
    const updates = isBar
      ? { [`system.${attribute}.value`]: Math.min(Math.max(wanted, 0), held.max) }
      : { [`system.${attribute}`]: wanted };
    const allowed = Hooks.call("modifyTokenAttribute", { attribute, value, isDelta, isBar }, updates, this);
    return allowed ? this.update(updates) : this;
  }

  getDependentTokens({ linked = false } = {}): TokenDocument[] {
    if (this.token) return [this.token];
    const tokens = game.scenes.contents.flatMap((scene) => scene.tokens.contents);
    return tokens.filter((token) => token.actorId === this.id && (token.actorLink || !linked));
  }

  /** The actor's tokens on the viewed scene: placeables, or their documents. */
  getActiveTokens(linked = false, document = false): Loose[] {
    const tokens = this.getDependentTokens({ linked }).filter((token) => token.parent === canvas.scene);
    return document ? tokens : tokens.flatMap((token) => token.object ?? []);
  }

  async getTokenImages(): Promise<string[]> {
    const { randomImg, texture } = this.prototypeToken;
    if (!randomImg) return [texture.src];
    const response = await fetch(`table/files.json?${new URLSearchParams({ pattern: texture.src })}`);
    return response.json();
  }

  async getTokenDocument(data: Data = {}, options: Data = {}): Promise<TokenDocument> {
    const images = await this.getTokenImages();
    const src = images[Math.floor(Math.random() * images.length)];
    const source = tokenSource(this._source, game.system, { "texture.src": src, ...data });
    return new CONFIG.Token.documentClass(source, options);
  }

  async rollInitiative({
    createCombatants = false,
    rerollInitiative = false,
    initiativeOptions = {},
  } = {}): Promise<Loose> {
    if (createCombatants) await CONFIG.Token.documentClass.createCombatants(this.getActiveTokens(false, true));
    const combatants = game.combat?.getCombatantsByActor(this) ?? [];
    const ids = combatants.filter(({ initiative }) => rerollInitiative || initiative === null).map(({ id }) => id);
    return (await game.combat?.rollInitiative(ids, initiativeOptions)) ?? null;
  }
}
