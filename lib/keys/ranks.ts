import { MAX_DEPTH } from "../values/reflect.js";

// The scale that every kind of key ranks on. A lower number runs first.

// Rule 1: the value itself.
/** A `when` with no key. */
export const PREDICATE = -2;
export const MINUS_ZERO = -1;
export const LITERAL = 0;
export const TAGGED = 1;
/** Plus the distance from the class to its ancestor. */
export const SUBCLASS = 2;

// Rule 2: the prototype chain, nearest link first, with these places at each link.
const LINK = ["exact", "hook", "unrelated hook", "class", "protocol"] as const;
const ROOT_LINK = ["protocol", "exact", "unrelated hook", "plain", "class"] as const;

type Place = (typeof LINK)[number] | (typeof ROOT_LINK)[number];

/** The depth of the last link, `Object.prototype`. */
export const ROOT = MAX_DEPTH;

export function atLink(depth: number, place: Place): number {
  const places: readonly string[] = depth === ROOT ? ROOT_LINK : LINK;
  return SUBCLASS + MAX_DEPTH + depth * ROOT_LINK.length + places.indexOf(place);
}

/**
 * The rank of an `allOf` whose best member has this rank. It is halfway to the whole number ahead:
 * 4.5 for 5, and 4.25 for 4.5. So it wins over that member, and over no key that outranks it.
 */
export function justAhead(rank: number): number {
  return (rank + Math.ceil(rank) - 1) / 2;
}
