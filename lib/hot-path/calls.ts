// The small functions that take a subject from a call, and pass the call on.
import type { Subject } from "../kernel/blueprint.js";
import type { Callable } from "../values/reflect.js";

interface Finder {
  find(subject: unknown, arity: number): Callable;
}

/** The subject of a dispatch on `this`. */
export function receiver(this: unknown): unknown {
  "use strict";
  return this;
}

/** A function that takes the subject from its call, and runs the function that is found for it. */
export function finding(subject: Subject, finder: Finder): Callable {
  "use strict";
  // Three functions and no branch in one, since all generics share each one's type feedback.
  if (typeof subject === "function") {
    return function (...args) {
      return finder.find(subject.apply(this, args), args.length).apply(this, args);
    };
  }
  if (subject) {
    return function (...args) {
      return finder.find(args[subject], args.length).apply(this, args);
    };
  }
  return function (value) {
    return finder.find(value, arguments.length).apply(this, arguments as never);
  };
}

/** Like `finding`, for engines other than V8. They are slow to pass on a list of arguments. */
export function findingSpeltOut(subject: Subject, find: Callable): Callable {
  "use strict";
  const general = finding(subject, { find: (value) => find(value) as Callable });
  const subjectOf: Subject = subject === 1 ? (_first, second) => second : subject;
  if (typeof subjectOf !== "function") return general;
  return function (first, second) {
    if (arguments.length === 1) {
      return (find(subjectOf.call(this, first)) as Callable).call(this, first);
    }
    if (arguments.length === 2) {
      return (find(subjectOf.call(this, first, second)) as Callable).call(this, first, second);
    }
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
