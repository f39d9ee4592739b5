/* eslint-disable @typescript-eslint/no-extraneous-class -- adapters may extend these, so they must be classes */
import { compareNames } from "../../base/names";
import { MODULE_ID } from "../../../link/names";
import { notify } from "../../base/notify";
import { actingTokens } from "./selection";

/** Adapters read and write settings under Token Action HUD Core's id, both directly and through `Utils`. */
export const CORE_ID = "token-action-hud-core";

const NO_IMAGE = "icons/svg/mystery-man.svg";

/** Foundry takes any names here; its types know only those declared to them. */
export interface OpenSettings {
  settings: { has(id: string): boolean };
  register(scope: string, key: string, config: object): void;
  get(scope: string, key: string): unknown;
  set(scope: string, key: string, value: unknown): Promise<unknown>;
}

interface OpenFlags {
  getFlag(scope: string, key: string): unknown;
  setFlag(scope: string, key: string, value: unknown): Promise<unknown>;
  unsetFlag(scope: string, key: string): Promise<unknown>;
}

export const openSettings = (): OpenSettings => game.settings as OpenSettings;
const userFlags = (): OpenFlags => game.user as OpenFlags;
const hasSetting = (key: string): boolean => openSettings().settings.has(`${CORE_ID}.${key}`);

export class Utils {
  static i18n(key: string): string {
    return game.i18n.localize(key);
  }

  static capitalize(text: string): string {
    return text.replace(/\S+/g, (word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  }

  /** With its sign, as in "+2". */
  static getModifier(value?: number | null): string {
    if (!value && value !== 0) return "";
    return value >= 0 ? `+${value}` : String(value);
  }

  static deepClone<T>(original: T, options?: { strict?: boolean }): T {
    return foundry.utils.deepClone(original, options);
  }

  static checkAllow(role: number, leastRole = Number(Utils.getSetting("allow", 1))): boolean {
    return role >= leastRole;
  }

  static getActor(actorId: string, tokenId?: string): Actor.Implementation | undefined {
    return (tokenId ? Utils.getToken(tokenId)?.actor : undefined) ?? game.actors.get(actorId);
  }

  static getToken(tokenId: string): Token.Implementation | undefined {
    return canvas?.tokens?.placeables.find(({ id }) => id === tokenId);
  }

  static getItem(actor: Actor.Implementation, itemId: string): Item.Implementation | undefined {
    return actor.items.get(itemId);
  }

  static getStatusEffect(actor: Actor.Implementation, statusId: string): ActiveEffect.Implementation | undefined {
    return actor.effects.find(({ statuses }) => statuses.has(statusId));
  }

  /** Empty for Foundry's placeholder and for any of `defaultImages`. */
  static getImage(
    entity?: string | { img?: string | null; icon?: string } | null,
    defaultImages: string[] = [],
  ): string {
    const image = typeof entity === "string" ? entity : (entity?.img ?? entity?.icon ?? "");
    return [NO_IMAGE, ...defaultImages].includes(image) ? "" : image;
  }

  /** The tokens that the current build or click is for, selected or not. */
  static getControlledTokens(): Token.Implementation[] {
    return actingTokens();
  }

  static getFirstControlledToken(): Token.Implementation | undefined {
    return actingTokens()[0];
  }

  static getControlledActors(): Actor.Implementation[] {
    return actingTokens().flatMap(({ actor }) => actor ?? []);
  }

  static sortItems<K, V extends { sort?: number }>(items: { entries(): Iterable<[K, V]> }): Map<K, V> {
    return new Map([...items.entries()].sort(([, a], [, b]) => (a.sort ?? 0) - (b.sort ?? 0)));
  }

  static sortItemsByName<K, V extends { name?: string }>(items: { entries(): Iterable<[K, V]> }): Map<K, V> {
    return new Map([...items.entries()].sort(([, a], [, b]) => compareNames(a.name ?? "", b.name ?? "")));
  }

  static isGmActive(): boolean {
    return game.users.some(({ isGM, active }) => isGM && active);
  }

  static isModuleActive(moduleId: string): boolean {
    return game.modules.get(moduleId)?.active ?? false;
  }

  static getModuleTitle(moduleId: string): string {
    return game.modules.get(moduleId)?.title ?? "";
  }

  static getModuleVersion(moduleId: string): string {
    return game.modules.get(moduleId)?.version ?? "";
  }

  static getSetting(key: string, fallback: unknown = null): unknown {
    return hasSetting(key) ? openSettings().get(CORE_ID, key) : fallback;
  }

  static async setSetting(key: string, value: unknown): Promise<void> {
    if (hasSetting(key)) await openSettings().set(CORE_ID, key, value);
  }

  // Foundry refuses flags under the id of a module that is not active, so these are kept under ours.
  static getUserFlag(key: string): unknown {
    return userFlags().getFlag(MODULE_ID, `adapter.${key}`);
  }

  static async setUserFlag(key: string, value: unknown): Promise<void> {
    await userFlags().setFlag(MODULE_ID, `adapter.${key}`, value);
  }

  static async unsetUserFlag(key: string): Promise<void> {
    await userFlags().unsetFlag(MODULE_ID, `adapter.${key}`);
  }
}

export class Logger {
  static info(message: unknown, shouldNotify = false): void {
    if (shouldNotify === true) notify("info", String(message));
    else console.info("Deckhand adapter |", message);
  }

  static error(message: unknown, shouldNotify = false): void {
    if (shouldNotify === true) notify("error", String(message));
    else console.error("Deckhand adapter |", message);
  }

  /** Shown at the console's Verbose level. */
  static debug(message: unknown, ...data: unknown[]): void {
    console.debug("Deckhand adapter |", message, ...data);
  }
}
