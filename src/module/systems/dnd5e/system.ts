// The parts of dnd5e that this adapter uses, as they are in 5.3.3 and 6.x. Every cast to them is in this file.

export interface Pool {
  value: number;
  /** Blank for an item without limited uses. */
  max?: number | "" | null;
}

export interface Uses extends Pool {
  spent?: number;
  recovery?: { period: string; formula?: string }[];
  rollRecharge?(): Promise<unknown>;
}

/** Without pact magic, `pact` has neither `max` nor `level`. */
export interface SpellSlot extends Pool {
  level?: number;
  /** The method of spellcasting that gives it. */
  type?: string;
  label?: string;
}

export interface RollConfig {
  /** The system reads its modifier keys from this, and throws if it has no DOM target. */
  event?: Event;
  /** Never `false`, which would erase the advantage that a skill has of its own. */
  advantage?: true;
  disadvantage?: true;
}

export interface AttackConfig extends RollConfig {
  /** An item's id. */
  ammunition?: string;
  attackMode?: string;
  mastery?: string;
  /** From version 6. */
  ability?: string;
}

export interface CheckConfig extends RollConfig {
  ability?: string;
  /** The difficulty class. */
  target?: number;
  /** Added to the roll's own parts. The system empties the list. */
  rolls?: { parts: string[] }[];
}

export interface DamageConfig extends Pick<AttackConfig, "attackMode" | "ability"> {
  isCritical?: boolean;
  ammunition?: Item5e;
}

export interface Usage {
  event?: Event;
  create?: false | { measuredTemplate?: boolean; summons?: boolean };
  subsequentActions?: false;
  spell?: { slot: string };
  /** The steps beyond the least. */
  scaling?: number;
  consume?: { spellSlot: false; action?: false; resources?: false };
  /** What the wand, or the `forward` activity, pays. */
  cause?: { resources: false };
  concentration?: { begin?: false; end?: string };
  summons?: { profile: string; creatureSize?: string; creatureType?: string };
  transform?: { profile: string };
  enchantmentProfile?: string;
}

export interface DialogConfig {
  configure?: boolean;
}

export interface MessageConfig {
  data?: { "flags.dnd5e.originatingMessage"?: string; "system.origin"?: string; system?: object; speaker?: object };
}

/** `isCritical` and `isFumble` are a d20 roll's, and the options a damage roll's. */
export interface Roll5e {
  total?: number;
  isCritical?: boolean;
  isFumble?: boolean;
  options: { type?: string; properties?: string[] };
}

export interface MessageFacts {
  item?: { id?: string };
  activity?: { id?: string };
  /** Version 5 names each one's actor, and 6 its token. */
  targets?: { uuid?: string; token?: string; ac: number | null }[];
  origin?: string | { id: string } | null;
  /** A legendary resistance has made the save a success. */
  resisted?: boolean;
  scaling?: number;
}

interface Message5e {
  type: string;
  system?: MessageFacts;
  flags: { dnd5e?: MessageFacts & { originatingMessage?: string; roll?: { type?: string; forceSuccess?: boolean } } };
}

/** Nothing if the roll was cancelled. */
export type Rolled = Promise<Roll[] | null | undefined>;

/** A use's message in the chat. */
export interface Card {
  id?: string;
  system?: { scaling?: number };
}

/** Nothing if the system refuses, which it has then explained. Midi-QOL gives `false` for that. */
export type UseResults = Promise<{ message?: Card } | undefined | false>;

type Call<Config, Result = unknown> = (
  config: Config,
  dialog?: DialogConfig,
  message?: MessageConfig,
) => Promise<Result>;

interface Document5e {
  id: string;
  uuid: string;
  name: string;
  img: string;
  isOwner: boolean;
  sheet: { render(force: true): unknown } | null;
  update(changes: Record<string, unknown>, options?: { diff: false }): Promise<unknown>;
}

export interface ConsumptionTarget {
  type: string;
  /** An item's id, or a path in the actor's data. */
  target?: string;
  value?: string;
  scaling?: { mode?: string; formula?: string };
}

/** A creature to summon or turn into, or an enchantment. */
export interface Profile {
  _id: string;
  name?: string;
  uuid?: string;
  cr?: string;
  level?: { min?: number | null; max?: number | null };
}

/** A facility's `order` has no activation, duration, costs, target or uses. */
export interface Activity extends Pick<Document5e, "id" | "uuid" | "name" | "img"> {
  type: string;
  item: Item5e;
  canUse: boolean;
  requiresSpellSlot: boolean;
  activation?: { type: string };
  duration?: { units: string; concentration: boolean };
  consumption?: { spellSlot: boolean; targets: ConsumptionTarget[]; scaling: { allowed: boolean; max?: string } };
  target?: {
    prompt: boolean;
    template?: { type?: string };
    affects?: { type?: string; count?: number | string | null };
  };
  uses?: Uses;
  labels: Partial<Record<"activation" | "duration" | "range" | "save" | "toHit", string>> & {
    damage?: { label: string }[];
  };
  /** From version 6: what a roll's message says of the activity and its item. */
  messageSources?: object;
  getRollData(): Record<string, unknown>;
  use: Call<Usage, Awaited<UseResults>>;
  getDamageConfig?(): { rolls: { options: { types?: string[] } }[] };
  rollDamage: Call<DamageConfig, Awaited<Rolled>>;
  // `attack`. Its `abilities` are from version 6, and its `ammunition` is Midi-QOL's.
  attack?: { abilities?: Set<string> };
  ammunition?: string;
  rollAttack?: Call<AttackConfig, Awaited<Rolled>>;
  // `cast`. `cachedSpell` is the actor's copy of the spell.
  spell?: { level?: number | null };
  cachedSpell?: Item5e;
  displayInSpellbook?: boolean;
  // `check`. Its bonus, and that of a save, are from version 6.
  check?: { associated: Set<string>; bonus?: string; dc: { value?: number | null } };
  getAbility?(associated: string): string | null;
  // `enchant`
  enchant?: { self: boolean };
  effects?: Profile[];
  availableEnchantments?: Profile[];
  // `forward`: the activity of the same item that it runs.
  activity?: { id: string };
  // `save`
  save?: { ability: Set<string>; bonus?: string; dc: { value?: number | null } };
  damage?: { onSave?: string };
  // `summon` and `transform`
  profiles?: Profile[];
  availableProfiles?: Profile[];
  canSummon?: boolean;
  creatureSizes?: Set<string>;
  creatureTypes?: Set<string>;
  // `teleport`, from version 6
  planTeleport?(): Promise<unknown>;
  // `transform`. The mode `form`, whose profiles are its `effects`, is from version 6.
  transform?: { mode?: string; formless?: boolean };
  // `utility`
  roll?: { formula?: string };
  rollFormula?: Call<object, Awaited<Rolled>>;
}

export interface Item5e extends Document5e {
  type: string;
  sort: number;
  actor: Actor5e;
  container?: Item5e;
  effects: Collection<Effect5e>;
  /** The enchantment that granted it. */
  dependentOrigin?: { active: boolean; parent: unknown } | null;
  labels?: { level?: string; range?: string; reach?: string };
  system: {
    description?: { value?: string };
    type?: { baseItem?: string };
    // Of a tool.
    ability?: string;
    bonus?: string;
    prof?: unknown;
    activities?: Collection<Activity>;
    uses?: Uses;
    properties?: Set<string>;
    quantity?: number;
    equipped?: boolean;
    identified?: boolean;
    unidentified?: { name?: string; description?: string };
    /** A divider has no value. */
    attackModes?: { value?: string; label?: string }[];
    masteryOptions?: { value: string; label: string }[] | null;
    ammunitionOptions?: { item: Item5e }[];
    level?: number;
    method?: string;
    /** 0 no, 1 yes, 2 always. */
    prepared?: number;
    canPrepare?: boolean;
    /** The `cast` activity that this spell is a copy for. */
    linkedActivity?: Activity | null;
  };
  getRollData(): Record<string, unknown>;
  clone(changes: Record<string, unknown>, options: { keepId: true }): Item5e;
  getFlag(scope: "dnd5e", key: `last.${string}`): string | undefined;
  setFlag(scope: "dnd5e", key: `last.${string}`, value: string): Promise<unknown>;
  use: Call<Usage>;
}

export interface Effect5e extends Document5e {
  parent: Item5e | Actor5e;
  disabled: boolean;
  isSuppressed: boolean;
  getFlag(scope: "dnd5e", key: "item.id"): string | undefined;
  getFlag(scope: "dnd5e", key: "scaling"): number | false | undefined;
  statuses: Set<string>;
}

/** Groups and vehicles lack much of it. */
export interface ActorData {
  abilities?: Record<string, { value: number; mod: number; save?: { value: number } }>;
  skills?: Record<string, { total: number; passive: number }>;
  tools?: Record<string, { total: number }>;
  spells?: Record<string, SpellSlot>;
  currency?: Record<string, number>;
  resources?: { legact?: Pool; legres?: Pool };
  details?: { xp?: Pool };
  favorites?: { type: string; id: string }[];
  attributes?: {
    hp?: { value: number; temp: number | null; effectiveMax: number };
    ac?: { value: number };
    init?: { total: number };
    /** Version 6 has the speeds under `speeds`. */
    movement?: Record<string, unknown> & { units?: string | null; speeds?: Record<string, unknown> };
    /** A character has `bySize`, and an NPC one `denomination`. */
    hd?: Pool & { bySize?: Record<string, number>; denomination?: number };
    concentration?: { limit: number };
    inspiration?: boolean;
    prof?: number;
    spellcasting?: string;
    spell?: { dc: number; mod: number };
    death?: { success: number; failure: number };
    exhaustion?: number;
  };
}

export interface Actor5e extends Document5e {
  type: string;
  system: ActorData;
  items: Collection<Item5e>;
  /** From version 6: the ids of the items that an effect hides. */
  hiddenItems?: Set<string>;
  statuses: Set<string>;
  concentration: { effects: Set<Effect5e> };
  allApplicableEffects(): Iterable<Effect5e>;
  rollAbilityCheck: Call<CheckConfig, Awaited<Rolled>>;
  rollSavingThrow: Call<CheckConfig & { ability: string }>;
  rollSkill: Call<CheckConfig & { skill: string }, Awaited<Rolled>>;
  rollToolCheck: Call<CheckConfig & { tool: string; item?: Item5e; bonus?: string; prof?: unknown }, Awaited<Rolled>>;
  rollConcentration: Call<RollConfig>;
  rollDeathSave: Call<RollConfig>;
  rollInitiativeDialog: Call<RollConfig>;
  applyDamage(
    damage: number | { value: number; type?: string; properties?: Set<string> }[],
    options?: { multiplier: number; isDelta: true; origin?: object; originatingMessage?: object },
  ): Promise<unknown>;
  applyTempHP(amount: number): Promise<unknown>;
  rollHitDie: Call<{ denomination: string }>;
  endConcentration(effectId?: string): Promise<unknown>;
  shortRest(config: { dialog: boolean }): Promise<unknown>;
  longRest(config: { dialog: boolean }): Promise<unknown>;
}

/** The system has translated the labels by the time the game is ready. */
export type Labelled<More = unknown> = Record<string, { label: string } & More>;

export interface Config5e {
  abilities: Labelled<{ abbreviation: string; icon?: string }>;
  skills: Labelled<{ icon?: string }>;
  currencies: Labelled<{ abbreviation: string }>;
  damageTypes: Labelled<{ icon?: string }>;
  healingTypes: Labelled<{ icon?: string }>;
  actorSizes: Labelled<{ icon?: string }>;
  creatureTypes: Labelled<{ icon?: string }>;
  tools: Record<string, unknown>;
  activityActivationTypes: Labelled<{ consume?: object }>;
  movementTypes: Labelled<{ hidden?: boolean }>;
  spellcasting: Labelled<{
    order: number;
    exclusive?: { slots: boolean; spells: boolean };
    getSpellSlotKey?(level: number): string;
  }>;
  spellLevels: Record<number, string>;
  /** A `pseudo` one, such as burning, is no condition by the rules. */
  conditionTypes: Record<string, { pseudo?: boolean }> & { exhaustion?: { levels: number } };
}

interface System5e {
  config: Config5e;
  dice: Record<"D20Roll" | "DamageRoll", new () => Roll5e> & {
    aggregateDamageRolls(rolls: Roll5e[], options: { respectProperties: true }): Roll5e[];
  };
  documents: { Trait: { keyLabel(key: string, config: { trait: "tool" }): string } };
  utils: {
    simplifyBonus(formula: string, data: object): number;
    getHumanReadableAttributeLabel?(path: string, options: { actor: Actor5e }): string | undefined;
  };
}

export const as5e = (actor: Actor.Implementation): Actor5e => actor as unknown as Actor5e;
export const system = (): System5e => game.system as unknown as System5e;
export const message5e = (message: ChatMessage.Implementation): Message5e => message as unknown as Message5e;
export const majorVersion = (): number => parseInt(game.system.version);

/** A list that has moved reads as empty, so that it costs only its own part. */
export const config = (): Config5e =>
  new Proxy(system().config, { get: (lists, key) => Reflect.get(lists, key) ?? {} });

/** Of the system or of another module, whose settings the types do not know. Nothing if there is none. */
export function setting(key: string, scope = "dnd5e"): unknown {
  const store = game.settings as unknown as { settings: Set<string>; get(scope: string, key: string): unknown };
  return store.settings.has(`${scope}.${key}`) ? store.get(scope, key) : undefined;
}

/** Foundry's types know no game system, so one item has two types that the compiler cannot relate. */
export function item5e(item: Item.Implementation): Item5e {
  return item as unknown as Item5e;
}

export function plainItem(item: Item5e): Item.Implementation {
  return item as unknown as Item.Implementation;
}
