// A class with a `Symbol.hasInstance`, its hook, also matches what that accepts.
import { ensure } from "../collections.js";
import { OBJECT } from "../values/intrinsics.js";
import { OneForEachList } from "../values/interning.js";
import { ancestryOf, byChain, type Link } from "../values/links.js";
import { aboutClass, type Question } from "../values/questions.js";
import { builtInName, identityOf } from "../values/realms.js";
import { chainFrom, hasFields } from "../values/reflect.js";
import { safely } from "../values/remarks.js";
import { type FullKey, type Key, TESTED } from "./key.js";
import { complete } from "./matching.js";
import { atLink, ROOT } from "./ranks.js";

/** The identities of a class and its ancestors. */
const lineageOf = /* @__PURE__ */ byChain((prototype) => chainFrom(prototype).map(identityOf));

/** A hook ranks just ahead of the nearest class that its own class shares with the value. */
function rankOf(links: readonly Link[], lineage: readonly unknown[]): number {
  for (let at = 0; at < links.length; at++) {
    const { identity, depth } = links[at]!;
    if (identity === lineage[0]) return atLink(depth, "class");
    if (identity !== OBJECT && lineage.includes(identity)) return atLink(depth, "hook");
  }
  // If it shares none, it goes behind the value's own class and user classes, and ahead of the rest.
  let at = links.length - 1;
  while (at > 1 && isBuiltIn(links[at - 1]!)) at--;
  return atLink(links[at]?.depth ?? ROOT, "unrelated hook");
}

function isBuiltIn({ prototype }: Link): boolean {
  return !prototype || !!builtInName(prototype);
}

/** Called directly, because Hermes's `instanceof` refuses a primitive without asking the hook. */
function accepts(type: Function, value: unknown): boolean {
  return !!type[Symbol.hasInstance]?.(value);
}

/**
 * An inherited hook counts only where it tells the class from its siblings. So it is also asked for
 * a sibling that no value has anything to do with, and must refuse the value for that one.
 */
function hookOf(type: Function): (value: unknown) => boolean {
  const sibling = Object.defineProperty(function () {}, "name", { value: "(no such class)" });
  return (value) => {
    if (!accepts(type, value)) return false;
    if (Object.hasOwn(type, Symbol.hasInstance)) return true;
    Object.setPrototypeOf(sibling, Object.getPrototypeOf(type));
    return !safely(() => accepts(sibling, value), false);
  };
}

const descents = /* @__PURE__ */ new OneForEachList<Question>();

function hookedKey(plain: FullKey): FullKey {
  const prototype = plain.prototype!;
  const isInstance = plain.test!.read as (value: unknown) => boolean;
  const hook = hookOf(plain.held as Function);
  const reason = plain.reason as (value: unknown) => string;
  return {
    ...plain,
    kind: TESTED,
    // A hook may fail on a primitive, so it is spared those that another key wins.
    test: {
      read: (value) => isInstance(value) || !hasFields(value) || hook(value),
      yesOrNo: true,
      ofClass: isInstance,
    },
    lastTest: {
      read: (value) => hasFields(value) || hook(value),
      yesOrNo: true,
      ofClass: isInstance,
    },
    rank: atLink(0, "hook"),
    rankFor: aboutClass((value) => rankOf(ancestryOf(value).links, lineageOf(prototype))),
    reason: (value) => (isInstance(value) ? reason(value) : "its Symbol.hasInstance accepts it"),
    narrows: ({ answer, prototype: other }) =>
      !!other &&
      descents.get([prototype, other], () =>
        aboutClass(() => lineageOf(prototype).includes(answer as object, 1), true),
      ),
  };
}

const hookedKeys = new WeakMap<Key, Key>();

/** The key of a class, widened by its hook. */
export const withHook = (plain: Key): Key =>
  ensure(hookedKeys, plain, () => hookedKey(complete(plain)));
