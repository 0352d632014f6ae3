import { refuse } from "../arguments.js";
import { recordChange } from "../cache/changes.js";
import { ensure } from "../ensure.js";
import { Table } from "../ranking/table.js";
import type { Key } from "../types/keys.js";
import { chainFrom } from "../values/links.js";
import { ownValue } from "../values/reflect.js";

/** What a decorator has said of a method. */
export interface Mark {
  readonly method: string | symbol;
  /** For an overload: the dispatching method that it joins, and the members of its key. */
  readonly overload?: { readonly of: string | symbol; readonly keys: readonly Key[] };
}

/**
 * Marks by their home, the prototype or class that holds the method. A standard decorator is not
 * told the home of an instance method, so it marks the function itself, and the home is whatever
 * holds that function.
 */
const marks = new WeakMap<object, Set<Mark>>();

const inspected = new WeakSet<object>();

/** It has no entries, and changes when a mark reaches a home that a generic has been built from. */
export const lateMarks = /* @__PURE__ */ new Table();

export function addMark(target: object, mark: Mark): void {
  ensure(marks, target, () => new Set<Mark>()).add(mark);
  if (inspected.delete(target)) recordChange(lateMarks);
}

function marksAt(home: object): Mark[] {
  const holders = [
    home,
    ...Reflect.ownKeys(home).map(
      (name) => name !== "constructor" && name !== "prototype" && ownValue(home, name),
    ),
  ];
  return [...new Set(holders.flatMap((holder) => [...(marks.get(holder as object) ?? [])]))];
}

/** The marks of a home and of each of its ancestors, base class first, to build a generic from. */
export function marksByClass(home: object): Mark[][] {
  const homes = chainFrom(home).reverse();
  for (const one of homes) inspected.add(one);
  return homes.map(marksAt);
}

export function marksFrom(home: object): Mark[] {
  return chainFrom(home).flatMap(marksAt);
}

export function isDispatching(home: object, name: string | symbol): boolean {
  return marksFrom(home).some(({ method, overload }) => method === name && !overload);
}

export function checkOverload(home: object, { method, overload }: Mark): void {
  if (overload && !isDispatching(home, overload.of)) {
    refuse(
      `@overload on ${String(method)}`,
      `${String(overload.of)} is not a dispatching method. Check its name, and give it @singledispatchmethod.`,
    );
  }
}
