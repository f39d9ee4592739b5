// The steps of every roll: hooks, held keys, the dialog, then the chat message.
import { expandObject, mergeObject, type Data, type Loose } from "../../../shared/objects";
import { game } from "../../core/game";
import { Hooks } from "../../core/hooks";
import { utils } from "../../core/utils";
import { Roll } from "../../dice/roll";
import type { Actor } from "../../documents/actor";
import { ChatMessage } from "../../documents/chat-message";
import type { Item } from "../../documents/item";
import { currentMode, modeOption } from "../../documents/message-modes";
import { titled } from "./config";
import { ask } from "./dialogs";
import { isVersion6 } from "./rules";

/** The three arguments that the system's rolls and uses take. */
export type Call = [config?: Data, dialog?: Data, message?: Data];

export const SKIP_KEYS = {
  skipDialogNormal: ["ShiftLeft", "ShiftRight"],
  skipDialogAdvantage: ["AltLeft", "AltRight"],
  skipDialogDisadvantage: ["ControlLeft", "ControlRight", "MetaLeft", "MetaRight"],
};

export class BasicRoll extends Roll {}
export class DamageRoll extends BasicRoll {
  get isCritical(): boolean {
    return this.options.isCritical === true;
  }
}

export class D20Roll extends BasicRoll {
  static readonly ADV_MODE = { NORMAL: 0, ADVANTAGE: 1, DISADVANTAGE: -1 };

  get hasAdvantage(): boolean {
    return this.options.advantageMode === 1;
  }

  get hasDisadvantage(): boolean {
    return this.options.advantageMode === -1;
  }

  get isCritical(): boolean {
    return (this.dice[0]?.total ?? 0) >= (this.options.criticalSuccess ?? 20);
  }

  get isFumble(): boolean {
    return this.dice[0]?.total === 1;
  }
}

/** One roll for each type of damage, as in `dice/aggregate-damage-rolls.mjs`. */
export function aggregateDamageRolls(rolls: Roll[]): Roll[] {
  return [...new Set(rolls.map(({ options }) => options.type))].map((type) => {
    const parts = rolls.filter(({ options }) => options.type === type);
    const total = parts.reduce((sum, part) => sum + (part.total ?? 0), 0);
    return DamageRoll.fromData({ formula: joinParts(parts.map(({ formula }) => formula)), options: { type }, total });
  });
}

export type Part = string | number | null | undefined;

export const joinParts = (parts: Part[]): string =>
  parts
    .filter((part) => part && part !== "0")
    .map((part) => String(part).replace(/^\s*\+\s*/, ""))
    .join(" + ")
    .replaceAll("+ -", "- ");

export function d20(parts: Part[], data: Data, options: Data): D20Roll {
  const die = ["2d20kl", "1d20", "2d20kh"][options.advantageMode + 1];
  return new D20Roll(joinParts([die, ...parts]), data, options);
}

function isHeld(event: Data | undefined, action: keyof typeof SKIP_KEYS): boolean {
  if (!event) return false;
  const held: Data = { Shift: event.shiftKey, Alt: event.altKey, Control: event.ctrlKey, Meta: event.metaKey };
  const bindings = game.keybindings.get("dnd5e", action);
  return bindings.some(({ key }) => game.keyboard.downKeys.has(key) || held[key.replace(/Left|Right/, "")]);
}

/** What the hooks and held keys say: `better` is advantage or a critical hit. Null if a hook cancels. */
function begin(name: string, config: Data, dialog: Data, message: Data): Data | null {
  const hooks = [name, ""].flatMap((hook) => ["", "V2"].map((suffix) => `dnd5e.preRoll${hook}${suffix}`));
  if (!hooks.every((hook) => Hooks.call(hook, config, dialog, message))) return null;
  const [better, worse] = [isHeld(config.event, "skipDialogAdvantage"), isHeld(config.event, "skipDialogDisadvantage")];
  return { better, worse, asks: dialog.configure ?? !(better || worse || isHeld(config.event, "skipDialogNormal")) };
}

export interface Test {
  actor: Actor | null;
  /** As in the hook `dnd5e.rollSkill`. */
  name: string;
  flavor: string;
  parts: Part[];
  data: Data;
  /** Defaults that the caller's `config` overrides, even with false. */
  defaults?: Data;
  /** The roll's options, whose advantage adds to the caller's. */
  options?: Data;
  flags?: Data;
  /** Gives the fields that depend on the choices, which a hook may still have changed. */
  build?(config: Data): Partial<Test>;
}

/** Gives the roll, not yet evaluated, or null if it was cancelled. */
export async function configureD20(
  test: Test,
  ...[given = {}, dialog = {}, message = {}]: Call
): Promise<D20Roll | null> {
  const config = { ...test.defaults, ...given };
  const keys = begin(test.name, config, dialog, message);
  if (!keys) return null;
  Object.assign(test, test.build?.(config));
  const { options: extra = {}, parts = [] } = config.rolls?.[0] ?? {};
  const has = (mode: string, held: boolean): number =>
    Number(Boolean(held || config[mode] || extra[mode] || test.options?.[mode]));
  let advantageMode = has("advantage", keys.better) - has("disadvantage", keys.worse);
  if (keys.asks) {
    const choices = { advantage: "Advantage", normal: "Normal", disadvantage: "Disadvantage" };
    const choice = await ask("roll-configuration", test.flavor, choices);
    if (!choice) return null;
    advantageMode = 1 - Object.keys(choices).indexOf(choice);
  }
  return d20([...test.parts, ...parts], test.data, { target: config.target, ...test.options, ...extra, advantageMode });
}

export async function rollD20(test: Test, ...call: Call): Promise<D20Roll[] | null> {
  const roll = await configureD20(test, ...call);
  if (!roll) return null;
  const suffix = ["disadvantage", "", "advantage"][roll.options.advantageMode + 1];
  const flavor = suffix ? `${test.flavor} (${titled(suffix)})` : test.flavor;
  return post([roll], { ...test, flavor }, call);
}

export async function rollDamage(
  test: Omit<Test, "parts">,
  parts: { formula: string; type?: string }[],
  ...[config = {}, dialog = {}, message = {}]: Call
): Promise<DamageRoll[] | undefined> {
  const keys = begin(test.name, config, dialog, message);
  if (!keys) return undefined;
  let isCritical = Boolean((config.isCritical || keys.better) && !keys.worse);
  if (keys.asks) {
    const choice = await ask("roll-configuration", test.flavor, { normal: "Normal", critical: "Critical Hit" });
    if (!choice) return undefined;
    isCritical = choice === "critical";
  }
  const rolls = parts.map(({ formula, type }) => {
    const plain = Roll.replaceFormulaData(formula, test.data, { missing: "0" });
    const doubled = plain.replace(/(?<![a-z])(\d*)d(?=\d)/gi, (_match, count) => `${2 * Number(count || 1)}d`);
    return new DamageRoll(isCritical ? doubled : plain, {}, { type, isCritical });
  });
  return rolls.length > 0 ? post(rolls, test, [config, dialog, message]) : undefined;
}

/** A plain formula, such as a hit die. It asks only when told to. */
export async function rollBasic(test: Test, ...[config = {}, dialog = {}, message = {}]: Call): Promise<Roll[]> {
  if (!begin(test.name, config, dialog, message)) return [];
  if (dialog.configure && !(await ask("roll-configuration", test.flavor, { normal: "Roll" }))) return [];
  return post([new BasicRoll(joinParts(test.parts), test.data, test.options)], test, [config, dialog, message]);
}

/** Version 6 has a type for each kind of message, and keeps under `system` what 5 kept in flags. */
function inVersion6({ flags: { dnd5e = {}, ...flags } = {}, ...fields }: Data): Data {
  const {
    activity,
    item,
    targets,
    roll: { type = "usage", attackMode: mode, ...roll } = {},
    originatingMessage,
  } = dnd5e;
  const types: Data = { ability: "check", skill: "check", tool: "check", death: "save" };
  const system = { activity, item, targets, mode, ...roll, origin: originatingMessage, ...fields.system };
  return { ...fields, flags, system, type: types[type] ?? type };
}

async function post<R extends Roll>(rolls: R[], test: Omit<Test, "parts">, [config, , message]: Call): Promise<R[]> {
  for (const roll of rolls) await roll.evaluate();
  // As in the real system, an event without a DOM target throws here.
  const originatingMessage = config?.event?.target.closest("[data-message-id]")?.dataset.messageId;
  const flags = { dnd5e: { messageType: "roll", originatingMessage, ...test.flags } };
  await say(test.actor, { flavor: test.flavor, flags, rolls }, message);
  for (const suffix of ["", "V2"])
    Hooks.callAll(`dnd5e.roll${test.name}${suffix}`, rolls, { subject: config?.subject ?? test.actor });
  return rolls;
}

/** Posts as the actor. `message.rollMode` keeps its name on v14, where it takes v14's values. */
export async function say(actor: Actor | null, { rolls = [], ...fields }: Data, message: Data = {}): Promise<Loose> {
  const own = { speaker: ChatMessage.getSpeaker({ actor }), ...(isVersion6() ? inVersion6(fields) : fields) };
  const data = { ...mergeObject(own, expandObject(message.data ?? {})), rolls };
  return message.create === false
    ? data
    : ChatMessage.create(data, { [modeOption()]: message.rollMode ?? currentMode() });
}

export function postCard(item: Item, data: Data, message: Data): Promise<Loose> {
  const content = `<div class="chat-card"><strong>${utils.escapeHTML(item.name)}</strong></div>`;
  const flags = { dnd5e: { item: { id: item.id, uuid: item.uuid, type: item.type } } };
  return say(item.actor, mergeObject({ content, flags }, data), message);
}
