export interface DieResult {
  result: number;
  active: boolean;
}

export interface Die {
  number: number;
  faces: number;
  modifiers: string[];
  results: DieResult[];
  total: number;
}

export interface Evaluation {
  total: number;
  dice: Die[];
}

const FUNCTIONS: Record<string, (...values: number[]) => number> = {
  abs: Math.abs,
  ceil: Math.ceil,
  floor: Math.floor,
  max: Math.max,
  min: Math.min,
  round: Math.round,
  sign: Math.sign,
  trunc: Math.trunc,
};
const MODIFIER = /^(kh|kl|k|dh|dl|min|max|r<=|r<|r=|r)(\d*)/i;
const MOST_DICE = 999;

/** Evaluates a dice formula, asking `rollDie` for each die's result. */
export function evaluateFormula(formula: string, rollDie: (faces: number) => number): Evaluation {
  let rest = formula.replace(/\[[^\]]*\]/g, "").trim();
  const dice: Die[] = [];

  const take = (pattern: RegExp): string | undefined => {
    const [match] = pattern.exec(rest) ?? [];
    rest = rest.slice(match?.length ?? 0).trimStart();
    return match;
  };
  const fail = (): never => {
    throw new Error(`The dice formula "${formula}" cannot be read${rest ? ` from "${rest}"` : ": it ends too soon"}.`);
  };

  function sum(): number {
    let value = product();
    for (let sign; (sign = take(/^[+-]/));) value += (sign === "+" ? 1 : -1) * product();
    return value;
  }

  function product(): number {
    let value = term();
    for (let operator; (operator = take(/^[*/%]/));) {
      const right = term();
      value = operator === "*" ? value * right : operator === "/" ? value / right : value % right;
    }
    return value;
  }

  function term(): number {
    const sign = take(/^[+-]/);
    if (sign) return sign === "+" ? term() : -term();
    const number = /^d[\d(]/i.test(rest) ? 1 : atom();
    if (!take(/^d/i)) return number;
    if (number > MOST_DICE) throw new Error(`You may not evaluate a DiceTerm with more than ${MOST_DICE} results`);
    const faces = atom();
    const modifiers: string[] = [];
    for (let modifier; (modifier = take(MODIFIER));) modifiers.push(modifier.toLowerCase());
    const die = rollDice(number, faces, modifiers, rollDie);
    dice.push(die);
    return die.total;
  }

  function atom(): number {
    const number = take(/^(\d*\.)?\d+/);
    if (number) return Number(number);
    const call = take(/^[a-z]*\(/) ?? fail();
    const apply = call === "(" ? Number : (FUNCTIONS[call.slice(0, -1)] ?? fail());
    const values = [sum()];
    while (take(/^,/)) values.push(sum());
    return take(/^\)/) ? apply(...values) : fail();
  }

  const total = rest ? sum() : 0;
  return rest ? fail() : { total, dice };
}

function rollDice(number: number, faces: number, modifiers: string[], rollDie: (faces: number) => number): Die {
  const roll = (): DieResult => ({ result: rollDie(faces), active: true });
  const results = Array.from({ length: number }, roll);
  for (const modifier of modifiers) {
    const [, kind = "", digits] = MODIFIER.exec(modifier) ?? [];
    const n = Number(digits || 1);
    const rising = results.filter(({ active }) => active).sort((a, b) => a.result - b.result);
    const falling = rising.toReversed();
    const dropped: Record<string, DieResult[]> = {
      k: falling.slice(n),
      kh: falling.slice(n),
      kl: rising.slice(n),
      dh: falling.slice(0, n),
      dl: rising.slice(0, n),
      r: rising.filter(({ result }) => result === n),
      "r=": rising.filter(({ result }) => result === n),
      "r<": rising.filter(({ result }) => result < n),
      "r<=": rising.filter(({ result }) => result <= n),
    };
    for (const die of dropped[kind] ?? []) {
      die.active = false;
      if (kind.startsWith("r")) results.push(roll());
    }
    if (kind === "min") for (const die of rising) die.result = Math.max(die.result, n);
    if (kind === "max") for (const die of rising) die.result = Math.min(die.result, n);
  }
  const total = results.reduce((sum, { result, active }) => sum + (active ? result : 0), 0);
  return { number, faces, modifiers, results, total };
}
