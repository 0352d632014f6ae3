// Runs a plan as generated code. Each test then has type feedback of its own, which no shared
// closure can have, and the whole plan is one function.
import { ensure } from "../collections.js";
import { FEW, type Runner } from "./plan.js";
import { PlanWriter } from "./plan-writer.js";

const FORWARD = ".apply(this,arguments)";

/** Numbers the functions. It never restarts: V8 shares type feedback between equal sources. */
let serial = 0;

/**
 * Writes out a plan as nested tests: the same questions, in the same order. The source holds only
 * this file's own text and numbers, and all else goes in by `bind`. For strings and dates it is:
 *
 *     function generated(value) {
 *       miss: if (arguments.length === 1) {
 *         if (typeof value === "string") return c0.call(this, value);
 *         if (typeof value === "object" && value !== null) {
 *           if (value instanceof c1) return c2.call(this, value);
 *           break miss;
 *         }
 *         break miss;
 *       }
 *       return c3.apply(this, arguments); // the cache
 *     }
 */
export const asGenerated: Runner = (plan, source, arities) => {
  const { subject, viaCache } = source;
  const constants = new Map<unknown, string>();
  const bind = (constant: unknown): string =>
    ensure(constants, constant, () => `c${constants.size}`);

  // V8 inlines a handler only if its arguments are spelt out, so their number must not vary. That
  // saves a seventh of the `4 classes` row.
  const [arity = 0, otherArity] = Array.from(arities);
  const isFixed = otherArity === undefined && arity > 0 && arity <= FEW;
  const parameters = Array.from({ length: isFixed ? arity : 1 }, (_, index) =>
    index === subject ? "value" : `other${index}`,
  );
  const call = isFixed ? `.call(this,${parameters})` : FORWARD;
  const restart = `return ${bind(viaCache)}${FORWARD};`;
  const fits = isFixed ? `arguments.length===${arity}` : "true";
  const tests = new PlanWriter(bind, call, source).write(plan);

  let body = `miss:if(${fits}){${tests}}${restart}`;
  if (typeof subject === "function") {
    // The subject is computed once, so from there on the call cannot start over.
    body = `if(!(${fits}))${restart}const value=${bind(subject)}${call};
      miss:{${tests}}return ${bind(source)}.find(value)${call}`;
  } else if (subject >= parameters.length) {
    body = `const value=arguments[${subject}];${body}`;
  }
  // A profile shows the number. The code has no address: coverage tools take any for a file's.
  const text = `"use strict";return function generated${++serial}(${parameters}){let step;${body}}`;
  return new Function(...Array.from(constants.values()), text)(...Array.from(constants.keys()));
};
