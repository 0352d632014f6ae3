import { isObjectType, OTHER, PROTOTYPE, TYPE } from "../values/questions.js";
import { type Callable, ensure } from "../values/reflect.js";
import type { Cache } from "./cache.js";
import { signalOf } from "./changes.js";
import { classTest, worthTesting } from "./class-tests.js";
import type { Node } from "./node.js";
import type { Sample } from "./sample.js";

/** Takes up a call at a fork of the cache, and returns the function to run. */
export type Resume = (fork: Node<Callable>, answer: unknown, value: unknown) => Callable;

/** The most comparisons that stand in for a look-up, and the most arguments that are spelt out. */
const FEW = 8;

const FORWARD = ".apply(this,arguments)";

let serial = 0;

/** `type` is an answer to `TYPE`, so one of nine fixed words. */
function typeTest(type: string): string {
  if (type === "null") return "value===null";
  return `typeof value==="${type}"${type === "object" ? "&&value!==null" : ""}`;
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
): Callable {
  // V8 inlines a handler only if its arguments are spelt out, so do that where their number is steady.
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
  let forks = 0;

  function test({ question, choices }: Node<Callable>, name: string, answer: unknown): string {
    if (question === TYPE) return typeTest(answer as string);
    if (question!.yesOrNo) return answer ? name : `!${name}`;
    if (answer !== OTHER) return equals(name, answer);
    const all = choices!.all();
    return all.length > FEW
      ? `!${bind(choices!.has)}(${name})`
      : `!(${all.map((choice) => equals(name, choice)).join("||")})`;
  }

  /** Statements that leave by a `return` or a `break` on every path. */
  function write(node: Node<Callable>): string {
    const { question, parent } = node;
    if (!question) return `return ${bind(node.result)}${call};`;

    const name = `a${forks++}`;
    const branches = sample.branchesOf(node);
    const tested = question === PROTOTYPE ? worthTesting(branches) : [];
    const compared = branches.filter((branch) => !tested.includes(branch));
    // The tests for primitives are the cheapest, and leave the processor less to guess.
    if (question === TYPE)
      compared.sort((a, b) => +isObjectType(a.answer) - +isObjectType(b.answer));
    let source = compared
      .map((branch) => `if(${test(node, name, branch.answer)}){${write(branch)}}`)
      .join("");

    // Starting over takes less code, and V8 inlines only short functions. It is right while no
    // question has been asked that runs a guard or a getter.
    if (question === TYPE || (tested.length && !compared.length && parent === cache.root)) {
      source += "break miss;";
    } else {
      const read = question.source?.(bind) ?? `${bind(question.read)}(value)`;
      source = `const ${name}=${read};${source}return ${bind(resume)}(${bind(node)},${name},value)${call};`;
    }
    if (!tested.length) return source;

    // A class's own test jumps to its branch, so that no handler runs inside the `try`.
    const jumps = tested.map(
      ({ answer }, index) => `if(${classTest(answer, bind)})break ${name}_${index};`,
    );
    return tested.reduce(
      (inner, branch, index) => `${name}_${index}:{${inner}}${write(branch)}`,
      `try{${jumps.join("")}}catch{}${source}`,
    );
  }

  const isUnfit = cache.dependencies.map((one) => `${bind(signalOf(one))}.fired`);
  if (isFixed) isUnfit.push(`arguments.length!==${arity}`);
  const body = `miss:if(!(${isUnfit.join("||")})){${write(cache.root)}}return ${bind(viaCache)}${FORWARD}`;
  // The serial number stops V8 from sharing type feedback between generics with equal source.
  const source = `"use strict";${serial++};return function(${parameters}){${body}}`;
  return new Function(...constants.values(), source)(...constants.keys());
}
