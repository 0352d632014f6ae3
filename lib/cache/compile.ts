import { OTHER, PROTOTYPE, TYPE } from "../values/questions.js";
import { type Callable, ensure } from "../values/reflect.js";
import type { Cache, Node } from "./cache.js";
import { classTest, worthTesting } from "./class-tests.js";
import { clock } from "./clock.js";
import type { Sample } from "./sample.js";
import type { Code } from "./slot.js";

/** The ways from generated code back to the cache. Each returns the function to call. */
export interface Exits {
  readonly restart: (value: unknown) => Callable;
  readonly resume: (fork: Node<Callable>, answer: unknown, value: unknown) => Callable;
}

/** Up to this many comparisons beat a look-up in a table. */
const FEW = 8;

/** Stands for the arguments of a call until the source is complete. */
const CALL = "@";

let serial = 0;

/**
 * Writes out the sampled part of a cache as nested tests: the same questions, in the same order.
 * The source holds only fixed text and numbers. Everything else goes in as a constant.
 */
export function compile(cache: Cache<Callable>, sample: Sample<Callable>, exits: Exits): Code {
  const constants = new Map<unknown, string>();
  const bind = (constant: unknown): string =>
    ensure(constants, constant, () => `c${constants.size}`);
  const equals = (name: string, constant: unknown): string =>
    Number.isNaN(constant) ? `${name}!==${name}` : `${name}===${bind(constant)}`;
  let names = 0;

  /** Statements that end in a return on every path. */
  function write(node: Node<Callable>): string {
    const { question, choices } = node;
    if (!question) return `return ${bind(node.result)}${CALL};`;

    let branches = sample.branchesOf(node);
    const answer = `a${names++}`;
    let read = question.source?.(bind) ?? `${bind(question.read)}(value)`;
    if (question.yesOrNo) read = `!!(${read})`;

    const test = (branch: Node<Callable>): string => {
      if (question === TYPE) return typeTest(branch.answer as string);
      if (question.yesOrNo) return branch.answer ? answer : `!${answer}`;
      if (branch.answer !== OTHER) return equals(answer, branch.answer);
      const all = choices!.all();
      return all.length > FEW
        ? `!${bind(choices!.has)}(${answer})`
        : `!(${all.map((choice) => equals(answer, choice)).join("||")})`;
    };
    const resume = (given: string): string =>
      `return ${bind(exits.resume)}(${bind(node)},${given},value)${CALL};`;
    const tests = (): string => branches.map((one) => `if(${test(one)}){${write(one)}}`).join("");

    if (question === TYPE) return tests() + resume(read);

    // A class's own test jumps to its branch, which lies outside the `try` with its handler.
    const classes =
      question === PROTOTYPE ? worthTesting(branches.map((one) => one.answer as object)) : [];
    const tested = classes.map((prototype) => branches.find((one) => one.answer === prototype)!);
    branches = branches.filter((one) => !tested.includes(one));
    let source = `const ${answer}=${read};${tests()}${resume(answer)}`;
    if (tested.length) {
      const jumps = classes.map(
        (one, index) => `if(${classTest(one, bind)})break ${answer}_${index};`,
      );
      source = `try{${jumps.join("")}}catch{}${source}`;
    }
    return tested.reduce(
      (inner, one, index) => `${answer}_${index}:{${inner}}${write(one)}`,
      source,
    );
  }

  const stale = `if(${bind(clock)}.now!==${bind(cache)}.checkedAt)return ${bind(exits.restart)}(value)${CALL};`;
  const body = stale + write(cache.root);
  const method = (name: keyof Code, call: string): string =>
    `${name}(value){${body.replaceAll(CALL, call)}}`;
  // The serial number stops V8 from sharing type feedback between generics with equal source.
  const source = `"use strict";${serial++};const[${[...constants.values()]}]=constants;return{${method("one", ".call(this,value)")},${method("many", ".apply(this,arguments)")}}`;
  return new Function("constants", source)([...constants.keys()]);
}

/** `type` is an answer to `TYPE`, so one of nine fixed words. */
function typeTest(type: string): string {
  if (type === "null") return "value===null";
  return `typeof value==="${type}"${type === "object" ? "&&value!==null" : ""}`;
}
