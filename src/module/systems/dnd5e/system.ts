// The parts of dnd5e that this adapter uses, as they are in 5.3.3. Every cast to them is in this file.

export interface Pool {
  value: number;
  /** Blank for an item without limited uses. */
  max?: number | "" | null;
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

export interface DamageConfig {
  isCritical?: boolean;
  attackMode?: string;
  ammunition?: Item5e;
}

export interface Usage {
  event?: Event;
  create?: false;
  subsequentActions?: false;
  spell?: { slot: string };
  consume?: { spellSlot: false };
}

export interface DialogConfig {
  configure?: false;
}

export interface MessageConfig {
  data?: { "flags.dnd5e.originatingMessage": string };
}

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

export interface Activity extends Pick<Document5e, "id" | "name" | "img"> {
  type: string;
  item: Item5e;
  canUse: boolean;
  requiresSpellSlot: boolean;
  activation: { type: string };
  duration: { units: string };
  consumption: { spellSlot: boolean; targets: unknown[] };
  uses: Pool;
  labels: { toHit?: string };
  /** Gives nothing if the system refuses, which it has then explained. */
  use: Call<Usage, { message?: { id?: string; system?: { scaling?: number } } } | undefined>;
  getDamageConfig(): { rolls: unknown[] };
  rollDamage: Call<DamageConfig>;
  /** On the type `attack`. */
  rollAttack?: Call<RollConfig>;
  /** On the type `cast`: the actor's copy of the spell. */
  cachedSpell?: Item5e;
  displayInSpellbook?: boolean;
  /** On the type `forward`: the activity of the same item that it runs. */
  activity?: { id: string };
}

export interface Item5e extends Document5e {
  type: string;
  sort: number;
  actor: Actor5e;
  system: {
    activities?: Collection<Activity>;
    uses?: Pool;
    properties?: Set<string>;
    quantity?: number;
    equipped?: boolean;
    identified?: boolean;
    unidentified?: { name?: string };
    /** A divider has no value. */
    attackModes?: { value?: string; label?: string }[];
    level?: number;
    method?: string;
    /** 0 no, 1 yes, 2 always. */
    prepared?: number;
    canPrepare?: boolean;
    /** The `cast` activity that this spell is a copy for. */
    linkedActivity?: Activity | null;
  };
  clone(changes: { "flags.dnd5e.scaling": number }, options: { keepId: true }): Item5e;
  getFlag(scope: "dnd5e", key: `last.${string}.${"attackMode" | "ammunition"}`): string | undefined;
  setFlag(scope: "dnd5e", key: `last.${string}.attackMode`, value: string): Promise<unknown>;
  use: Call<Usage>;
}

export interface Effect5e extends Document5e {
  parent: Item5e | Actor5e;
  disabled: boolean;
  isSuppressed: boolean;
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
  attributes?: {
    hp?: { value: number; temp: number | null; effectiveMax: number };
    ac?: { value: number };
    init?: { total: number };
    movement?: Record<string, unknown> & { units?: string | null };
    hd?: Pool;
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
  statuses: Set<string>;
  concentration: { effects: Set<Effect5e> };
  allApplicableEffects(): Iterable<Effect5e>;
  rollAbilityCheck: Call<RollConfig & { ability: string }>;
  rollSavingThrow: Call<RollConfig & { ability: string }>;
  rollSkill: Call<RollConfig & { skill: string }>;
  rollToolCheck: Call<RollConfig & { tool: string }>;
  rollConcentration: Call<RollConfig>;
  rollDeathSave: Call<RollConfig>;
  rollInitiativeDialog: Call<RollConfig>;
  applyDamage(damage: number | { value: number; type: string }[]): Promise<unknown>;
  applyTempHP(amount: number): Promise<unknown>;
  endConcentration(): Promise<unknown>;
  shortRest(config: { dialog: boolean }): Promise<unknown>;
  longRest(config: { dialog: boolean }): Promise<unknown>;
}

/** The system has translated the labels by the time the game is ready. */
export type Labelled<More = unknown> = Record<string, { label: string } & More>;

export interface Config5e {
  abilities: Labelled<{ abbreviation: string; icon?: string }>;
  skills: Labelled<{ icon?: string }>;
  currencies: Labelled<{ abbreviation: string }>;
  damageTypes: Labelled;
  movementTypes: Labelled<{ hidden?: boolean }>;
  spellcasting: Labelled<{
    order: number;
    exclusive?: { slots: boolean; spells: boolean };
    getSpellSlotKey?(level: number): string;
  }>;
  spellLevels: Record<number, string>;
  /** A `pseudo` one, such as burning, is no condition by the rules. */
  conditionTypes: Record<string, { pseudo?: boolean }> & { exhaustion: { levels: number } };
}

interface System5e {
  config: Config5e;
  documents: { Trait: { keyLabel(key: string, config: { trait: "tool" }): string } };
}

export const as5e = (actor: Actor.Implementation): Actor5e => actor as unknown as Actor5e;
export const system = (): System5e => game.system as unknown as System5e;
export const config = (): Config5e => system().config;

/** Foundry's types know no game system, so one item has two types that the compiler cannot relate. */
export function item5e(item: Item.Implementation): Item5e {
  return item as unknown as Item5e;
}

export function plainItem(item: Item5e): Item.Implementation {
  return item as unknown as Item.Implementation;
}
