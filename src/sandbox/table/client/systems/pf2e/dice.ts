// Checks and damage rolls, with the dialogs and the privacy that the user's settings and keys decide.
import type { Data, Loose } from "../../../shared/objects";
import { CONFIG } from "../../core/config";
import { game } from "../../core/game";
import { Roll } from "../../dice/roll";
import { ChatMessage } from "../../documents/chat-message";
import { modeOption } from "../../documents/message-modes";
import { DialogV2 } from "../../ui/applications/dialog";
import { clamp, signed } from "./config";

const OUTCOMES = ["criticalFailure", "failure", "success", "criticalSuccess"];

export class CheckRoll extends Roll {}

interface Instance {
  type: string;
  persistent: boolean;
  healing: boolean;
  expression: string;
  total: number;
}

/** Takes such as `{(1d8+4)[slashing],(1d6)[persistent,fire]}` or `5[fire]`. */
export class DamageRoll extends Roll {
  get instances(): Instance[] {
    return this.options.instances ?? [];
  }

  get kinds(): Set<string> {
    return new Set(this.options.kinds ?? [this.instances.some(({ healing }) => healing) ? "healing" : "damage"]);
  }

  override get total(): number {
    return this.instances.reduce((sum, { total, persistent }) => sum + (persistent ? 0 : total), 0);
  }

  override get _evaluated(): boolean {
    return "instances" in this.options;
  }

  override async evaluate(): Promise<this> {
    const instances: Instance[] = [];
    for (const [, expression = "", list = ""] of this.formula.matchAll(/([^{,[\]]+)\[([^\]]*)\]/g)) {
      const tags = list.split(",");
      const [persistent, healing] = [tags.includes("persistent"), tags.includes("healing")];
      const { total } = await new Roll(expression).evaluate();
      instances.push({ type: tags.at(-1) ?? "untyped", persistent, healing, expression, total });
    }
    this.options.instances = instances;
    return this;
  }

  alter(multiplier: number, addend: number): DamageRoll {
    if (!this._evaluated) throw new Error("The stand-in alters only a roll that has been evaluated.");
    const instances = this.instances.map((each, index) => ({
      ...each,
      total: Math.floor(each.total * multiplier) + (index === 0 ? addend : 0),
    }));
    return new DamageRoll(this.formula, {}, { ...this.options, instances });
  }
}

/** Stands in for each of the system's windows. */
export async function ask(kind: string, title: string): Promise<boolean> {
  const buttons = [{ action: "ok", label: "OK" }];
  return (await DialogV2.wait({ classes: ["pf2e", kind], window: { title }, buttons })) === "ok";
}

/** 8.x has Foundry 14's names for the option and its values, and ignores the old ones. */
function secretMode(): string {
  const [gm, blind] = modeOption() === "rollMode" ? ["gmroll", "blindroll"] : ["gm", "blind"];
  return game.user.isGM ? gm : blind;
}

/** Shift inverts the user's own setting, and Ctrl asks for secrecy. */
export function fromEvent(event: Loose, kind: "Check" | "Damage"): Data {
  const skipDialog = (game.user as Data).settings[`show${kind}Dialogs`] === Boolean(event?.shiftKey);
  return { skipDialog, ...((event?.ctrlKey || event?.metaKey) && { [modeOption()]: secretMode() }) };
}

export const firstTarget = (): Loose => [...game.user.targets][0]?.document;

/** For a call that resolves while it still draws its card. */
export function postLate(send: () => unknown): void {
  setTimeout(send, 30);
}

export function post(actor: Loose, flags: Data, data: Data, token?: Loose): Promise<Loose> {
  const speaker = ChatMessage.getSpeaker({ actor, token });
  return CONFIG.ChatMessage.documentClass.create({ speaker, flags: { [game.system.id]: flags }, ...data });
}

function postRoll(roll: Roll, context: Data, facts: Data): Promise<Loose> {
  const { actor, token, item, type, title, target, options = [], mapIncreases, traits = [] } = context;
  const aim = target ? { actor: target.actor.uuid, token: target.uuid } : null;
  const flags = { context: { type, options, traits, mapIncreases, target: aim, ...facts }, ...item?.originFlags() };
  const data = { speaker: ChatMessage.getSpeaker({ actor, token }), flavor: title, flags: { [game.system.id]: flags } };
  const isSecret = options.includes("secret") && !(game as Data).pf2e.settings.metagame.secretChecks;
  return roll.toMessage(data, { [modeOption()]: context[modeOption()] ?? (isSecret ? secretMode() : undefined) });
}

function degreeOf(roll: Roll, natural: number, dc: number): number {
  const margin = roll.total - dc;
  const degree = margin >= 10 ? 3 : margin >= 0 ? 2 : margin > -10 ? 1 : 0;
  return clamp(degree + Number(natural === 20) - Number(natural === 1), 0, 3);
}

export async function rollCheck(modifier: number, context: Data): Promise<Roll | null> {
  const skip = context.skipDialog ?? fromEvent(undefined, "Check").skipDialog;
  if (!skip && context.type !== "flat-check" && !(await ask("check", context.title))) return null;
  const dice = context.rollTwice === "keep-higher" ? "2d20kh" : "1d20";
  const roll = await new CheckRoll(dice + signed(modifier), {}, { identifier: context.identifier }).evaluate();
  const dc = typeof context.dc === "number" ? { value: context.dc } : (context.dc ?? null);
  // The outcome is in the message for everyone. Only its display depends on the metagame settings.
  const outcome = dc ? OUTCOMES[degreeOf(roll, roll.total - modifier, dc.value)] : null;
  await postRoll(roll, context, { dc, outcome });
  return roll;
}

/** Each part is a formula and its tags. A critical hit doubles them. */
export async function rollDamage(parts: [string, string][], context: Data): Promise<Roll | string | null> {
  const factor = context.outcome === "criticalSuccess" ? "2*" : "";
  const formula = `{${parts.map(([dice, tags]) => `${factor}(${dice})[${tags}]`).join(",")}}`;
  if (context.getFormula) return parts.map(([dice, tags]) => `${factor}${dice} ${tags}`).join(" + ");
  const own = fromEvent(context.event, "Damage");
  if (parts.length === 0 || (!own.skipDialog && !(await ask("damage", context.title)))) return null;
  const roll = await new DamageRoll(formula, {}, { kinds: context.kinds }).evaluate();
  const target = context.target?.document ?? firstTarget();
  await postRoll(roll, { ...context, ...own, target, type: "damage-roll" }, { outcome: context.outcome ?? null });
  return roll;
}

export class Statistic {
  readonly check = this;
  readonly dc: { value: number };

  constructor(
    readonly actor: Loose,
    readonly slug: string,
    readonly label: string,
    readonly mod: number,
    readonly type: string,
    more: Data = {},
  ) {
    this.dc = { value: 10 + mod };
    Object.assign(this, more);
  }

  /** An event overrides `skipDialog`. Without a `token`, the actor's first one speaks. */
  roll({ event, extraRollOptions = [], penalty = 0, ...args }: Data = {}): Promise<Roll | null> {
    const options = [...extraRollOptions, ...(args.traits ?? []), `check:statistic:${this.slug}`];
    const context = { actor: this.actor, type: this.type, title: this.label, ...args, options };
    return rollCheck(this.mod + penalty, {
      ...context,
      ...(event instanceof PointerEvent && fromEvent(event, "Check")),
    });
  }
}
