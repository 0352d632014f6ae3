import { checkFunction, refuse } from "../arguments.js";
import { ensure, NONE } from "../collections.js";
import type { Context, Guarded, Key } from "../types/keys.js";
import type { Passed } from "../types/match.js";
import { functionName } from "../values/describe.js";
import { OneForEachList } from "../values/interning.js";
import type { Question } from "../values/questions.js";
import { builtInName } from "../values/realms.js";
import { instancePrototype } from "../values/reflect.js";
import { fullKeysOf } from "./arguments.js";
import { defineKey, labelOf, signatureOf, unionOf } from "./define.js";
import { type FullKey, TESTED } from "./key.js";
import { PREDICATE } from "./ranks.js";

/** What a predicate with no key refines: a key that matches every value, and that no user holds. */
const ANYTHING: FullKey = {
  guards: NONE,
  refines: NONE,
  held: undefined,
  label: "",
  identity: TESTED,
  kind: TESTED,
  answer: TESTED,
  rank: PREDICATE,
  reason: "ahead of other keys",
};

/** One question for each predicate, so that a value which matches two of its keys is asked once. */
const questions = new WeakMap<object, Question>();
const guarded = /* @__PURE__ */ new OneForEachList<object>();

function labelFor(inner: string, { read }: Question): string {
  return `when(${inner && `${inner}, `}${functionName(read)})`;
}

function withGuard(inner: FullKey, guard: Question): object {
  const { rank, reason, lastTest, prototype } = inner;
  const [guards, refines] = [
    [...inner.guards, guard],
    [...inner.refines, inner],
  ];
  return defineKey(labelFor(inner.label, guard), {
    rank,
    reason,
    lastTest,
    prototype,
    guards,
    refines,
  });
}

/**
 * A key for what the predicate accepts. It is asked ahead of every other key, in the order of
 * registration, as the top rungs of a ladder are.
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
 * predicate is asked on every call that reaches it.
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
  const keys = hasKey ? fullKeysOf(where, args[0]) : [ANYTHING];
  const read = checkFunction(where, "predicate", args[hasKey ? 1 : 0]);
  // `Error` and its like can be called, and would accept every value.
  if (!hasKey && builtInName(instancePrototype(read))) {
    const name = functionName(read);
    refuse(where, `${name} is a class and no predicate. Use when(${name}, predicate).`);
  }

  const guard = ensure(questions, read, (): Question => ({ read, yesOrNo: true }));
  const singles = keys.map((inner) =>
    guarded.get([signatureOf(inner), guard], () => withGuard(inner, guard)),
  );
  return unionOf(where, singles, () => labelFor(labelOf(keys), guard));
}
