import type { Node } from "../cache/node.js";
import { directSource } from "../keys/direct.js";
import { COMMON_FIELDS } from "../keys/matching.js";
import { isV8 } from "../values/engine.js";
import { OTHER } from "../values/questions.js";
import { chainFrom, isObjectType } from "../values/reflect.js";
import { OWN_PROTOTYPE, standIn } from "./ladders.js";
import {
  type Case,
  FEW,
  type Plan,
  type Source,
  type Switch,
  type Test,
  worthTesting,
} from "./plan.js";
import { unchangedSource } from "./unchanged.js";

/** A test that may throw, and the branch that it leads to. */
type Rung = readonly [test: string, branch: Plan];

/** Past this many prototypes, a look-up is faster than comparing. */
const MAX_COMPARED = 48;
/** Past this many, one real `Object.getPrototypeOf` is cheaper than sorting by `instanceof`. */
const MAX_RUNGS = 10;

/** `type` is an answer to `TYPE`, so one of nine fixed words. */
function typeTest(type: string, name = "value"): string {
  if (type === "null") return `${name}===null`;
  return `typeof ${name}==="${type}"${type === "object" ? `&&${name}!==null` : ""}`;
}

/** Whether every question up to this fork may be asked again. */
function mayStartOver(fork: Node | undefined): boolean {
  return !fork || (!!fork.question!.repeatable && mayStartOver(fork.parent));
}

/** Writes a plan as statements about `value`. */
export class PlanWriter {
  private names = 0;

  constructor(
    private readonly bind: (constant: unknown) => string,
    /** How the code passes its own `this` and arguments on, such as `.call(this,value)`. */
    private readonly call: string,
    private readonly source: Source,
  ) {}

  /** Statements that leave by a `return` or a `break miss` on every path. */
  write(plan: Plan): string {
    const { bind } = this;
    switch (plan.is) {
      case "handler":
        return `return ${bind(plan.handler)}${this.call};`;
      case "miss":
        return this.resume(plan.fork, () => `${bind(plan.answerOf)}(value)`);
      case "types": {
        // Primitives go first, since their tests are the cheapest. That helps the `small JSON` row.
        const cases = plan.cases
          .slice()
          .sort((a, b) => +isObjectType(a.answer) - +isObjectType(b.answer));
        return `${this.ifs(cases.map(({ answer, branch }) => [typeTest(answer as string), branch]))}break miss;`;
      }
      case "tests":
        return (
          this.ifs(plan.tests.map(([test, branch]) => [this.answerTo(test), branch])) +
          this.write(plan.otherwise)
        );
      case "ladder": {
        const rungs = plan.rungs.map(([prototype, branch]): Rung => [
          this.inherits(prototype),
          branch,
        ]);
        return this.jumps(rungs, unchangedSource(plan.links, bind), this.write(plan.otherwise));
      }
      case "switch":
        return plan.question === OWN_PROTOTYPE
          ? this.byPrototype(plan)
          : this.compare(plan, plan.cases);
    }
  }

  /** V8 inlines only short code, and starting over is shorter. That saves a third of the `next` row. */
  private resume(fork: Node, answer: () => string): string {
    if (mayStartOver(fork)) return "break miss;";
    return `return ${this.bind(this.source)}.resume(${this.bind(fork)},${answer()},value)${this.call};`;
  }

  private inherits(prototype: unknown): string {
    return `value instanceof ${this.bind(standIn(prototype))}`;
  }

  private ifs(rungs: readonly Rung[]): string {
    return rungs.map(([test, branch]) => `if(${test}){${this.write(branch)}}`).join("");
  }

  /** As `ifs`, where a throw counts as a no. A rung jumps to its branch, so that no handler runs inside the `try`. */
  private jumps(rungs: readonly Rung[], condition: string, rest: string): string {
    if (!rungs.length) return rest;
    const label = `b${this.names++}_`;
    const jumps = rungs.map(([test], at) => `if(${test})break ${label}${at};`).join("");
    return rungs.reduce(
      (inner, [, branch], at) => `${label}${at}:{${inner}}${this.write(branch)}`,
      `try{${condition && `if(${condition})`}{${jumps}}}catch{}${rest}`,
    );
  }

  /**
   * Where few of many classes are in use, `instanceof` first sorts the values. Each rung then sees few
   * shapes, which makes its exact test free. Only that exact test decides.
   */
  private byPrototype(plan: Switch): string {
    const cases = worthTesting(plan, MAX_COMPARED);
    if (!cases.length) return this.lookUp(plan);
    const chains = cases.map(({ answer }) => chainFrom(answer as object));
    const heirs = ({ answer }: Case): number =>
      chains.filter((chain) => chain.includes(answer as object)).length;
    // Plain objects come in too many shapes. A subclass goes first, or its base would see its shapes.
    const sorted =
      isV8() && cases.length <= MAX_RUNGS ? cases.filter((_, at) => chains[at]!.length > 1) : [];
    // One class needs no sorting, and the shorter code lets V8 inline a `next`.
    const sorting = (prototype: unknown): string =>
      cases.length > 1 ? `${this.inherits(prototype)}&&` : "";
    const rungs = sorted
      .sort((a, b) => heirs(a) - heirs(b))
      .map(({ answer, branch }): Rung => [
        sorting(answer) + directSource(answer as object, this.bind),
        branch,
      ]);
    return this.jumps(
      rungs,
      "",
      this.compare(
        plan,
        cases.filter((one) => !sorted.includes(one)),
      ),
    );
  }

  private lookUp(plan: Switch): string {
    const handlers = plan.cases.flatMap(({ answer, branch }) =>
      branch.is === "handler" ? [[answer, branch.handler] as const] : [],
    );
    const name = `a${this.names++}`;
    return `const ${name}=${this.bind(new Map(handlers))}.get(${this.answerTo(plan.question)});
      if(${name})return ${name}${this.call};${this.write(plan.otherwise!)}`;
  }

  private compare({ fork, question, otherwise }: Switch, cases: readonly Case[]): string {
    if (!cases.length && otherwise) return this.write(otherwise);
    const name = `a${this.names++}`;
    let tests = this.ifs(
      cases.map(({ answer, branch }) => [this.test(fork, name, answer), branch]),
    );
    // V8 compares strings by their address only where it has seen nothing else, such as a missing tag.
    if (otherwise && cases.every(({ answer }) => typeof answer === "string")) {
      tests = `if(${typeTest("string", name)}){${tests}}`;
    }
    const rest = otherwise ? this.write(otherwise) : this.resume(fork, () => name);
    return `const ${name}=${this.answerTo(question)};${tests}${rest}`;
  }

  private answerTo({ path, source, read }: Test): string {
    const { bind } = this;
    if (!path) return source?.(bind) ?? `${bind(read)}(value)`;
    const [first, ...rest] = path.map((field) =>
      COMMON_FIELDS.has(field) ? `.${field as string}` : `[${bind(field)}]`,
    );
    const isObject = `${typeTest("object", "step")}||${typeTest("function", "step")}`;
    return rest.reduce(
      (holder, field) => `(step=${holder},${isObject}?step${field}:void 0)`,
      `value${first}`,
    );
  }

  /** An expression that holds if the variable `name` has this answer. */
  private test({ choices }: Node, name: string, answer: unknown): string {
    if (answer !== OTHER) return this.equals(name, answer);
    const all = choices!.all();
    return all.length > FEW
      ? `!${this.bind(choices!.has)}(${name})`
      : `!(${all.map((choice) => this.equals(name, choice)).join("||")})`;
  }

  private equals(name: string, constant: unknown): string {
    return Object.is(constant, NaN) ? `${name}!==${name}` : `${name}===${this.bind(constant)}`;
  }
}
