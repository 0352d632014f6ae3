// A value's prototype chain, as the rules of ranking see it.
import { ensure, unique } from "../collections.js";
import { ARRAY, FUNCTION, OBJECT, WRAPPERS } from "./intrinsics.js";
import { classChain, identityOf } from "./realms.js";
import { chainFrom, hasFields, MAX_DEPTH } from "./reflect.js";

/** One step of a value's prototype chain. */
export interface Link {
  /** `null` if the value is an instance of this link's class without inheriting from it. */
  readonly prototype: object | null;
  /** The class that this link makes the value an instance of. A primitive has only its wrapper. */
  readonly identity: object | undefined;
  /** How far it is from the value. The root, `Object.prototype`, has `MAX_DEPTH`. */
  readonly depth: number;
}

/** Values with the same chain share one of these, until that chain is edited. */
export interface Ancestry {
  /** Nearest first, and ending with the root. */
  readonly links: readonly Link[];
  /** The identities of its classes, nearest first. */
  readonly classes: readonly object[];
}

// These stand in a list of classes, as if plain objects, `null` and `undefined` had classes.
export const PLAIN = {};
export const NULL = {};
export const NULLISH = {};

/** The type of the primitives that this class wraps, if it is a wrapper. */
export function wrappedType(identity: object): string | undefined {
  for (const [type, wrapper] of WRAPPERS) if (wrapper === identity) return type as string;
  return undefined;
}

const boxes = new Map<object, object>();

/** The identity of a wrapper's boxes, such as `new Number(1)`. The wrapper's own is for primitives. */
export function boxOf(wrapper: object): object {
  return ensure(boxes, wrapper, () => ({}));
}

/** Whether it is an empty object that inherits nothing, as the dictionaries of some parsers have. */
function isEmptyRoot(chain: readonly object[]): boolean {
  return chain.length === 1 && chain[0] !== OBJECT && !Reflect.ownKeys(chain[0]!).length;
}

/**
 * Remembers what `workOut` gives for each prototype. Each use walks the chain again, and a result
 * stands only while the chain is as it was. So none is ever stale.
 */
export function byChain<Result>(
  workOut: (start: object | null) => Result,
): (start: object | null) => Result {
  const known = new WeakMap<object, { chain: object[]; isEmpty: boolean; result: Result }>();
  return (start) => {
    let one = known.get(start ?? NULL);
    if (!one || !isUnchanged(one.chain) || one.isEmpty !== isEmptyRoot(one.chain)) {
      const chain = chainFrom(start);
      one = { chain, isEmpty: isEmptyRoot(chain), result: workOut(start) };
      known.set(start ?? NULL, one);
    }
    return one.result;
  };
}

/** Whether each object in a chain still inherits from the next. `Object.prototype` cannot change. */
export function isUnchanged(chain: readonly object[]): boolean {
  for (let at = 0; at < chain.length && chain[at] !== OBJECT; at++) {
    const parent = at + 1 < chain.length ? chain[at + 1] : null;
    if (Object.getPrototypeOf(chain[at]) !== parent) return false;
  }
  return true;
}

function workOut(sort: (typeof SORTS)[number], own: object | null): Ancestry {
  const found: Omit<Link, "depth">[] = classChain(own).map((prototype) => {
    const identity = identityOf(prototype);
    if (sort === "primitive") return { prototype, identity: prototype === own ? own : undefined };
    return { prototype, identity: wrappedType(identity) ? boxOf(identity) : identity };
  });
  const add = (identity: object, at: number): void => {
    const isThere = found.some((link) => link.identity === identity);
    if (!isThere) found.splice(at, 0, { prototype: null, identity });
  };
  if (sort !== "primitive") add(OBJECT, found.length);
  const looksPlain = found[0]!.identity === OBJECT || isEmptyRoot(chainFrom(own));
  // Whatever can be called counts as a `Function`, whatever it inherits from. And a real array counts
  // as an `Array`, where it would otherwise pass for a plain object.
  if (sort === "function") add(FUNCTION, -1);
  if (sort === "array" && looksPlain) add(ARRAY, -1);

  const links = found.map(({ prototype, identity }, index): Link => {
    const isRoot = (prototype ? identityOf(prototype) : identity) === OBJECT;
    return { prototype, identity, depth: isRoot ? MAX_DEPTH : index };
  });
  const classes = unique(links.map(({ identity }) => identity!).filter(Boolean));
  if (sort === "object" && looksPlain) classes.splice(-1, 0, PLAIN);
  return { links, classes };
}

const SORTS = ["primitive", "object", "array", "function"] as const;
const [ofPrimitive, ofObject, ofArray, ofFunction] = /* @__PURE__ */ SORTS.map((sort) =>
  byChain((own) => workOut(sort, own)),
);
const OF_NULL: Ancestry = { links: [], classes: [NULL, NULLISH] };
const OF_UNDEFINED: Ancestry = { links: [], classes: [NULLISH] };

export function ancestryOf(value: unknown): Ancestry {
  if (hasFields(value)) {
    const ofSort =
      typeof value === "function" ? ofFunction : Array.isArray(value) ? ofArray : ofObject;
    return ofSort!(Object.getPrototypeOf(value));
  }
  if (value === null) return OF_NULL;
  return typeof value === "undefined" ? OF_UNDEFINED : ofPrimitive!(WRAPPERS.get(typeof value)!);
}

/** The class that comes first for every object with this prototype, whatever else its chain has. */
export function directClass(own: object): object | undefined {
  const identity = identityOf(own);
  if (identity === OBJECT) return undefined;
  return wrappedType(identity) ? boxOf(identity) : identity;
}
