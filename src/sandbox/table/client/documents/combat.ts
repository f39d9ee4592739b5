import { CONST } from "../../shared/constants";
import type { Data } from "../../shared/objects";
import type { Collection } from "../core/collection";
import { CONFIG } from "../core/config";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import { foundry } from "../core/namespace";
import { Roll } from "../dice/roll";
import type { Actor } from "./actor";
import { ChatMessage } from "./chat-message";
import { Document } from "./document";
import { modeOption } from "./message-modes";
import type { Scene } from "./scene";
import type { TokenDocument } from "./token-document";

export class Combatant extends Document {
  static override documentName = "Combatant" as const;
  declare img: string | null;
  declare actorId: string | null;
  declare tokenId: string | null;
  declare sceneId: string | null;
  declare initiative: number | null;
  declare hidden: boolean;
  declare defeated: boolean;

  get combat(): Combat | null {
    return this.parent as Combat | null;
  }

  get token(): TokenDocument | null {
    return game.scenes.get(this.sceneId)?.tokens.get(this.tokenId) ?? null;
  }

  get actor(): Actor | null {
    return this.token?.actor ?? game.actors.get(this.actorId) ?? null;
  }

  get isNPC(): boolean {
    return !this.actor || !this.hasPlayerOwner;
  }

  get isDefeated(): boolean {
    return this.defeated || this.actor?.statuses.has(CONFIG.specialStatusEffects.DEFEATED) === true;
  }

  override get visible(): boolean {
    return this.isOwner || !this.hidden;
  }

  override prepareDerivedData(): void {
    this.name ||= this.token?.name ?? this.actor?.name ?? "Unknown Combatant";
    this.img ||= this.token?.texture.src ?? this.actor?.img ?? CONST.DEFAULT_TOKEN;
  }

  getInitiativeRoll(formula?: string | null): Roll {
    const fallback = CONFIG.Combat.initiative.formula || game.system.initiative || "1d20";
    return new Roll(formula || fallback, this.actor?.getRollData());
  }

  async rollInitiative(formula?: string): Promise<this | undefined> {
    return this.update({ initiative: (await this.getInitiativeRoll(formula).evaluate()).total });
  }
}

export class Combat extends Document {
  static override documentName = "Combat" as const;
  declare active: boolean;
  declare round: number;
  declare turn: number | null;
  declare combatants: Collection<Combatant>;
  declare turns: Combatant[];
  declare current: Data;
  declare previous: Data;

  get scene(): Scene | null {
    return game.scenes.get(this._source.scene) ?? null;
  }

  get started(): boolean {
    return this.round > 0;
  }

  get isActive(): boolean {
    return game.combats.active === this;
  }

  get combatant(): Combatant | undefined {
    return this.turn === null ? undefined : this.turns[this.turn];
  }

  get nextCombatant(): Combatant | undefined {
    return this.turns[((this.turn ?? -1) + 1) % this.turns.length];
  }

  override get visible(): boolean {
    return true;
  }

  override prepareDerivedData(): void {
    const initiative = (combatant: Combatant): number => combatant.initiative ?? -Infinity;
    this.turns = this.combatants.contents.sort((a, b) => initiative(b) - initiative(a) || (a.id > b.id ? 1 : -1));
    if (this.turn !== null) this.turn = Math.max(0, Math.min(this.turn, this.turns.length - 1));
    const { round, turn, combatant } = this;
    const current = { round, turn, combatantId: combatant?.id ?? null, tokenId: combatant?.tokenId ?? null };
    if (round !== this.current?.round || turn !== this.current.turn) this.previous = this.current;
    this.current = current;
  }

  getCombatantsByToken(token: TokenDocument | string): Combatant[] {
    return this.combatants.filter(({ tokenId }) => tokenId === (typeof token === "string" ? token : token.id));
  }

  getCombatantsByActor(actor: Actor): Combatant[] {
    return actor.token ? this.getCombatantsByToken(actor.token) : this.combatants.filter((c) => c.actorId === actor.id);
  }

  async activate(): Promise<this> {
    await Combat.updateDocuments(game.combats.map((combat) => ({ _id: combat.id, active: combat === this })));
    return this;
  }

  startCombat(): Promise<this> {
    return this.#goTo("combatStart", 1, 0, 1);
  }

  nextTurn(): Promise<this> {
    const turn = (this.turn ?? -1) + 1;
    if (!this.started || turn >= this.turns.length) return this.nextRound();
    return this.#goTo("combatTurn", this.round, turn, 1);
  }

  previousTurn(): Promise<this> {
    return this.turn ? this.#goTo("combatTurn", this.round, this.turn - 1, -1) : this.previousRound();
  }

  nextRound(): Promise<this> {
    return this.#goTo("combatRound", this.round + 1, this.turns.length > 0 ? 0 : null, 1);
  }

  async previousRound(): Promise<this> {
    if (!this.started) return this;
    const turn = this.round > 1 && this.turns.length > 0 ? this.turns.length - 1 : null;
    return this.#goTo("combatRound", this.round - 1, turn, -1);
  }

  /** Asks first. */
  async endCombat(): Promise<this> {
    const content = "<p>End this encounter and empty the turn tracker?</p>";
    const yes = { callback: () => this.delete() };
    await foundry.applications.api.DialogV2.confirm({ window: { title: "COMBAT.EndTitle" }, content, yes });
    return this;
  }

  async setInitiative(id: string, initiative: number): Promise<void> {
    await this.combatants.get(id, { strict: true })?.update({ initiative });
  }

  async rollInitiative(
    ids: string | string[],
    { formula, updateTurn = true, messageOptions }: Data = {},
  ): Promise<this> {
    const acting = this.combatant;
    for (const combatant of [ids].flat().map((id) => this.combatants.get(id))) {
      if (!combatant?.isOwner) continue;
      const roll = await combatant.getInitiativeRoll(formula).evaluate();
      await combatant.update({ initiative: roll.total });
      const speaker = ChatMessage.getSpeaker({ actor: combatant.actor, token: combatant.token, alias: combatant.name });
      const secret = { rollMode: "gmroll", messageMode: "gm" }[modeOption()];
      const message = { speaker, flavor: "Initiative", flags: { core: { initiativeRoll: true } }, ...messageOptions };
      await roll.toMessage(message, combatant.hidden ? { [modeOption()]: secret } : {});
    }
    if (updateTurn && acting) await this.update({ turn: this.turns.indexOf(acting) });
    return this;
  }

  rollAll(options?: Data): Promise<this> {
    return this.#rollUnrolled(this.turns, options);
  }

  rollNPC(options?: Data): Promise<this> {
    return this.#rollUnrolled(
      this.turns.filter((combatant) => combatant.isNPC),
      options,
    );
  }

  async resetAll(): Promise<this> {
    await this.updateEmbeddedDocuments(
      "Combatant",
      this.turns.map(({ id }) => ({ _id: id, initiative: null })),
    );
    return this;
  }

  override _onUpdate(changes: Data): void {
    if ("round" in changes || "turn" in changes) Hooks.callAll("combatTurnChange", this, this.previous, this.current);
  }

  #rollUnrolled(combatants: Combatant[], options?: Data): Promise<this> {
    return this.rollInitiative(
      combatants.filter(({ initiative }) => initiative === null).map(({ id }) => id),
      options,
    );
  }

  /** These hooks fire on the caller alone, before the write. */
  async #goTo(hook: string, round: number, turn: number | null, direction: number): Promise<this> {
    const [changes, options] = [{ round, turn }, { direction }];
    Hooks.callAll(hook, this, changes, options);
    await this.update(changes, options);
    return this;
  }
}
