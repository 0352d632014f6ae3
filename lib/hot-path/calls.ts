// The small functions that take a subject from a call, and pass the call on.
import type { Subject } from "./plan.js";
import type { Callable } from "../values/reflect.js";

interface Finder {
  /** What is to run in place of a handler, whatever the subject. Then that is not computed. */
  wrapper?(): Callable | undefined;
  find(subject: unknown, arity: number): Callable;
}

/** A function that takes the subject from its call, and runs the function that is found for it. */
export function finding(subject: Subject, finder: Finder): Callable {
  "use strict";
  // Three functions and no branch in one, since all generics share each one's type feedback.
  if (typeof subject === "function") {
    return function (...args) {
      const code = finder.wrapper?.() ?? finder.find(subject.apply(this, args), args.length);
      return code.apply(this, args);
    };
  }
  if (subject) {
    return function (...args) {
      return (finder.wrapper?.() ?? finder.find(args[subject], args.length)).apply(this, args);
    };
  }
  return function (value) {
    return finder.find(value, arguments.length).apply(this, arguments as never);
  };
}

/** Like `finding`, with up to three arguments spelt out. `spelt-out-forks.ts` says why. */
export function findingSpeltOut(subject: Callable, find: Callable): Callable {
  "use strict";
  const general = finding(subject, { find: (value) => find(value) as Callable });
  return function (a, b, c) {
    const count = arguments.length;
    if (count === 1) return (find(subject.call(this, a)) as Callable).call(this, a);
    if (count === 2) return (find(subject.call(this, a, b)) as Callable).call(this, a, b);
    if (count === 3) return (find(subject.call(this, a, b, c)) as Callable).call(this, a, b, c);
    return general.apply(this, arguments as never);
  };
}

/** Calls `code` with the subject ahead of the arguments. */
export function withSubjectFirst(subject: Subject, code: Callable): Callable {
  "use strict";
  if (typeof subject === "function") {
    return function (...args) {
      return code.call(this, subject.apply(this, args), ...args);
    };
  }
  return function (...args) {
    return code.call(this, args[subject], ...args);
  };
}

/** The reverse: calls a handler with the arguments alone. */
export function withoutSubject(handler: Callable): Callable {
  "use strict";
  return function (_subject, ...args) {
    return handler.apply(this, args);
  };
}
