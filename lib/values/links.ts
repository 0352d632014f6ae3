import { ARRAY, FUNCTION, OBJECT, WRAPPERS } from "./intrinsics.js";
import { classChain, identityOf } from "./realms.js";
import { isObjectType } from "./reflect.js";

/** One step of a value's prototype chain. */
export interface BareLink {
  /** `null` if the value is an instance of this link's class without inheriting from it. */
  readonly prototype: object | null;
  /** The class this link makes the value an instance of: none for a box, or a primitive's root. */
  readonly identity: object | undefined;
}

/** The type of the primitives that this class wraps, if it is a wrapper. */
export function wrappedType(identity: object): string | undefined {
  for (const [type, wrapper] of WRAPPERS) if (wrapper === identity) return type as string;
  return undefined;
}

/**
 * The links of a value of this type and, if it is an object, with this prototype: nearest first, and
 * ending with the root. `null` and `undefined` have none. `isArray` is asked only where it matters.
 */
export function linksFrom(type: unknown, own: object | null, isArray?: () => unknown): BareLink[] {
  const primitive = !isObjectType(type);
  const links = classChain(primitive ? WRAPPERS.get(type) : own).map((prototype): BareLink => {
    const identity = identityOf(prototype);
    return { prototype, identity: primitive === !!wrappedType(identity) ? identity : undefined };
  });
  const add = (identity: object, at: number): unknown =>
    links.some((link) => link.identity === identity) ||
    links.splice(at, 0, { prototype: null, identity });
  if (!primitive) add(OBJECT, links.length);

  // Whatever can be called counts as a `Function`, whatever it inherits from. And a real array counts
  // as an `Array`, where it would otherwise pass for a plain object.
  if (type === "function") add(FUNCTION, -1);
  else if (isPlain(links) && isArray?.()) add(ARRAY, -1);
  return links;
}

/**
 * Whether these are the links of a plain object: just the root or, as in the dictionaries of some
 * parsers, the root after an empty object that inherits nothing.
 */
export function isPlain([first, second]: readonly BareLink[]): boolean {
  if (first?.identity === OBJECT) return true;
  const endsInNull = second?.identity === OBJECT && !second.prototype;
  return endsInNull && !!first!.prototype && !Reflect.ownKeys(first!.prototype).length;
}
