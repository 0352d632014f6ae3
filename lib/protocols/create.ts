import { checkOptions, expected, refuse } from "../arguments.js";
import { unique } from "../collections.js";
import { ProtocolError } from "../errors/main.js";
import { checkClass, keysOf } from "../keys/arguments.js";
import { defineKey } from "../keys/define.js";
import { atLink } from "../keys/ranks.js";
import { clearCaches } from "../record/changes.js";
import type { InstanceOf, MethodsOf } from "../types/instances.js";
import type { Class, Protocol, ProtocolOptions } from "../types/keys.js";
import { className, functionName, typeName } from "../values/describe.js";
import { OBJECT } from "../values/intrinsics.js";
import { ancestryOf } from "../values/links.js";
import { aboutClass } from "../values/questions.js";
import { identityOf } from "../values/realms.js";
import { chainFrom, ownValue } from "../values/reflect.js";
import { twoCopies, typeInWords } from "../values/remarks.js";
import { conformance, join, linkOf, metIn, Requirements } from "./conformance.js";
import { has, type Member } from "./members.js";

const requirementsOf = new WeakMap<object, Requirements>();

export function checkProtocol(where: string, key: unknown): Requirements {
  // This comes first because it knows what an undefined key, or another copy's, is a sign of.
  keysOf(where, key);
  return requirementsOf.get(key as object) ?? expected(where, "a protocol", key);
}

/** The error for a value that does not conform. `subject` is how the message opens. */
export function nonconformance(
  key: Protocol<unknown>,
  value: unknown,
  subject = "",
): ProtocolError {
  const requirements = requirementsOf.get(key)!;
  const { links } = ancestryOf(value);
  const isThere = (_value: unknown, member: Member): boolean =>
    links.length > 0 && has(value, member);
  const met = metIn(requirements, links, 0, isThere, value);
  const absent = Array.from(requirements.lineage.all)
    .filter((one) => !met.has(one))
    .flatMap(({ listed = [] }) => listed.filter((member) => !isThere(value, member)));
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

/** Makes the key of a protocol whose arguments have been checked. */
export function protocolOf(name: string, requirements: Requirements): Protocol<unknown> {
  const test = conformance(requirements);
  const conforms = (value: unknown): boolean => !!test.read(value as never);
  const key: Protocol<unknown> = defineKey(
    name,
    {
      test,
      rank: atLink(0, "protocol"),
      rankFor: aboutClass((value) => atLink(linkOf(requirements, value).depth, "protocol")),
      reason(value) {
        const { prototype, identity } = linkOf(requirements, value);
        return `conforms at ${className(prototype ?? identity!)}`;
      },
      narrows(other) {
        const theirs = requirementsOf.get(other.identity);
        return !!theirs && theirs !== requirements && requirements.lineage.all.has(theirs);
      },
    },
    {
      name,
      [Symbol.hasInstance]: conforms,
      assert(value: unknown): unknown {
        if (conforms(value)) return value;
        throw nonconformance(key, value);
      },
      register(...classes: unknown[]): Protocol<unknown> {
        const prototypes = classes.map((type) => checkClass(`${name}.register()`, type));
        for (const prototype of prototypes) join(requirements, prototype);
        if (classes.length) clearCaches();
        return key;
      },
    },
  );
  requirementsOf.set(key, requirements);
  return key;
}

function create(name: string, options?: ProtocolOptions): Protocol<unknown> {
  const where = "protocol()";
  if (typeof name !== "string" || !name) expected(where, "a name that is not empty", name);
  const {
    methods,
    properties,
    extends: parents = [],
  } = checkOptions(where, options, { methods: "array", properties: "array", extends: "array" });
  const define = (names: readonly unknown[] = [], isMethod: boolean): Member[] =>
    Array.from(names, (member) =>
      ["string", "symbol", "number"].includes(typeof member)
        ? { name: member as PropertyKey, isMethod }
        : expected(where, "a string or a symbol as a member", member),
    );
  const listed = (methods || properties) && [
    ...define(methods, true),
    ...define(properties, false),
  ];
  const extended = Array.from(parents, (parent) => checkProtocol(where, parent));
  return protocolOf(name, new Requirements(listed, extended));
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
