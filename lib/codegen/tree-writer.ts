import type { Node } from "../cache/node.js";
import { isCommonField } from "../definitions/fields.js";
import type { HotPath, Outcome } from "../hot-path/hot-path.js";
import { FUNCTION } from "../values/intrinsics.js";
import { isObjectType, OTHER, PROTOTYPE, type Question, TYPE } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import { classTest, worthTesting } from "./class-tests.js";
import type { Sample } from "./sample.js";
import type { Scope } from "./scope.js";

/** The most comparisons that stand in for a look-up, and the most arguments that are spelt out. */
export const FEW = 8;

/** How the code passes its own `this` and arguments on. */
export interface Call {
  readonly method: "call" | "apply";
  readonly args: string;
}

export function callText({ method, args }: Call): string {
  return `.${method}(${args})`;
}

/** `type` is an answer to `TYPE`, so one of nine fixed words. */
function typeTest(type: string, name = "value"): string {
  if (type === "null") return `${name}===null`;
  return `typeof ${name}==="${type}"${type === "object" ? `&&${name}!==null` : ""}`;
}

/** Whether every question up to this fork may be asked again. */
function mayStartOver(fork: Node<unknown> | undefined): boolean {
  return !fork || (!!fork.question!.repeatable && mayStartOver(fork.parent));
}

/** Writes the sampled branches of a cache as statements about `value`. */
export class TreeWriter {
  constructor(
    private readonly scope: Scope,
    private readonly sample: Sample,
    private readonly call: Call,
    private readonly path: HotPath,
  ) {}

  /** Statements that leave by a `return` or a `break miss` on every path. */
  write(node: Node<Outcome>): string {
    const { bind } = this.scope;
    if (!node.question) return `return ${this.callTo(node.result as Callable)};`;

    const branches = this.sample.branchesOf(node);
    // The tests for primitives are the cheapest, and leave the processor less to guess.
    if (node.question === TYPE) {
      branches.sort((a, b) => +isObjectType(a.answer) - +isObjectType(b.answer));
    }
    const classes = node.question === PROTOTYPE ? worthTesting(branches) : [];
    const others = branches.filter((branch) => !classes.includes(branch));
    const rest = this.writeFork(node, others, branches.length > 0 && others.length <= FEW);
    if (!classes.length) return rest;

    // A class's own test jumps to its branch, so that no handler runs inside the `try`.
    const label = `${this.scope.name("b")}_`;
    const jumps = classes.map(
      ({ answer }, index) =>
        `if(${classTest(answer, bind, branches.length === 1)})break ${label}${index};`,
    );
    return classes.reduce(
      (inner, branch, index) => `${label}${index}:{${inner}}${this.write(branch)}`,
      `try{${jumps.join("")}}catch{}${rest}`,
    );
  }

  private callTo(handler: Callable): string {
    const { bind } = this.scope;
    if (!Object.keys(handler).length) return `${bind(handler)}${callText(this.call)}`;
    // V8 cannot fold the look-up of `call` on a function with members, such as another generic.
    const { method, args } = this.call;
    return `${bind((FUNCTION as Function)[method])}.call(${bind(handler)},${args})`;
  }

  /** Asks a fork's question, and tests the answer for each of these branches. */
  private writeFork(fork: Node<Outcome>, branches: Node<Outcome>[], isSmall: boolean): string {
    const { bind } = this.scope;
    const tests = (name: string): string =>
      branches
        .map((branch) => `if(${this.test(fork, name, branch.answer)}){${this.write(branch)}}`)
        .join("");
    const answer = `(${this.answerTo(fork.question!)})`;

    // Starting over takes less code than resuming, and V8 inlines only short functions.
    const startsOver = isSmall && mayStartOver(fork);
    if (startsOver && (fork.question === TYPE || branches.length < 2)) {
      return `${tests(answer)}break miss;`;
    }
    const name = this.scope.name("a");
    const miss = startsOver
      ? "break miss;"
      : `return ${bind(this.path)}.resume(${bind(fork)},${name},value)${callText(this.call)};`;
    return `const ${name}=${answer};${tests(name)}${miss}`;
  }

  private answerTo({ path, source, read }: Question): string {
    const { bind } = this.scope;
    if (!path) return source?.(bind) ?? `${bind(read)}(value)`;
    const [first, ...rest] = path.map((field) =>
      isCommonField(field) ? `.${field}` : `[${bind(field)}]`,
    );
    const isObject = `${typeTest("object", "step")}||${typeTest("function", "step")}`;
    return rest.reduce(
      (holder, field) => `(step=${holder},${isObject}?step${field}:void 0)`,
      `value${first}`,
    );
  }

  /** An expression that holds if the variable `name` has this answer to the fork's question. */
  private test({ question, choices }: Node<Outcome>, name: string, answer: unknown): string {
    if (question === TYPE) return typeTest(answer as string);
    if (question!.yesOrNo) return answer ? name : `!${name}`;
    if (answer !== OTHER) return this.equals(name, answer);
    const all = choices!.all();
    return all.length > FEW
      ? `!${this.scope.bind(choices!.has)}(${name})`
      : `!(${all.map((choice) => this.equals(name, choice)).join("||")})`;
  }

  private equals(name: string, constant: unknown): string {
    return Number.isNaN(constant) ? `${name}!==${name}` : `${name}===${this.scope.bind(constant)}`;
  }
}
