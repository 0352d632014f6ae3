// Makes the keys that a program imports by name. Each brings the resolver, which is why this one
// file of the folder imports from further up.
import { refuse } from "../arguments.js";
import { resolver } from "../resolve/resolver.js";
import { OneForEachList } from "../values/interning.js";
import { hold, madeKeys } from "./held.js";
import { type FullKey, type Key, type Matching, TESTED, UNGUARDED } from "./key.js";
import { REFINED } from "./refined.js";

/** Makes a key. By default it is tested by itself: give it a `test`, a `rank` and a `reason`. */
export function defineKey<Held = object>(
  label: string,
  particulars: Matching & Partial<FullKey>,
  methods?: object,
): Held {
  const kind = particulars.within || particulars.guards ? REFINED : TESTED;
  const keyFor = (held: object): FullKey => {
    return {
      held,
      label,
      identity: held,
      kind,
      answer: held,
      resolver,
      ...UNGUARDED,
      ...particulars,
    };
  };
  return hold(label, (held) => [keyFor(held)], methods);
}

/** Has a key that was made without `defineKey` bring the resolver too. */
export function bringingResolver<Held extends object>(held: Held): Held {
  for (const key of madeKeys.get(held)!) key.resolver = resolver;
  return held;
}

const unions = /* @__PURE__ */ new OneForEachList<object>();

/** The union of these keys, which is the same key each time. Of just one, it is that key. */
export function unionOf<Held>(where: string, singles: object[], label: () => string): Held {
  if (!singles.length) refuse(where, "expected at least one value.");
  const members = (): Key[] => Array.from(new Set(singles), (held) => madeKeys.get(held)![0]!);
  const union = singles.length > 1 ? unions.get(singles, () => hold(label(), members)) : singles[0];
  return union as Held;
}

export function labelOf(keys: readonly Key[]): string {
  const labels = keys.map(({ label }) => label).join(", ");
  return keys.length > 1 ? `[${labels}]` : labels;
}

/** What a key that is made from this one is remembered by. A class that gains a hook gives a new one. */
export function signatureOf({ guards, lastTest, identity }: FullKey): object {
  return (!guards.length && lastTest) || identity;
}
