import { type Link, MAX_DEPTH } from "../values/links.js";

// The scale that every kind of key ranks on. A lower number runs first.

// Rule 1: the value itself.
export const LITERAL = 0;
export const TAGGED = 1;
/** Plus the distance from the class to its ancestor. */
export const SUBCLASS = 2;

// Rule 2: the prototype chain, nearest link first, with these places at each link.
const LINK = ["exact", "hook", "class", "protocol"] as const;
const ROOT_LINK = ["protocol", "exact", "plain", "hook", "class"] as const;

export function atLink({ depth }: Pick<Link, "depth">, place: (typeof ROOT_LINK)[number]): number {
  const places: readonly string[] = depth === MAX_DEPTH ? ROOT_LINK : LINK;
  return SUBCLASS + MAX_DEPTH + depth * ROOT_LINK.length + places.indexOf(place);
}

export const FIRST_LINK = { depth: 0 };
export const LAST_LINK = { depth: MAX_DEPTH };
