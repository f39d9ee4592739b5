// What this adapter reads and calls of pf2e and sf2e. docs/pf2e.md gives the source of each member.
import { t, UserError } from "../kit";

export type Outcome2e = "criticalFailure" | "failure" | "success" | "criticalSuccess";
export type Token2e = TokenDocument.Implementation;

export interface Count {
  value: number;
  max: number;
}

export interface Listed<T> extends Iterable<T> {
  get(id: string): T | undefined;
}

export interface RollParams {
  event: Event;
  rollTwice?: "keep-higher";
}

export interface CheckParams extends RollParams {
  skipDialog?: boolean;
  token?: Token2e;
  extraRollOptions?: string[];
  dc?: { value: number };
  item?: Item2e | Spell;
  origin?: Actor2e;
}

export interface DamageParams {
  event: Event;
  checkContext?: Context;
  mapIncreases?: number;
  target?: Token.Implementation | null;
}

export interface Statistic {
  slug: string;
  label: string;
  mod: number;
  dc: { value: number };
  lore?: boolean;
  roll(params: CheckParams): Promise<unknown>;
}

export interface Cost {
  type: "action" | "reaction" | "free";
  value: number | null;
}

/** Each member exists only on the types of item that it suits. */
export interface Item2e {
  id: string;
  uuid: string;
  type: string;
  name: string;
  img: string;
  slug: string;
  sheet: { render(force: true): unknown } | null;
  system: {
    /** Of a scroll or wand. */
    spell?: object | null;
    damage?: { kind?: string } | null;
    /** Of a weapon. */
    ammo?: { builtIn: boolean } | null;
    rules: { key: string }[];
    selfEffect?: { uuid: string } | null;
    /** Of an effect. */
    context?: { origin: { item: string | null } } | null;
    traits?: { toggles?: TraitToggles };
    slots?: Record<string, Count | undefined>;
  };
  /** Of an NPC's attack. */
  linkedWeapon?: Item2e | null;
  isIdentified?: boolean;
  quantity?: number;
  uses?: Count;
  actionCost?: Cost | null;
  frequency?: Count | null;
  suppressed?: boolean;
  crafting?: object | null;
  traits: Set<string>;
  isMelee: boolean;
  isThrown: boolean;
  /** On the copy of a weapon that stands for its other usage. */
  altUsageType?: "melee" | "thrown" | null;
  dealsDamage?: boolean;
  badge?: { type: string; value: number; label?: string | null } | null;
  isExpired?: boolean;
  isLocked?: boolean;
  isOfType(...types: string[]): boolean;
  toObject(): { system: object };
  getOriginData(): { rollOptions?: string[] };
  update(changes: object): Promise<unknown>;
  consume(): Promise<unknown>;
  attach(ammo: Item2e, options: { quantity: number; stack: boolean }): Promise<unknown>;
  increase(): Promise<unknown>;
  decrease(): Promise<unknown>;
}

export interface TraitToggles {
  versatile?: { options: string[]; selected: string | null };
  doubleBarrel?: { selected: boolean };
  update(change: { trait: string; selected: string | boolean | null }): Promise<unknown>;
}

export interface Condition extends Item2e {
  /** Tells apart the kinds of persistent damage. */
  key: string;
  value: number | null;
  readonly?: boolean;
  rollRecovery(): Promise<unknown>;
}

export interface Spell extends Omit<Item2e, "system"> {
  system: {
    area?: object | null;
    target?: { value: string };
    defense?: { save?: { statistic: string; basic: boolean } | null } | null;
    location: { uses?: Count };
    cast: { focusPoints: number };
  };
  sort: number;
  rank: number;
  baseRank: number;
  isCantrip: boolean;
  isAttack: boolean;
  atWill: boolean;
  hasVariants: boolean;
  actionGlyph: string | null;
  damageKinds: Set<string>;
  parentItem?: Item2e | null;
  spellcasting: Entry | null;
  overlays: { overrideVariants: Spell[] };
  appliedOverlays?: Map<string, string>;
  loadVariant(options: { castRank?: number; overlayIds?: string[] }): Spell | null;
  rollAttack(event: Event, attackNumber: number, more: Omit<RollParams, "event">): Promise<unknown>;
  rollDamage(event: Event): Promise<unknown>;
}

export interface SlotGroup {
  id: "cantrips" | number;
  label: string;
  uses?: { value?: number; max: number };
  active: ({ spell: Spell; castRank?: number; expended?: boolean } | null)[];
}

export interface Entry {
  id: string;
  statistic?: Statistic | null;
  getSheetData(options: { spells: Spellbook }): Promise<SheetData>;
  cast(spell: Spell, options: { rank: number; slotId: number; consume: boolean }): Promise<unknown>;
}

export interface SheetData {
  name: string;
  groups: SlotGroup[];
  isPrepared?: boolean;
  isFlexible?: boolean;
  isInnate?: boolean;
  isFocusPool?: boolean;
}

export interface Spellbook {
  id: string;
  entry: Entry;
}

export interface Auxiliary {
  action: string;
  annotation: string | null;
  hands: number | null;
  label: string;
  glyph: string;
  options: Record<string, { value: string; label: string; selected?: boolean }> | null;
  execute(options: { selection: string | null }): Promise<unknown>;
}

export interface Strike {
  type: string;
  slug: string;
  label: string;
  glyph: string;
  item: Item2e;
  visible?: boolean;
  ready: boolean;
  /** Early releases of 7 lack it. */
  canAttack?: boolean;
  totalModifier?: number;
  /** Of area fire and automatic fire. */
  statistic?: Statistic;
  variants: { label: string; roll(params: RollParams): unknown }[];
  damage?(params: DamageParams): Promise<unknown>;
  critical?(params: DamageParams): Promise<unknown>;
  altUsages?: Strike[];
  auxiliaryActions?: Auxiliary[];
  ammunition?: {
    compatible: { id: string; label: string }[];
    loaded: { quantity: number }[];
    selected: { id: string } | null;
    requiresReload: boolean;
    capacity: number;
    remaining: number;
  } | null;
}

export interface BlastConfig {
  element: string;
  label: string;
  img: string;
  item: Item2e;
  /** False on the placeholder that is all there is until the elements are channelled. */
  ready?: boolean;
  damageTypes: { value: string; label: string; selected: boolean }[];
  maps: Record<"melee" | "ranged", Record<"map0" | "map1" | "map2", string>>;
}

interface BlastChoice {
  element: string;
  damageType: string;
}

export interface Blasts {
  configs: BlastConfig[];
  attack(params: RollParams & BlastChoice & { melee: boolean; mapIncreases: number }): Promise<unknown>;
  damage(params: DamageParams & BlastChoice & { melee: boolean; outcome: Outcome2e }): Promise<unknown>;
  setDamageType(choice: BlastChoice): Promise<unknown>;
}

export interface Toggle {
  itemId: string;
  label: string;
  domain: string;
  option: string;
  checked: boolean;
  enabled: boolean;
  alwaysActive: boolean;
  suboptions: { value: string; label: string; selected: boolean }[];
}

export interface DamageRoll {
  total: number;
  kinds: Set<string>;
  instances: { type: string }[];
  evaluate(): Promise<DamageRoll>;
  alter(multiplier: number, addend: number): DamageRoll;
}

export interface AppliedDamage {
  uuid: string;
  isReverted?: boolean;
  updates: { path: string; value: number }[];
  shield: { id: string; damage: number } | null;
  persistent: string[];
}

export interface DamageRequest {
  damage: number | DamageRoll;
  token: Token2e;
  item?: Item2e | null;
  rollOptions?: Set<string>;
  outcome?: Outcome2e | null;
  skipIWR?: boolean;
  shieldBlockRequest?: boolean;
}

export interface Actor2e {
  id: string;
  uuid: string;
  name: string;
  type: string;
  isOwner: boolean;
  items: Listed<Item2e>;
  system: {
    actions?: Strike[];
    initiative?: { statistic: string };
    resources?: Record<string, Partial<Count> | undefined>;
    attributes?: Partial<Record<"dying" | "wounded" | "doomed", Count>> & {
      shield?: { itemId: string | null; icon?: string; hp: Count; hardness: number; raised: boolean; broken: boolean };
    };
  };
  /** Of a party. */
  members?: Actor2e[];
  hitPoints?: (Count & { temp: number; negativeHealing?: boolean }) | null;
  armorClass?: { value: number } | null;
  movement?: { speeds: Record<string, { type: string; label: string; value: number } | null> };
  saves?: Record<string, Statistic | undefined>;
  skills?: Record<string, Statistic | undefined>;
  perception?: Statistic;
  attackStatistic?: Statistic;
  initiative?: { statistic: Statistic; roll(params: CheckParams): Promise<unknown> } | null;
  spellcasting?: { collections: Listed<Spellbook>; canCastConsumable(item: Item2e): boolean } | null;
  rollOptions: { all: Record<string, boolean | undefined> };
  conditions?: { active: Condition[] };
  synthetics?: { toggles: Record<string, Record<string, Toggle>> };
  isOfType(...types: string[]): boolean;
  update(changes: object): Promise<unknown>;
  createEmbeddedDocuments(kind: "Item", data: object[]): Promise<unknown>;
  getActiveTokens(linked: boolean, document: true): Token2e[];
  getStatistic(slug: string): Statistic | null;
  getResource(slug: string): (Count & { label: string }) | null;
  updateResource(slug: string, value: number): Promise<unknown>;
  getSelfRollOptions(): string[];
  getContextualClone(options: string[]): Actor2e;
  applyDamage(request: DamageRequest): Promise<unknown>;
  undoDamage(applied: AppliedDamage): Promise<unknown>;
  increaseCondition(slug: string, options?: { value?: number; max?: number }): Promise<unknown>;
  decreaseCondition(condition: Condition, options?: { forceRemove: boolean }): Promise<unknown>;
  toggleRollOption(
    domain: string,
    option: string,
    itemId: string,
    value: boolean,
    suboption?: string,
  ): Promise<unknown>;
  rollRecovery(event: Event): Promise<unknown>;
}

export interface Combatant2e {
  isDefeated: boolean;
  toggleDefeated(options: { to: boolean }): Promise<unknown>;
}

export interface Context {
  type: string;
  outcome?: Outcome2e | null;
  options?: string[];
  traits?: string[];
  mapIncreases?: number | null;
  isReroll?: boolean;
  target?: { token?: string } | null;
}

export interface BasicAction {
  slug: string;
  name?: string;
  img?: string;
  section?: string;
  cost?: number | string;
  traits: string[];
  /** Absent where it has no check, and empty where any may be rolled. */
  statistic?: string | string[];
  difficultyClass?: unknown;
  variants: Iterable<BasicAction>;
  use(options: object): Promise<unknown>;
}

type Macro2e = (options: { actors: Actor2e[]; event?: Event; skipDialog?: boolean }) => Promise<unknown>;

interface System2e {
  actions: Listed<BasicAction> & Record<"raiseAShield" | "restForTheNight" | "treatWounds", Macro2e>;
  settings: { metagame: { results: boolean }; tokens: { nameVisibility: boolean } };
  ConditionManager: { conditions: Map<string, Condition>; getCondition(slug: string): Condition };
  ElementalBlast: new (actor: Actor2e) => Blasts;
  rollItemMacro(uuid: string, event: Event): Promise<unknown>;
}

/** The values are translation keys. */
interface Config2e {
  saves: Record<string, string>;
  skills: Record<string, { label: string }>;
  damageTypes: Record<string, string>;
  conditionTypes: Record<string, string>;
  effectTraits: Record<string, string>;
}

// Foundry's types know no game system, so each document has two types that the compiler cannot relate.
export const as2e = (actor: Actor.Implementation): Actor2e => actor as unknown as Actor2e;
export const combatantOf = (token: Token2e): Combatant2e | null => token.combatant as unknown as Combatant2e | null;
export const item2e = (item: Item.Implementation): Item2e => item as unknown as Item2e;
export const plainItem = (item: Item2e | Spell): Item.Implementation => item as unknown as Item.Implementation;

// Under sf2e these two keep their names.
export const system = (): System2e => Reflect.get(game, "pf2e");
export const config = (): Config2e => Reflect.get(CONFIG, "PF2E");

/** The system exports it only through this list. */
export function damageRollClass(): (new (formula: string) => DamageRoll) | undefined {
  const classes: readonly { name: string }[] = CONFIG.Dice.rolls;
  return classes.find(({ name }) => name === "DamageRoll") as ReturnType<typeof damageRollClass>;
}

export const localize = (key: string): string => game.i18n.localize(key);

/** For what an action named when its tree was built. */
export function found<T>(thing: T | null | undefined): T {
  if (!thing) throw new UserError(t("tree.noAction"));
  return thing;
}
