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
 * Builds a ladder of `instanceof` for the prototypes in a sample. Each rung has a class, and the
 * index of a sampled prototype that gets the same handler as that class, or -1 if none does.
 */
type Tests = (
  prototypes: readonly (object | null)[],
  limit: number,
) => [prototype: object, index: number][] | undefined;

/** Returns nothing if no ladder can rank these keys. So does `Tests`, past `limit` rungs. */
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
      // Registered subclasses go first. `instanceof` would miss a built-in one from another realm.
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
