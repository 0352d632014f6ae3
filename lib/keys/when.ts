import { checkFunction, refuse } from "../arguments.js";
import { definitionOf, type Kind, makeKey } from "../definitions/definition.js";
import { PREDICATE } from "../definitions/ranks.js";
import { labelOf, membersOf } from "../definitions/union.js";
import { BY_RESOLVER } from "../kernel/keys.js";
import type { Context, Guarded, Key } from "../types/keys.js";
import type { Passed } from "../types/match.js";
import { functionName } from "../values/describe.js";
import { builtInName } from "../values/realms.js";
import { instancePrototype } from "../values/reflect.js";

const anything: Kind = {
  bestRank: PREDICATE,
  search: ({ found }) => found(true, PREDICATE, () => "ahead of other keys"),
};

/** What a predicate with no key refines: a key that matches every value, and that no user holds. */
const ANYTHING = /* @__PURE__ */ definitionOf(anything, "", { filedUnder: [[anything, true]] });

/**
 * A key for what the predicate accepts. It is asked ahead of every other key, in the order of
 * registration, as the top rungs of a ladder are. Each call of `when` makes a new key.
 *
 * @example
 * statusOf.register(when(isAxiosError), (error) => error.status ?? 502);
 */
export function when<Narrowed extends Declared, Declared = unknown>(
  predicate: (value: Declared) => value is Narrowed,
): Guarded<unknown, Narrowed, Declared>;
export function when<Declared = unknown>(
  predicate: (value: Declared) => boolean,
): Guarded<unknown, unknown, Declared>;
/**
 * A key for what `key` matches and the predicate accepts. It ranks just ahead of `key`, and its
 * predicate is asked on every call that reaches it. Each call of `when` makes a new key.
 *
 * @example
 * show.register(when(Array, (items) => items.length === 0), () => "empty");
 */
export function when<const K extends Key, Narrowed extends Passed<Declared, K>, Declared = unknown>(
  key: K | NoInfer<Context<Declared>>,
  predicate: (value: Passed<Declared, K>) => value is Narrowed,
): Guarded<K, Narrowed, Declared>;
export function when<const K extends Key, Declared = unknown>(
  key: K | NoInfer<Context<Declared>>,
  predicate: (value: Passed<Declared, K>) => boolean,
): Guarded<K, unknown, Declared>;
export function when(...args: unknown[]): unknown {
  const where = "when()";
  const hasKey = args.length > 1;
  const members = hasKey ? membersOf(where, args[0]) : [ANYTHING];
  const read = checkFunction(where, "predicate", args[hasKey ? 1 : 0]);
  const name = functionName(read);
  // `Error` and its like can be called, and would accept every value.
  if (!hasKey && builtInName(instancePrototype(read))) {
    refuse(where, `${name} is a class and no predicate. Use when(${name}, predicate).`);
  }

  // One question for all members, so that a value which matches two is asked about once.
  const guard = { read, yesOrNo: true };
  const labelFor = (inner: string): string => `when(${inner && `${inner}, `}${name})`;
  const guarded = members.map((inner) => {
    const label = labelFor(inner.label);
    const guards = [...inner.guards, guard];
    const refines = [...inner.refines, inner.identity];
    return makeKey<object>(label, (self) => [
      { ...inner, key: self, identity: self, label, guards, refines, route: BY_RESOLVER },
    ]);
  });
  if (guarded.length === 1) return guarded[0];
  return makeKey(labelFor(labelOf(members)), () => membersOf(where, guarded));
}
