import type { Node } from "../cache/node.js";
import { COMMON_FIELDS } from "../definitions/fields.js";
import { isV8 } from "../values/engine.js";
import { ABSENT, OTHER, PROTOTYPE, type Question, TYPE } from "../values/questions.js";
import { chainFrom, isObjectType } from "../values/reflect.js";
import { FEW, type Plan, type Source, standIn, worthTesting } from "./plan.js";

/** A test that may throw, and the branch that it leads to. */
type Rung = readonly [test: string, branch: Plan];

/** Past this many prototypes, a look-up is faster than comparing. */
const MAX_COMPARED = 48;
/** Past this many, one real `Object.getPrototypeOf` is cheaper than sorting by `instanceof`. */
const MAX_SORTED = 10;

/** `type` is an answer to `TYPE`, so one of nine fixed words. */
function typeTest(type: string, name = "value"): string {
  if (type === "null") return `${name}===null`;
  return `typeof ${name}==="${type}"${type === "object" ? `&&${name}!==null` : ""}`;
}

/** Whether every question up to this fork may be asked again. */
function mayStartOver(fork: Node<unknown> | undefined): boolean {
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
    const { node } = plan;
    if (!node.question) return `return ${this.bind(node.result)}${this.call};`;

    const branches = node.weak ? worthTesting(plan, MAX_COMPARED) : plan.branches.slice();
    // Primitives go first, since their tests are the cheapest. That helps the `small JSON` row.
    if (node.question === TYPE) {
      branches.sort((a, b) => +isObjectType(a.node.answer) - +isObjectType(b.node.answer));
    }
    const rungs = node.question === PROTOTYPE ? this.exactRungs(branches) : [];
    const others = branches.filter((one) => !rungs.some(([, to]) => to === one));
    const rest = this.writeFork(node, others, branches.length > 0 && others.length <= FEW);
    if (!rungs.length) return rest;

    // A rung jumps to its branch, so that no handler runs inside the `try`.
    const label = `b${this.names++}_`;
    const jumps = rungs.map(([test], at) => `if(${test})break ${label}${at};`);
    return rungs.reduce(
      (inner, [, to], at) => `${label}${at}:{${inner}}${this.write(to)}`,
      `try{${jumps.join("")}}catch{}${rest}`,
    );
  }

  /**
   * In V8 `Object.getPrototypeOf` is a call into C++, unless the compiler knows the value's shape.
   * So `instanceof` first sorts the values. Each rung then sees few shapes, an `in` test makes V8
   * check which, and the exact test folds to a constant. Only that exact test decides. This saves
   * over a quarter of the `protocols` row.
   */
  private exactRungs(branches: readonly Plan[]): Rung[] {
    const { bind } = this;
    if (!isV8() || branches.length > MAX_SORTED) return [];
    const chains = branches.map(({ node }) => chainFrom(node.answer as object | null));
    const heirs = ({ node }: Plan): number =>
      chains.filter((chain) => chain.includes(node.answer as object)).length;
    // Plain objects come in too many shapes. A subclass goes first, or its base would see its shapes.
    return branches
      .filter((_, index) => chains[index]!.length > 1)
      .sort((a, b) => heirs(a) - heirs(b))
      .map((branch) => {
        const { answer } = branch.node;
        const sorting = branches.length > 1 ? `value instanceof ${bind(standIn(answer))}&&` : "";
        const exact = `${bind(Object.getPrototypeOf)}(value)===${bind(answer)}`;
        return [`${sorting}(${bind(ABSENT)} in value,${exact})`, branch];
      });
  }

  /** Asks a fork's question, and tests the answer for each of these branches. */
  private writeFork(fork: Node<unknown>, branches: readonly Plan[], isSmall: boolean): string {
    const { bind } = this;
    const tests = (name: string): string =>
      branches
        .map((branch) => `if(${this.test(fork, name, branch.node.answer)}){${this.write(branch)}}`)
        .join("");
    const answer = `(${this.answerTo(fork.question!)})`;

    // V8 inlines only short code, and the code to start a call over is shorter than that to resume it.
    // That saves a third of the time in the benchmark's `next` row.
    const startsOver = isSmall && mayStartOver(fork);
    if (startsOver && (fork.question === TYPE || branches.length < 2)) {
      return `${tests(answer)}break miss;`;
    }
    const name = `a${this.names++}`;
    const miss = startsOver
      ? "break miss;"
      : `return ${bind(this.source)}.resume(${bind(fork)},${name},value)${this.call};`;
    return `const ${name}=${answer};${tests(name)}${miss}`;
  }

  private answerTo({ path, source, read }: Question): string {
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

  /** An expression that holds if the variable `name` has this answer to the fork's question. */
  private test({ question, choices }: Node<unknown>, name: string, answer: unknown): string {
    if (question === TYPE) return typeTest(answer as string);
    if (question!.yesOrNo) return answer ? name : `!${name}`;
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
