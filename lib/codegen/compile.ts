import { signalOf } from "../cache/changes.js";
import type { HotPath } from "../hot-path/hot-path.js";
import { Subjects } from "../hot-path/subject.js";
import type { Callable } from "../values/reflect.js";
import type { Sample } from "./sample.js";
import { Scope } from "./scope.js";
import { type Call, callText, FEW, TreeWriter } from "./tree-writer.js";

const FORWARD: Call = { method: "apply", args: "this,arguments" };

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
export function compile(path: HotPath, sample: Sample): Callable | undefined {
  const { subject, cache, viaCache } = path;
  const scope = new Scope();
  const { bind } = scope;

  // V8 inlines a handler only if its arguments are spelt out, which takes a steady number.
  const [arity = 0, otherArity] = sample.arities;
  const isFixed = otherArity === undefined && arity > 0 && arity <= FEW;
  const parameters = Array.from({ length: isFixed ? arity : 1 }, (_, index) =>
    index === subject ? "value" : `other${index}`,
  );
  const passOn: Call = isFixed ? { method: "call", args: `this,${parameters}` } : FORWARD;
  const call = callText(passOn);
  const restart = `return ${bind(viaCache)}${callText(FORWARD)};`;
  const hasOtherArity = isFixed ? `arguments.length!==${arity}` : "false";
  const isStale = cache.dependencies.map((one) => `${bind(signalOf(one))}.fired`).join("||");
  const tests = new TreeWriter(scope, sample, passOn, path).write(cache.root);

  let body = `miss:if(!(${isStale}||${hasOtherArity})){${tests}}${restart}`;
  if (subject === Subjects.receiver) {
    body = `const value=this;${body}`;
  } else if (typeof subject === "function") {
    // The subject is computed once, so from there on the call cannot start over.
    body = `if(${hasOtherArity})${restart}const value=${bind(subject)}${call};
      miss:if(!(${isStale})){${tests}}return ${bind(path)}.find(value,arguments.length)${call}`;
  } else if (subject >= parameters.length) {
    body = `const value=arguments[${subject}];${body}`;
  }
  return scope.evaluate(`function ${scope.name("generated")}(${parameters}){let step;${body}}`);
}
