// mathjs gives the syntax tree. It evaluates nothing: only the nodes and operators listed here can run.
import { create, parseDependencies } from "mathjs/number";
import type { ConditionalNode, FunctionNode, MathNode, OperatorNode } from "mathjs/number";
import type { ParenthesisNode, RelationalNode, SymbolNode } from "mathjs/number";
import { FormulaError } from "../errors";
import type { Evaluate, Values } from "../reader";
import { MOST_LEVELS, type Scanner } from "../scanner";
import { asNumber, COMPARISONS, finite, isTrue, toText, type Value } from "../values";
import { numeric, type Call, type Helper } from "./functions";
import { tokenize, type Token } from "./tokens";

const { parse } = create({ parseDependencies } as Parameters<typeof create>[0]);

const sum = numeric((a, b) => a + b);

function add(call: Call): Value {
  const { args, position } = call;
  const isText = args.some((arg) => typeof arg === "string" && asNumber(arg) === undefined);
  return isText ? args.map((arg) => toText(arg, position)).join("") : sum(call);
}

function comparing(compare: (a: Value, b: Value) => boolean): Helper["run"] {
  return ({ args: [a, b] }) => compare(a, b);
}

/** By the name that mathjs gives each. */
const OPERATORS: Record<string, Helper["run"]> = {
  add,
  subtract: numeric((a, b) => a - b),
  multiply: numeric((a, b) => a * b),
  divide: numeric((a, b) => a / b),
  mod: numeric((a, b) => a - b * Math.floor(a / b)),
  pow: numeric((a, b) => a ** b),
  unaryMinus: numeric((a) => -a),
  unaryPlus: numeric((a) => a),
  not: ({ args: [a] }) => !isTrue(a),
  equal: comparing(COMPARISONS["=="]),
  unequal: comparing(COMPARISONS["!="]),
  smaller: comparing(COMPARISONS["<"]),
  smallerEq: comparing(COMPARISONS["<="]),
  larger: comparing(COMPARISONS[">"]),
  largerEq: comparing(COMPARISONS[">="]),
};

/** On a press a missing path is an error, unless `??` gives a value in its place. */
function optional(evaluate: Evaluate, values: Values): Value {
  try {
    return evaluate(values);
  } catch (error) {
    if (error instanceof FormulaError && ["missingPath", "noRoot"].includes(error.code)) return undefined;
    throw error;
  }
}

/** These evaluate their right side only if they need it. */
const LAZY_OPERATORS: Record<string, (a: Evaluate, b: Evaluate) => Evaluate> = {
  and: (a, b) => (values) => isTrue(a(values)) && isTrue(b(values)),
  or: (a, b) => (values) => isTrue(a(values)) || isTrue(b(values)),
  nullish: (a, b) => (values) => optional(a, values) ?? b(values),
};

function calling(run: Helper["run"], args: Evaluate[], position: number): Evaluate {
  return (values) => {
    const result = run({ args: args.map((arg) => arg(values)), values, position });
    return typeof result === "number" ? finite(result, position) : result;
  };
}

function compileTree(root: MathNode, tokens: Token[]): Evaluate {
  /** That of the symbol compiled last, which for an operator is on its right. */
  let position = tokens[0]?.position ?? 0;

  function refuse(): never {
    // Of all that the tokenizer lets through, only a range, `1 : 2`, should get here.
    const colon = tokens.findLast(({ code }) => code === ":");
    throw new FormulaError("unexpected", colon?.position ?? position, { text: colon?.code ?? "…" });
  }

  function tokenOf({ name }: SymbolNode): Token {
    const token = tokens[Number(name.slice(1))] ?? refuse();
    position = token.position;
    return token;
  }

  function operator(name: string, args: Evaluate[]): Evaluate {
    const [lazy, a, b] = [LAZY_OPERATORS[name], ...args];
    return lazy && a && b ? lazy(a, b) : calling(OPERATORS[name] ?? refuse(), args, position);
  }

  function compile(node: MathNode, level: number): Evaluate {
    if (level > MOST_LEVELS) throw new FormulaError("tooDeep", position, { most: MOST_LEVELS });
    const inner = (child: MathNode): Evaluate => compile(child, level + 1);
    switch (node.type) {
      case "SymbolNode":
        return tokenOf(node as SymbolNode).value ?? refuse();
      case "ParenthesisNode":
        return inner((node as ParenthesisNode).content);
      case "FunctionNode": {
        const { fn, args } = node as FunctionNode;
        const token = tokenOf(fn);
        return calling(token.helper?.run ?? refuse(), args.map(inner), token.position);
      }
      case "OperatorNode": {
        const { fn, args, implicit } = node as OperatorNode;
        // `a + b + c` is flat to its author, though the tree nests it.
        const isFlat = args.length === 2 && (fn as string) !== "pow";
        const operands = args.map((arg) => (isFlat ? compile(arg, level) : inner(arg)));
        return implicit ? refuse() : operator(fn, operands);
      }
      case "RelationalNode": {
        const { conditionals, params } = node as RelationalNode;
        const operands = params.map(inner);
        const links = conditionals.map((name, index) => operator(name, operands.slice(index, index + 2)));
        return (values) => links.every((link) => link(values));
      }
      case "ConditionalNode": {
        const { condition, trueExpr, falseExpr } = node as ConditionalNode;
        const [test, yes, no] = [inner(condition), inner(trueExpr), inner(falseExpr)];
        return (values) => (isTrue(test(values)) ? yes(values) : no(values));
      }
      default:
        return refuse();
    }
  }
  return compile(root, 0);
}

export function parseExpression(scanner: Scanner): Evaluate {
  const tokens = tokenize(scanner);
  let tree: MathNode;
  try {
    tree = parse(tokens.map(({ code }) => code).join(" "));
  } catch (error) {
    if (error instanceof RangeError) return scanner.fail("tooDeep", { most: MOST_LEVELS }, tokens[0]?.position);
    // The tokenizer has checked all else, so what remains is a `?` and a `:` that do not pair up.
    const marks = (mark: string): Token[] => tokens.filter(({ code }) => code === mark);
    if (marks("?").length > marks(":").length) return scanner.fail("expected", { text: ":" });
    const { code, position } = marks(":").at(-1) ?? tokens.at(-1) ?? {};
    return scanner.fail("unexpected", { text: code }, position);
  }
  return compileTree(tree, tokens);
}
