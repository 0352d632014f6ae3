import { checkOptions, expected, refuse } from "../arguments.js";
import { unique } from "../collections.js";
import { checkClass } from "../definitions/class.js";
import { defineKey } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";
import { clearCaches } from "../kernel/changes.js";
import { ProtocolError } from "../errors/main.js";
import { isInstance } from "../relations/is-instance.js";
import type { InstanceOf, MethodsOf } from "../types/instances.js";
import type { Class, Protocol, ProtocolOptions } from "../types/keys.js";
import { className, functionName, typeName } from "../values/describe.js";
import { OBJECT } from "../values/intrinsics.js";
import { askValue, linksOf } from "../values/questions.js";
import { identityOf } from "../values/realms.js";
import { chainFrom, ownValue } from "../values/reflect.js";
import { twoCopies, typeInWords } from "../values/remarks.js";
import {
  conformance,
  hasProperty,
  protocols,
  type Requirements,
  withAncestors,
} from "./conformance.js";
import { defineProperty, type Property } from "./property.js";

const requirementsOf = new WeakMap<object, Requirements>();
let serial = 0;

export function checkProtocol(where: string, key: unknown): Requirements {
  // This comes first because it knows what an undefined key, or another copy's, is a sign of.
  membersOf(where, key);
  return requirementsOf.get(key as object) ?? expected(where, "a protocol", key);
}

/** The error for a value that does not conform. `subject` is how the message opens. */
export function nonconformance(
  key: Protocol<unknown>,
  value: unknown,
  subject = "",
): ProtocolError {
  const requirements = requirementsOf.get(key)!;
  const ask = askValue(value);
  const links = linksOf(ask);
  const met = conformance([requirements], ask, links);
  const unmet = withAncestors([requirements]).filter((one) => !met.has(one));
  const absent = unmet.flatMap(({ listed = [] }) =>
    listed.filter((property) => !hasProperty(ask, links, property)),
  );
  const lacks = new Set(
    absent.map(({ name, isMethod }) => `${isMethod ? "method" : "property"} ${String(name)}`),
  );
  const type = typeName(value);
  return new ProtocolError(
    `${subject}${typeInWords(value)} does not conform to ${key}${lacks.size ? `: it lacks ${Array.from(lacks).join(", ")}` : ""}. ` +
      twoCopies(value, requirements.classes, requirements.classNames) +
      `${lacks.size ? "Add what is missing, or let" : "Let"} its class join with ${key}.register(Class).`,
    key,
    type,
    unique(absent.map(({ name }) => name)),
  );
}

function create(name: string, options?: ProtocolOptions): Protocol<unknown> {
  const where = "protocol()";
  if (typeof name !== "string" || !name) expected(where, "a name that is not empty", name);
  const {
    methods,
    properties,
    extends: parents = [],
  } = checkOptions(where, options, { methods: "array", properties: "array", extends: "array" });
  const define = (names: readonly unknown[] = [], isMethod: boolean): Property[] =>
    Array.from(names, (property) =>
      ["string", "symbol", "number"].includes(typeof property)
        ? defineProperty(property as PropertyKey, isMethod)
        : expected(where, "a string or a symbol as a member", property),
    );
  const requirements: Requirements = {
    listed: (methods || properties) && [...define(methods, true), ...define(properties, false)],
    parents: Array.from(parents, (parent) => checkProtocol(where, parent)),
    classes: new WeakSet(),
    classNames: new Set(),
    serial: serial++,
  };

  let ancestors: Set<unknown> | undefined;
  const isAncestor = (other: object): boolean =>
    (ancestors ??= new Set(withAncestors(requirements.parents))).has(requirementsOf.get(other));
  const key: Protocol<unknown> = defineKey(
    name,
    {
      filedUnder: [[protocols, requirements]],
      extends: isAncestor,
      implies: isAncestor,
    },
    {
      name,
      [Symbol.hasInstance]: (value: unknown) => isInstance(value, key),
      assert(value: unknown): unknown {
        if (isInstance(value, key)) return value;
        throw nonconformance(key, value);
      },
      register(...classes: unknown[]): Protocol<unknown> {
        const prototypes = classes.map((type) => checkClass(`${name}.register()`, type));
        for (const joined of withAncestors([requirements])) {
          for (const prototype of prototypes) {
            joined.classes.add(identityOf(prototype));
            joined.classNames.add(className(prototype));
          }
        }
        if (classes.length) clearCaches();
        return key;
      },
    },
  );
  requirementsOf.set(key, requirements);
  return key;
}

function from(type: Class): Protocol<unknown> {
  const nearest = new Map<PropertyKey, unknown>();
  for (const link of chainFrom(checkClass("protocol.from()", type)).reverse()) {
    if (identityOf(link) === OBJECT) continue;
    for (const name of Reflect.ownKeys(link)) nearest.set(name, ownValue(link, name));
  }
  nearest.delete("constructor");
  const methods = Array.from(nearest.keys()).filter(
    (name) => typeof nearest.get(name) === "function",
  );
  // Such a protocol would match every value.
  if (!methods.length) {
    refuse(
      "protocol.from()",
      `${functionName(type)} has no methods. Use the class itself as the key.`,
    );
  }
  return create(`protocol.from(${functionName(type)})`, { methods });
}

/** The type of {@link protocol}. */
export interface ProtocolFactory {
  <T = unknown>(name: string, options?: ProtocolOptions<NoInfer<T>>): Protocol<T>;
  /**
   * Makes the structural protocol of a class's public methods, inherited ones too.
   *
   * @example
   * const MapLike = protocol.from(Map);
   */
  from<C extends Class>(type: C): Protocol<MethodsOf<InstanceOf<C>>>;
}

/**
 * Makes a protocol: a key for values that have certain members, or whose class has joined it.
 *
 * @example
 * const Drawable = protocol<Drawable>("Drawable", { methods: ["draw"] });
 * const Money = protocol<Money>("Money").register(Cents);
 */
export const protocol = /* @__PURE__ */ Object.assign(create, { from }) as ProtocolFactory;
