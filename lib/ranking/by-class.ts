// The resolver asks for a value's exact prototype, which is often more than it needs. Where no key
// looks closer, all that counts is which registered classes the value inherits from.
import { unique } from "../collections.js";
import type { Definition } from "../definitions/definition.js";
import { nativeClassName } from "../values/built-ins.js";
import { OBJECT } from "../values/intrinsics.js";
import { builtInName, identityOf } from "../values/realms.js";
import { chainFrom } from "../values/reflect.js";

/** The prototypes of the classes that these keys name. */
export function classesOf(keys: readonly Definition[]): object[] {
  return unique(keys.flatMap(({ prototype, parts }) => prototype ?? classesOf(parts ?? [])));
}

/**
 * For some prototypes, a ladder of classes that ranks every object as the resolver would: the first
 * one that it inherits from gives the index of the prototype that it is like, or -1 if there is none.
 */
type Tests = (
  prototypes: readonly (object | null)[],
  limit: number,
) => [prototype: object, index: number][] | undefined;

/** Returns nothing for keys, or later for prototypes, that no such ladder of `limit` rungs can serve. */
export function testsByClass(keys: readonly Definition[]): Tests | undefined {
  const classes = classesOf(keys);
  const looksCloser = keys.some(({ filedUnder }) => filedUnder.some(([kind]) => kind.isExact));
  // A wrapper's own chain need not be that of the built-in class which it stands for.
  if (looksCloser || classes.some((one) => builtInName(one) && !nativeClassName(one))) {
    return undefined;
  }
  const identities = new Set(classes.map(identityOf));
  const chains = classes.map(chainFrom).sort((a, b) => b.length - a.length);

  return (prototypes, limit) => {
    // A prototype that inherits from no registered class stands for itself.
    const nearest = prototypes.map(
      (one) =>
        chainFrom(one).find((link) => link !== OBJECT && identities.has(identityOf(link))) ?? one,
    );
    const ladder = new Set<object>();
    for (const type of nearest) {
      if (type === OBJECT || !chainFrom(type).includes(OBJECT)) return undefined;
      // Its registered subclasses go first. A built-in one has twins, which escape `instanceof`.
      for (const chain of chains) {
        if (!chain.slice(1).some((link) => identityOf(link) === identityOf(type!))) continue;
        if (!chain.includes(type!) || builtInName(chain[0])) return undefined;
        ladder.add(chain[0]!);
      }
      if (ladder.add(type!).size > limit) return undefined;
    }
    return Array.from(ladder, (type) => [type, nearest.indexOf(type)]);
  };
}
