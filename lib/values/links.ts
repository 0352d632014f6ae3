import { ARRAY, FUNCTION, OBJECT, WRAPPERS } from "./intrinsics.js";
import { type Ask, imagine, IS_ARRAY, isObjectType, PROTOTYPE, TYPE } from "./questions.js";
import { classChain, identityOf } from "./realms.js";
import { MAX_DEPTH } from "./reflect.js";

/** One step of a value's prototype chain. */
export interface Link {
  /** `null` if the value is an instance of this link's class without inheriting from it. */
  readonly prototype: object | null;
  /** The class this link makes the value an instance of: none for a box, or a primitive's root. */
  readonly identity: object | undefined;
  /** How far from the value it is. The root link, `Object.prototype`, has `MAX_DEPTH`. */
  readonly depth: number;
}

/** The type of the primitives that this class wraps, if it is a wrapper. */
export function wrappedType(identity: object): string | undefined {
  for (const [type, wrapper] of WRAPPERS) if (wrapper === identity) return type as string;
  return undefined;
}

/** A value's links, nearest first and ending with the root. `null` and `undefined` have none. */
export function linksOf(ask: Ask): Link[] {
  const type = ask(TYPE);
  const primitive = !isObjectType(type);
  const first = primitive ? WRAPPERS.get(type) : (ask(PROTOTYPE) as object | null);
  const links = classChain(first).map((prototype, depth): Link => {
    const identity = identityOf(prototype);
    return {
      prototype,
      identity: primitive === !!wrappedType(identity) ? identity : undefined,
      depth: identity === OBJECT ? MAX_DEPTH : depth,
    };
  });
  if (!primitive && links[links.length - 1]?.depth !== MAX_DEPTH) {
    links.push({ prototype: null, identity: OBJECT, depth: MAX_DEPTH });
  }

  // Whatever it inherits from, what can be called is a function. So is an array an array, where it
  // would otherwise pass for a plain object.
  const innate = type === "function" ? FUNCTION : isPlain(links) && ask(IS_ARRAY) && ARRAY;
  if (innate && !links.some(({ identity }) => identity === innate)) {
    const depth = links.length - 1;
    links.splice(depth, 0, { prototype: null, identity: innate as object, depth });
  }
  return links;
}

/**
 * Whether these are the links of a plain object: just the root or, as in the dictionaries of some
 * parsers, the root after an empty object that inherits nothing.
 */
export function isPlain([first, second]: readonly Link[]): boolean {
  if (first?.identity === OBJECT) return true;
  const endsInNull = second?.identity === OBJECT && !second.prototype;
  return endsInNull && !!first!.prototype && !Reflect.ownKeys(first!.prototype).length;
}

/** The prototype for an imagined object that is neither plain nor an instance of any class. */
export function unrelatedPrototype(): object {
  return Object.create(null, { unrelated: {} });
}

/** Asks an imagined direct instance of the class with this prototype. */
export function imagineInstance(prototype: object): Ask {
  return imagine(wrappedType(identityOf(prototype)) ?? "object", prototype);
}
