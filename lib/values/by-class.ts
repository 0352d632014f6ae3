import { USUAL_DEPTH } from "./inherits.js";
import { OBJECT } from "./intrinsics.js";
import { ancestryOf, directClass } from "./links.js";

/**
 * Remembers a result for each class, and finds an object's by walking its chain as it is now. So no
 * edit to a prototype can outdate one, and none keeps a class alive.
 */
export class ByClass<Result extends object> {
  /** By a prototype or an ancestry. `false` marks a prototype whose class is not wanted. */
  private readonly known = new WeakMap<object, Result | false>();
  private ofLiterals: Result | undefined = undefined;
  private ofStrangers: Result | undefined = undefined;

  constructor(
    private readonly isWanted: (identity: object) => boolean,
    private readonly make: (classes: readonly object[], value: unknown) => Result,
  ) {}

  /** The result for the nearest wanted class that an object inherits from or, if it has none, for all its classes. */
  nearest(value: object): Result {
    const own: object | null = Object.getPrototypeOf(value);
    let link = own;
    for (let depth = 0; link !== OBJECT && link !== null && depth < USUAL_DEPTH; depth++) {
      const result = this.known.get(link) ?? this.learn(link, value);
      if (result) return result;
      if (result === undefined) break;
      link = Object.getPrototypeOf(link);
    }
    if (link !== OBJECT || typeof value === "function") return this.all(value);
    if (link !== own) return (this.ofStrangers ??= this.all(value));
    return Array.isArray(value) ? this.all(value) : (this.ofLiterals ??= this.all(value));
  }

  /** Gives nothing for another realm's root, which only an ancestry can place. */
  private learn(prototype: object, value: unknown): Result | false | undefined {
    const identity = directClass(prototype);
    if (!identity) return undefined;
    return this.remember(prototype, this.isWanted(identity) && this.make([identity], value));
  }

  /** The result for all of a value's classes. */
  all(value: unknown): Result {
    const ancestry = ancestryOf(value);
    return this.known.get(ancestry) || this.remember(ancestry, this.make(ancestry.classes, value));
  }

  private remember<Known extends Result | false>(key: object, result: Known): Known {
    this.known.set(key, result);
    return result;
  }
}
