import { getProperty, type Data, type Loose } from "../../shared/objects";
import { CONFIG } from "../core/config";
import { utils } from "../core/utils";
import { currentMode, modeOption } from "../documents/message-modes";
import { evaluateFormula, type Die, type Evaluation } from "./formula";

interface EvaluateOptions {
  minimize?: boolean;
  maximize?: boolean;
  /** For `evaluateSync`: whether dice throw, or count as zero. */
  strict?: boolean;
}

export class Roll {
  readonly _formula: string;
  #evaluation?: Evaluation;

  constructor(
    formula: string,
    readonly data: Data = {},
    readonly options: Data = {},
  ) {
    if (typeof formula !== "string") throw new Error("A Roll's formula must be a string.");
    this._formula = Roll.replaceFormulaData(formula, data, { missing: "0" });
  }

  static create(formula: string, data?: Data, options?: Data): Roll {
    return new this(formula, data, options);
  }

  static replaceFormulaData(formula: string, data: Data, { missing }: { missing?: string } = {}): string {
    return formula.replace(/@([\w.-]*\w)/g, (match, path: string) =>
      String(getProperty(data, path) ?? missing ?? match).trim(),
    );
  }

  static safeEval(expression: string): number {
    return new Roll(expression).evaluateSync().total;
  }

  static validate(formula: string): boolean {
    try {
      return Number.isFinite(new Roll(formula.replace(/@[\w.-]+/g, "1")).evaluateSync({ maximize: true }).total);
    } catch {
      return false;
    }
  }

  /** It becomes the registered class that its data names. */
  static fromData({ class: name, formula, options, total, dice = [] }: Data): Roll {
    const roll: Roll = new (CONFIG.Dice.rolls.find((each: typeof Roll) => each.name === name) ?? this)(
      formula,
      {},
      options,
    );
    if (total !== undefined) roll.#evaluation = { total, dice };
    return roll;
  }

  get formula(): string {
    return this._formula;
  }

  /** Undefined until evaluated. */
  get total(): number {
    return this.#evaluation?.total as number;
  }

  get dice(): Die[] {
    return this.#evaluation?.dice ?? [];
  }

  get _evaluated(): boolean {
    return this.#evaluation !== undefined;
  }

  get isDeterministic(): boolean {
    return evaluateFormula(this.formula, () => 1).dice.length === 0;
  }

  async evaluate(options: EvaluateOptions = {}): Promise<this> {
    return this.#evaluate(options, (faces) => Math.max(1, Math.ceil((1 - CONFIG.Dice.randomUniform()) * faces)));
  }

  evaluateSync(options: EvaluateOptions = {}): this {
    return this.#evaluate(options, () => {
      if (options.strict === false) return 0;
      throw new Error("This Roll contains terms that cannot be synchronously evaluated.");
    });
  }

  roll(options?: EvaluateOptions): Promise<this> {
    return this.evaluate(options);
  }

  async render(): Promise<string> {
    const formula = `<div class="dice-formula">${utils.escapeHTML(this.formula)}</div>`;
    return `<div class="dice-roll">${formula}<h4 class="dice-total">${this.total}</h4></div>`;
  }

  async toMessage(messageData: Data = {}, options: Data = {}): Promise<Loose> {
    if (!this._evaluated) await this.evaluate();
    const data = { content: String(this.total), ...messageData, rolls: [this] };
    if (options.create === false) return data;
    const mode = options[modeOption()] ?? currentMode();
    return CONFIG.ChatMessage.documentClass.create(data, { [modeOption()]: mode });
  }

  toJSON(): Data {
    const { formula, options, _evaluated: evaluated } = this;
    return { class: this.constructor.name, formula, options, evaluated, ...this.#evaluation };
  }

  #evaluate({ minimize, maximize }: EvaluateOptions, rollDie: (faces: number) => number): this {
    if (this._evaluated) throw new Error("The Roll has already been evaluated and is now immutable");
    this.#evaluation = evaluateFormula(this.formula, (faces) => (minimize ? 1 : maximize ? faces : rollDie(faces)));
    return this;
  }
}
