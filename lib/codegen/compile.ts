import { ensure } from "../ensure.js";
import { isObjectType, OTHER, PROTOTYPE, TYPE } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import type { Cache } from "../cache/cache.js";
import { signalOf } from "../cache/changes.js";
import { classTest, worthTesting } from "./class-tests.js";
import type { Node } from "../cache/node.js";
import type { Sample } from "../hot-path/sample.js";

/** Takes up a call at a fork of the cache, and returns the function to run. */
export type Resume = (fork: Node<Callable>, answer: unknown, value: unknown) => Callable;

/** The most comparisons that stand in for a look-up, and the most arguments that are spelt out. */
const FEW = 8;

const FORWARD = ".apply(this,arguments)";

/** Numbers the names. It never restarts: V8 shares type feedback between equal sources. */
let serial = 0;

/** `type` is an answer to `TYPE`, so one of nine fixed words. */
function typeTest(type: string): string {
  if (type === "null") return "value===null";
  return `typeof value==="${type}"${type === "object" ? "&&value!==null" : ""}`;
}

/** Whether every question up to this fork may be asked again. */
function mayStartOver(fork: Node<Callable> | undefined): boolean {
  return !fork || (!!fork.question!.repeatable && mayStartOver(fork.parent));
}

/** Runs the source, or returns `undefined` if the host forbids that. */
function evaluate(source: string, constants: ReadonlyMap<unknown, string>): Callable | undefined {
  try {
    return new Function(...constants.values(), source)(...constants.keys());
  } catch (error) {
    // Each host refuses with an error of its own. Only running out of stack is no refusal.
    if (["RangeError", "InternalError"].includes((error as Error)?.name)) throw error;
    return undefined;
  }
}

/**
 * Writes out the sampled part of a cache as nested tests: the same questions, in the same order.
 * The source holds only fixed text and numbers. Everything else goes in as a constant.
 */
export function compile(
  cache: Cache<Callable>,
  sample: Sample<Callable>,
  viaCache: Callable,
  resume: Resume,
): Callable | undefined {
  // V8 inlines a handler only if its arguments are spelt out, which takes a steady number.
  const [arity = 0, otherArity] = sample.arities;
  const isFixed = otherArity === undefined && arity > 0 && arity <= FEW;
  const parameters = Array.from(
    { length: isFixed ? arity : 1 },
    (_, index) => `value${index || ""}`,
  );
  const call = isFixed ? `.call(this,${parameters})` : FORWARD;

  const constants = new Map<unknown, string>();
  const bind = (constant: unknown): string =>
    ensure(constants, constant, () => `c${constants.size}`);
  const equals = (name: string, constant: unknown): string =>
    Number.isNaN(constant) ? `${name}!==${name}` : `${name}===${bind(constant)}`;

  function test({ question, choices }: Node<Callable>, name: string, answer: unknown): string {
    if (question === TYPE) return typeTest(answer as string);
    if (question!.yesOrNo) return answer ? name : `!${name}`;
    if (answer !== OTHER) return equals(name, answer);
    const all = choices!.all();
    return all.length > FEW
      ? `!${bind(choices!.has)}(${name})`
      : `!(${all.map((choice) => equals(name, choice)).join("||")})`;
  }

  /** Asks a fork's question, and tests the answer for each of these branches. */
  function writeFork(fork: Node<Callable>, branches: Node<Callable>[], isSmall: boolean): string {
    const { question } = fork;
    const tests = (name: string): string =>
      branches.map((branch) => `if(${test(fork, name, branch.answer)}){${write(branch)}}`).join("");
    const name = `a${serial++}`;
    const answer = `(${question!.source?.(bind) ?? `${bind(question!.read)}(value)`})`;

    // Starting over takes less code than resuming, and V8 inlines only short functions.
    const startsOver = isSmall && mayStartOver(fork);
    if (startsOver && (question === TYPE || branches.length < 2)) {
      return `${tests(answer)}break miss;`;
    }
    const miss = startsOver
      ? "break miss;"
      : `return ${bind(resume)}(${bind(fork)},${name},value)${call};`;
    return `const ${name}=${answer};${tests(name)}${miss}`;
  }

  /** Statements that leave by a `return` or a `break` on every path. */
  function write(node: Node<Callable>): string {
    if (!node.question) return `return ${bind(node.result)}${call};`;

    const branches = sample.branchesOf(node);
    // The tests for primitives are the cheapest, and leave the processor less to guess.
    if (node.question === TYPE) {
      branches.sort((a, b) => +isObjectType(a.answer) - +isObjectType(b.answer));
    }
    const classes = node.question === PROTOTYPE ? worthTesting(branches) : [];
    const others = branches.filter((branch) => !classes.includes(branch));
    const rest = writeFork(node, others, branches.length > 0 && others.length <= FEW);
    if (!classes.length) return rest;

    // A class's own test jumps to its branch, so that no handler runs inside the `try`.
    const label = `b${serial++}_`;
    const jumps = classes.map(
      ({ answer }, index) => `if(${classTest(answer, bind)})break ${label}${index};`,
    );
    return classes.reduce(
      (inner, branch, index) => `${label}${index}:{${inner}}${write(branch)}`,
      `try{${jumps.join("")}}catch{}${rest}`,
    );
  }

  const isUnfit = cache.dependencies.map((one) => `${bind(signalOf(one))}.fired`);
  if (isFixed) isUnfit.push(`arguments.length!==${arity}`);
  const body = `miss:if(!(${isUnfit.join("||")})){${write(cache.root)}}return ${bind(viaCache)}${FORWARD}`;
  const source = `"use strict";return function generated${serial++}(${parameters}){${body}}`;
  return evaluate(source, constants);
}
