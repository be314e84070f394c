import jsep from "jsep";
import { InputError, quote } from "../base/errors.ts";

/** A graphon typed by a user. */
export interface Formula {
  evaluate(x: number, y: number): number;
  /** A TypeScript expression with the same value. It is built from the tree, never from the text. */
  code: string;
}

interface Term extends Formula {
  /** How tightly `code` binds, which decides whether it needs brackets. */
  precedence: number;
  /** For a truth value, its code before it is turned into 0 or 1. */
  test?: string;
}

/** A formula has no loops, so its length bounds both the depth of the tree and the work. */
export const LONGEST_FORMULA = 300;

const CHOICE = 0, SUM = 1, PRODUCT = 2, SIGN = 3, POWER = 4, ATOM = 5;

type Operation = (a: number, b: number) => number | boolean;

const ARITHMETIC = new Map<string, [Operation, number]>([
  ["+", [(a, b) => a + b, SUM]],
  ["-", [(a, b) => a - b, SUM]],
  ["*", [(a, b) => a * b, PRODUCT]],
  ["/", [(a, b) => a / b, PRODUCT]],
  ["%", [(a, b) => a % b, PRODUCT]],
]);
const TESTS = new Map<string, Operation>([
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["&&", (a, b) => Boolean(a && b)],
  ["||", (a, b) => Boolean(a || b)],
]);
const OF_ONE = [
  "abs",
  "sqrt",
  "exp",
  "log",
  "sin",
  "cos",
  "tanh",
  "floor",
  "ceil",
  "round",
] as const;
const FUNCTIONS = [...OF_ONE, "min", "max", "pow"] as const;
const NAMES = new Map<string, Term>([
  ["x", { evaluate: (x) => x, code: "x", precedence: ATOM }],
  ["y", { evaluate: (_, y) => y, code: "y", precedence: ATOM }],
  ["pi", { evaluate: () => Math.PI, code: "Math.PI", precedence: ATOM }],
  ["e", { evaluate: () => Math.E, code: "Math.E", precedence: ATOM }],
]);

// jsep reads -x^2 as (-x)^2 and forgets brackets. Marking them lets `power` put that right.
jsep.hooks.add("gobble-token", function (found) {
  if (this.char !== "(") return;
  const inside = this.gobbleGroup() || this.throwError("Empty brackets");
  found.node = { ...inside, bracketed: true };
});

/** Parses a formula in x and y. Only arithmetic, comparisons and the listed functions can run. */
export function parseFormula(text: string): Formula {
  if (text.length > LONGEST_FORMULA) {
    refuse(`it is over ${LONGEST_FORMULA} characters. Shorten it.`);
  }
  if (text.trim() === "") refuse("it is empty. Try 1 - max(x, y).");
  let tree: jsep.Expression;
  try {
    tree = jsep(text.replaceAll("^", "**").replaceAll("−", "-").replaceAll("π", "pi"));
  } catch (error) {
    refuse(`${(error as { description?: string }).description ?? error}.`.replaceAll("**", "^"));
  }
  return compile(tree);
}

function refuse(reason: string): never {
  throw new InputError(`Cannot read the formula: ${reason[0].toLowerCase()}${reason.slice(1)}`);
}

function compile(expression: jsep.Expression): Term {
  const node = expression as jsep.CoreExpression;
  switch (node.type) {
    case "Literal": {
      const { value } = node;
      if (typeof value !== "number") refuse(`${quote(node.raw)} is not a number.`);
      return { evaluate: () => value, code: `${value}`, precedence: ATOM };
    }
    case "Identifier":
      return NAMES.get(node.name) ??
        refuse(`there is no variable ${quote(node.name)}. Use x, y, pi or e.`);
    case "UnaryExpression":
      return signed(node.operator, compile(node.argument));
    case "BinaryExpression":
      return node.operator === "**" ? power(node.left, compile(node.right)) : binary(node);
    case "ConditionalExpression":
      return choice(compile(node.test), compile(node.consequent), compile(node.alternate));
    case "CallExpression":
      return call(node);
    case "Compound":
      return refuse("two terms have no operator between them. Write a product as 2 * x.");
    default:
      return refuse("it may hold only numbers, x, y, operators and functions such as max(x, y).");
  }
}

function codeAt({ code, precedence }: Term, least: number): string {
  return precedence < least ? `(${code})` : code;
}

function signed(operator: string, term: Term): Term {
  if (operator === "+") return term;
  if (operator !== "-") refuse(`there is no operator ${quote(operator)}.`);
  return {
    evaluate: (x, y) => -term.evaluate(x, y),
    code: `-${codeAt(term, ATOM)}`,
    precedence: SIGN,
  };
}

function power(left: jsep.Expression, exponent: Term): Term {
  if (left.type === "UnaryExpression" && !left.bracketed) {
    const { operator, argument } = left as jsep.UnaryExpression;
    return signed(operator, power(argument, exponent));
  }
  const base = compile(left);
  return {
    evaluate: (x, y) => base.evaluate(x, y) ** exponent.evaluate(x, y),
    code: `${codeAt(base, ATOM)} ** ${codeAt(exponent, POWER)}`,
    precedence: POWER,
  };
}

function binary({ operator, left, right }: jsep.BinaryExpression): Term {
  const [operation = TESTS.get(operator), precedence] = ARITHMETIC.get(operator) ?? [];
  if (!operation) refuse(`there is no operator ${quote(operator)}.`);
  const a = compile(left), b = compile(right);
  const evaluate = (x: number, y: number) => Number(operation(a.evaluate(x, y), b.evaluate(x, y)));
  if (precedence) {
    const code = `${codeAt(a, precedence)} ${operator} ${codeAt(b, precedence + 1)}`;
    return { evaluate, code, precedence };
  }
  const isLogical = operator === "&&" || operator === "||";
  if (!isLogical && a.test && left.type === "BinaryExpression" && !left.bracketed) {
    refuse("comparisons cannot be chained. Write a < x && x < b.");
  }
  const side = (term: Term) =>
    isLogical ? `(${term.test ?? `Boolean(${term.code})`})` : codeAt(term, SUM);
  const test = `${side(a)} ${operator} ${side(b)}`;
  return { evaluate, code: `Number(${test})`, precedence: ATOM, test };
}

function choice(condition: Term, yes: Term, no: Term): Term {
  return {
    evaluate: (x, y) => (condition.evaluate(x, y) ? yes : no).evaluate(x, y),
    code: `${condition.test ?? codeAt(condition, SUM)} ? ${codeAt(yes, SUM)} : ${no.code}`,
    precedence: CHOICE,
  };
}

function call({ callee, arguments: given }: jsep.CallExpression): Term {
  const name = FUNCTIONS.find((name) => callee.type === "Identifier" && callee.name === name);
  if (!name) refuse(`the only functions are ${FUNCTIONS.join(", ")}.`);
  const takesOne = OF_ONE.some((other) => other === name),
    takesMore = name === "min" || name === "max";
  if (takesMore ? given.length < 2 : given.length !== (takesOne ? 1 : 2)) {
    refuse(
      `${name} takes ${takesOne ? "one value" : takesMore ? "two values or more" : "two values"}.`,
    );
  }
  const terms = given.map(compile), apply: (...values: number[]) => number = Math[name];
  return {
    evaluate: (x, y) => apply(...terms.map((term) => term.evaluate(x, y))),
    code: `Math.${name}(${terms.map(({ code }) => code).join(", ")})`,
    precedence: ATOM,
  };
}
