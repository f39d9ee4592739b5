import { escapeHtml } from "./dom";
import type { Notifications } from "./notifications";
import type { SceneControls } from "./table/scene-controls";

/** The interface reads the world as a module does, through Foundry's globals. These are the parts it reads. */

export type Data = Record<string, unknown>;

export interface Collection<T> {
  contents: T[];
  get(id: string): T | undefined;
}

export interface Doc {
  id: string;
  uuid: string;
  documentName: string;
  name: string;
  type?: string;
  img?: string | null;
  system?: Data;
  isOwner: boolean;
  testUserPermission(user: User, level: string): boolean;
  update(changes: Data, options?: Data): Promise<unknown>;
  toObject(): Data;
}

export interface User extends Doc {
  isGM: boolean;
  targets: Set<Token>;
  hotbar?: Record<number, string>;
}

export interface Actor extends Doc {
  items: Collection<Doc>;
  statuses: Set<string>;
  toggleStatusEffect(id: string): Promise<unknown>;
}

export interface TokenDocument extends Doc {
  x: number;
  y: number;
  width: number;
  height: number;
  rotation: number;
  lockRotation?: boolean;
  isSecret: boolean;
  hidden: boolean;
  disposition: number;
  texture: { src?: string | null };
  actor: Actor | null;
  object: Token | null;
  inCombat: boolean;
  getBarAttribute(bar: string): { value: number; max?: number } | null;
  toggleCombatant(): Promise<unknown>;
}

export interface Token {
  document: TokenDocument;
  controlled: boolean;
  isVisible: boolean;
  _onHoverIn(): void;
  _onHoverOut(): void;
  control(options: { releaseOthers: boolean }): unknown;
  release(): unknown;
  setTarget(targeted: boolean, options: { releaseOthers: boolean }): unknown;
}

export interface Scene extends Doc {
  width: number;
  height: number;
  grid: { size: number; type: number };
  background?: { src?: string | null };
  backgroundColor?: string | null;
  environment?: { darknessLevel?: number };
  tokens: Collection<TokenDocument>;
  view(): Promise<unknown>;
}

export interface Combatant extends Doc {
  initiative: number | null;
  hidden: boolean;
  visible: boolean;
  defeated: boolean;
  token: TokenDocument | null;
}

export interface Combat {
  started: boolean;
  round: number;
  turns: Combatant[];
  combatant?: Combatant | null;
  startCombat(): Promise<unknown>;
  previousTurn(): Promise<unknown>;
  nextTurn(): Promise<unknown>;
  endCombat(): Promise<unknown>;
}

export interface ChatMessage {
  id: string;
  content: string;
  flavor?: string;
  speaker?: { alias?: string | null };
  author?: User | null;
  whisper?: string[];
  isContentVisible: boolean;
  rolls?: { formula: string; total?: number }[];
}

export interface Macro extends Doc {
  execute(): unknown;
}

export interface Setting {
  namespace: string;
  key: string;
  name?: string;
  hint?: string;
  scope?: string;
  config?: boolean;
  type?: unknown;
  choices?: Record<string, string>;
  range?: { min?: number; max?: number; step?: number };
}

export interface SettingMenu {
  name?: string;
  label?: string;
  hint?: string;
  icon?: string;
  restricted?: boolean;
  type: new () => { render(force: boolean): unknown };
}

export interface StatusEffect {
  id: string;
  name: string;
  img?: string;
  hud?: unknown;
}

interface Globals {
  Hooks: {
    on(hook: string, handler: (...args: never[]) => unknown): number;
    call(hook: string, ...args: unknown[]): boolean;
    callAll(hook: string, ...args: unknown[]): unknown;
  };
  CONFIG: { statusEffects: StatusEffect[] | Record<string, StatusEffect> };
  ChatMessage: { create(data: Data): Promise<unknown> };
  foundry: Data & { utils: Data };
  canvas: {
    scene?: Scene | null;
    tokens?: Record<"releaseAll" | "activate" | "deactivate", () => unknown>;
  };
  game: {
    user: User;
    paused: boolean;
    release: { generation: number };
    combat?: Combat | null;
    actors: Collection<Actor>;
    scenes: Collection<Scene>;
    macros: Collection<Macro>;
    journal: Collection<Doc>;
    messages: Collection<ChatMessage>;
    modules: { get(id: string): { title: string } | undefined };
    i18n: { localize(key: string): string; format(key: string, data: Data): string };
    settings: {
      settings: Map<string, Setting>;
      menus: Map<string, SettingMenu>;
      get(namespace: string, key: string): unknown;
      set(namespace: string, key: string, value: unknown): Promise<unknown>;
    };
  };
  ui: Data & { notifications: Notifications; controls: SceneControls };
}

export const world = globalThis as unknown as Globals;

export const localize = (key: string | undefined): string => (key ? world.game.i18n.localize(key) : "");

export const statusEffects = (): StatusEffect[] => Object.values(world.CONFIG.statusEffects);

export const may = (doc: Doc, level: "LIMITED" | "OBSERVER"): boolean => doc.testUserPermission(world.game.user, level);

/** Runs what a user asked for, and shows a failure instead of losing it in the console. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    world.ui.notifications.error(escapeHtml(error instanceof Error ? error.message : String(error)));
  }
}

/** The create, update and delete hooks of some kinds of document. */
export const changesTo = (...documentNames: string[]): string[] =>
  documentNames.flatMap((name) => ["create", "update", "delete"].map((verb) => verb + name));

/** Draws now, and once more after each burst of the hooks. */
export function redrawOn(hooks: string[], draw: () => void): void {
  let pending = false;
  const schedule = (): void => {
    if (pending) return;
    pending = true;
    queueMicrotask(() => {
      pending = false;
      draw();
    });
  };
  // A benchmark asks for a still table, so that it times the module alone. So do most tests.
  const isStill = new URLSearchParams(location.search).has("still");
  if (!isStill) for (const hook of hooks) world.Hooks.on(hook, schedule);
  draw();
}
