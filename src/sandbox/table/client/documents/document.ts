import { CONST } from "../../shared/constants";
import { deepClone, expandObject, getProperty, mergeObject, type Data, type Loose } from "../../shared/objects";
import { ownershipLevel } from "../../shared/permissions";
import { completeSource, embeddedIn, SCHEMAS, type DocumentName } from "../../shared/schema";
import { applyChanges } from "../../shared/world";
import type { Collection } from "../core/collection";
import { CONFIG } from "../core/config";
import { session } from "../core/session";
import { game } from "../core/game";
import { sheetFor } from "../ui/sheets";
import { DocumentCollection } from "./document-collection";
import { createDocuments, deleteDocuments, updateDocuments } from "./requests";
import type { User } from "./user";

export interface DocumentContext {
  parent?: Document | null;
  /** The data is a source held by the world: it is used as it is, and whoever holds it prepares the document. */
  stored?: boolean;
}

type Level = keyof typeof CONST.DOCUMENT_OWNERSHIP_LEVELS;

/**
 * `_source` is what is stored. Every other field is copied from it and prepared again at each change.
 * Subclasses `declare` their fields, since initialisers would run after the constructor has filled them.
 */
export class Document {
  declare static documentName: DocumentName;
  declare _source: Data;
  declare readonly parent: Document | null;
  declare readonly apps: Data;
  declare _id: string;
  declare name: string;
  declare flags: Data;
  declare ownership: Data;
  declare sort: number;

  constructor(data: Data = {}, { parent = null, stored = false }: DocumentContext = {}) {
    const source = stored ? data : migrateSource(this.documentName, completeSource(this.documentName, data));
    Object.defineProperties(this, {
      _source: { value: source, writable: true },
      parent: { value: parent },
      apps: { value: {} },
    });
    for (const [name, field] of embeddedIn(this.documentName)) {
      Object.defineProperty(this, field, { value: new DocumentCollection(name, this), enumerable: true });
    }
    if (stored) this._initialize();
    else this.reset();
  }

  /** Brings an older source up to date, in place. Embedded documents are migrated by their own classes. */
  static migrateData(source: Data): Data {
    return source;
  }

  static get implementation(): Loose {
    return CONFIG[this.documentName].documentClass;
  }

  static async create(data: Data | Data[], options: Data = {}): Promise<Loose> {
    const created = await this.createDocuments([data].flat(), options);
    return Array.isArray(data) ? created : created[0];
  }

  static createDocuments(data: Data[], options: Data = {}): Promise<Loose[]> {
    return createDocuments(this.documentName, data, options);
  }

  static updateDocuments(updates: Data[], options: Data = {}): Promise<Loose[]> {
    return updateDocuments(this.documentName, updates, options);
  }

  static deleteDocuments(ids: string[], options: Data = {}): Promise<Loose[]> {
    return deleteDocuments(this.documentName, ids, options);
  }

  get documentName(): DocumentName {
    return (this.constructor as typeof Document).documentName;
  }

  get id(): string {
    return this._source._id;
  }

  get uuid(): string {
    return [this.parent?.uuid, this.documentName, this.id].filter(Boolean).join(".");
  }

  get link(): string {
    return `@UUID[${this.uuid}]{${this.name}}`;
  }

  get pack(): null {
    return null;
  }

  get folder(): Document | null {
    return game.folders.get(this._source.folder) ?? null;
  }

  get isEmbedded(): boolean {
    return this.parent !== null;
  }

  get sheet(): Loose {
    return sheetFor(this as Loose);
  }

  get permission(): number {
    return this.getUserLevel(game.user);
  }

  get isOwner(): boolean {
    return this.testUserPermission(game.user, "OWNER");
  }

  get limited(): boolean {
    return this.testUserPermission(game.user, "LIMITED", { exact: true });
  }

  get visible(): boolean {
    return this.testUserPermission(game.user, "LIMITED");
  }

  get hasPlayerOwner(): boolean {
    return game.users.some((user) => !user.isGM && this.testUserPermission(user, "OWNER"));
  }

  getUserLevel(user: User = game.user): number {
    return ownershipLevel(session.world, user._source, this.uuid);
  }

  testUserPermission(user: User, permission: Level | number, { exact = false } = {}): boolean {
    const wanted = typeof permission === "string" ? CONST.DOCUMENT_OWNERSHIP_LEVELS[permission] : permission;
    return exact ? this.getUserLevel(user) === wanted : this.getUserLevel(user) >= wanted;
  }

  canUserModify(user: User, action: "create" | "update" | "delete", data: Data = {}): boolean {
    return session.permits(user._source, action, this, action === "create" ? this._source : data);
  }

  /** Discards prepared data and prepares it again from the source. */
  reset(): void {
    this._initialize();
    this._safePrepareData();
  }

  _initialize(): void {
    const fields = this as Data;
    const embedded = new Set(embeddedIn(this.documentName).map(([, field]) => field));
    for (const [field, value] of Object.entries(this._source)) {
      if (embedded.has(field)) fields[field].sync(value, { initialize: true });
      // A field that the class has a getter for, such as a reference to another document, stays in the source.
      else if (!(field in Object.getPrototypeOf(this)) && field !== "parent") fields[field] = deepClone(value);
    }
  }

  _safePrepareData(): void {
    try {
      this.prepareData();
    } catch (error) {
      console.error(`Failed data preparation for ${this.uuid}.`, error);
    }
  }

  prepareData(): void {
    this.prepareBaseData();
    this.prepareEmbeddedDocuments();
    this.prepareDerivedData();
  }

  prepareBaseData(): void {}

  prepareEmbeddedDocuments(): void {
    for (const [name] of embeddedIn(this.documentName)) {
      for (const child of this.getEmbeddedCollection(name)) child._safePrepareData();
    }
  }

  prepareDerivedData(): void {}

  // Only on the client that asked; `false` cancels.
  async _preCreate(_data: Data, _options: Data, _user: User): Promise<unknown> {
    return undefined;
  }

  async _preUpdate(_changes: Data, _options: Data, _user: User): Promise<unknown> {
    return undefined;
  }

  async _preDelete(_options: Data, _user: User): Promise<unknown> {
    return undefined;
  }

  // On every client, before the hook.
  _onCreate(_data: Data, _options: Data, _userId: string): void {}
  _onUpdate(_changes: Data, _options: Data, _userId: string): void {}
  _onDelete(_options: Data, _userId: string): void {}

  /** Resolves undefined when nothing changed or a hook vetoed it. */
  async update(changes: Data = {}, options: Data = {}): Promise<this | undefined> {
    const updates = [{ ...changes, _id: this.id }];
    return (await updateDocuments(this.documentName, updates, { ...options, parent: this.parent })).length > 0
      ? this
      : undefined;
  }

  async delete(options: Data = {}): Promise<this | undefined> {
    return (await deleteDocuments(this.documentName, [this.id], { ...options, parent: this.parent })).length > 0
      ? this
      : undefined;
  }

  /** Changes this client's copy alone. */
  updateSource(changes: Data): Data {
    applyChanges(this.documentName, this._source, expandObject(changes));
    this.reset();
    return changes;
  }

  clone(changes: Data = {}, { keepId = false } = {}): this {
    const source = mergeObject(this.toObject(), { ...changes, _id: keepId ? this.id : null });
    return new CONFIG[this.documentName].documentClass(source, { parent: this.parent });
  }

  toObject(): Data {
    return deepClone(this._source);
  }

  toJSON(): Data {
    return this.toObject();
  }

  getEmbeddedCollection(name: string): Collection<Loose> {
    const [, field] = embeddedIn(this.documentName).find((names) => names.includes(name)) ?? [];
    if (!field) throw new Error(`${name} is not a valid embedded Document within the ${this.documentName} Document`);
    return (this as Data)[field];
  }

  getEmbeddedDocument(name: string, id: string): Loose {
    return this.getEmbeddedCollection(name).get(id);
  }

  createEmbeddedDocuments(name: DocumentName, data: Data[], options: Data = {}): Promise<Loose[]> {
    return createDocuments(name, data, { ...options, parent: this });
  }

  updateEmbeddedDocuments(name: DocumentName, updates: Data[], options: Data = {}): Promise<Loose[]> {
    return updateDocuments(name, updates, { ...options, parent: this });
  }

  deleteEmbeddedDocuments(name: DocumentName, ids: string[], options: Data = {}): Promise<Loose[]> {
    return deleteDocuments(name, ids, { ...options, parent: this });
  }

  getFlag(scope: string, key: string): Loose {
    return getProperty(this.flags[checkedScope(scope)], key);
  }

  async setFlag(scope: string, key: string, value: unknown): Promise<this | undefined> {
    return this.update({ flags: { [checkedScope(scope)]: { [key]: value } } });
  }

  async unsetFlag(scope: string, key: string): Promise<this | undefined> {
    return this.update({ [`flags.${checkedScope(scope)}.${key.replace(/[^.]+$/, "-=$&")}`]: null });
  }
}

function checkedScope(scope: string): string {
  if (CONFIG.DatabaseBackend.getFlagScopes().includes(scope)) return scope;
  throw new Error(`Flag scope "${scope}" is not valid or not currently active`);
}

/** Runs the configured classes' migrations over a source and its embedded sources, in place. */
export function migrateSource(name: DocumentName, source: Data): Data {
  Object.assign(source, CONFIG[name].documentClass.migrateData(source));
  for (const [child] of embeddedIn(name)) {
    for (const inner of source[SCHEMAS[child].collection]) migrateSource(child, inner);
  }
  return source;
}
