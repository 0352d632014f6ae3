import type { Callable } from "../values/reflect.js";

/** What a call dispatches on: the argument at this position, or what this function returns. */
export type Subject = number | Callable;

interface Finder {
  find(subject: unknown, arity: number): Callable;
}

/** A class, to keep these functions strict: see slot.ts. */
export class Subjects {
  /** The subject of a dispatch on `this`. */
  static receiver(this: unknown): unknown {
    return this;
  }

  /** A function that takes the subject from its arguments, and runs the function that is found. */
  static dispatcher(subject: Subject, finder: Finder): Callable {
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
      return finder.find(value, arguments.length).apply(this, arguments as unknown as unknown[]);
    };
  }
}
