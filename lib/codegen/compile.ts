import type { Cache } from "../cache/cache.js";
import { signalOf } from "../cache/changes.js";
import type { Sample } from "../hot-path/sample.js";
import type { Find, Subject } from "../hot-path/subject.js";
import type { Callable } from "../values/reflect.js";
import { Scope } from "./scope.js";
import { FEW, type Resume, TreeWriter } from "./tree-writer.js";

/** How generated code gets its subject, and its ways back to the cache. */
export interface Exits<Result> {
  readonly subject: Subject;
  /** Makes the whole call through the cache. */
  readonly viaCache: Callable;
  /** Looks up a subject that has already been computed. */
  readonly find: Find;
  readonly resume: Resume<Result>;
}

const FORWARD = ".apply(this,arguments)";

/**
 * Writes out the sampled part of a cache as nested tests: the same questions, in the same order.
 * Returns `undefined` if the host forbids generated code. For strings and dates, it writes this:
 *
 *     function generated(value) {
 *       miss: if (!(c0.fired || c1.fired || arguments.length !== 1)) {
 *         if (typeof value === "string") return c2.call(this, value);
 *         if (typeof value === "object" && value !== null) {
 *           if (c3(value) === c4) return c5.call(this, value); // getPrototypeOf, Date.prototype
 *           break miss;
 *         }
 *         break miss;
 *       }
 *       return c6.apply(this, arguments); // the cache
 *     }
 */
export function compile<Result>(
  cache: Cache<Result>,
  sample: Sample<Result>,
  { subject, viaCache, find, resume }: Exits<Result>,
): Callable | undefined {
  const scope = new Scope();
  const { bind } = scope;

  // V8 inlines a handler only if its arguments are spelt out, which takes a steady number.
  const [arity = 0, otherArity] = sample.arities;
  const isFixed = otherArity === undefined && arity > 0 && arity <= FEW;
  const parameters = Array.from({ length: isFixed ? arity : 1 }, (_, index) =>
    index === subject ? "value" : `other${index}`,
  );
  const call = isFixed ? `.call(this,${parameters})` : FORWARD;
  const restart = `return ${bind(viaCache)}${FORWARD};`;
  const hasOtherArity = isFixed ? `arguments.length!==${arity}` : "false";
  const isStale = cache.dependencies.map((one) => `${bind(signalOf(one))}.fired`).join("||");
  const tests = new TreeWriter(scope, sample, call, resume).write(cache.root);

  let body = `miss:if(!(${isStale}||${hasOtherArity})){${tests}}${restart}`;
  if (typeof subject === "function") {
    // The subject is computed once, so from there on the call cannot start over.
    body = `if(${hasOtherArity})${restart}const value=${bind(subject)}${call};
      miss:if(!(${isStale})){${tests}}return ${bind(find)}(value,arguments.length)${call}`;
  } else if (subject >= parameters.length) {
    body = `const value=arguments[${subject}];${body}`;
  }
  return scope.evaluate(`function ${scope.name("generated")}(${parameters}){let step;${body}}`);
}
