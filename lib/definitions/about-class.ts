import { ensure } from "../collections.js";
import { functionName } from "../values/describe.js";
import type { Ask } from "../values/questions.js";
import { builtInName, identityOf } from "../values/realms.js";
import { checkClass } from "./class.js";
import { defineKey, type Kind } from "./definition.js";

const made = new WeakMap<object, Map<Kind, unknown>>();

/** The key `name(type)` of a kind: the same one each time, for the class of any realm. */
export function keyAboutClass<Key>(
  name: string,
  kind: Kind,
  type: Function,
  example: (prototype: object) => Ask,
): Key {
  const prototype = checkClass(`${name}()`, type);
  const identity = identityOf(prototype);
  const byKind = ensure(made, identity, () => new Map<Kind, unknown>());
  return ensure(byKind, kind, () =>
    defineKey(`${name}(${builtInName(prototype) ?? functionName(type)})`, {
      filedUnder: [[kind, identity]],
      prototype,
      examples: () => [example(prototype)],
    }),
  ) as Key;
}
