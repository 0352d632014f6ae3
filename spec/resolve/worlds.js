// Random classes, protocols, keys and values. Each key is both a description, for the model, and
// a `real` key of the library's.
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { ANYTHING } from "./model.js";

const NAMES = ["a", "b"];
const BUILT_IN = [Object, Array, Function, Number, String, Error];
const foreign = runInNewContext(
  "({ types: [Object, Array, Function], values: [{}, [], { a() {} }] })",
);

export const index = fc.nat(80);
export const pick = (list, at) => list[at % list.length];
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });
const members = fc.tuple(
  ...NAMES.map(() =>
    fc.constantFrom("none", "none", "method", "method", "data", "getter", "dataGetter"),
  ),
);
const tag = fc.constantFrom(undefined, "x", "y");

export const worldPlan = fc.record({
  classes: list(
    fc.record({
      parent: fc.option(index),
      members,
      hook: fc.constantFrom(...Array(6).fill(undefined), "alike", "byName"),
      isES5: fc.boolean(),
    }),
    2,
    5,
  ),
  protocols: list(
    fc.record({
      members: fc.option(list(fc.tuple(fc.constantFrom(...NAMES), fc.boolean()), 0, 2)),
      parents: list(index, 0, 2),
    }),
    1,
    4,
  ),
  values: list(
    fc.record({ of: index, members, kind: tag, other: tag, isProxy: fc.boolean() }),
    3,
    6,
  ),
  predicates: list(fc.nat(3), 0, 2),
  intersections: list(list(index, 2, 3), 0, 3),
  guards: list(fc.tuple(index, fc.nat(3)), 1, 4),
});

const DESCRIPTORS = {
  method: { value() {} },
  data: { value: 1 },
  getter: { get: () => String },
  dataGetter: { get: () => 1 },
};

function setMember(target, name, kind) {
  if (kind === "none") delete target[name];
  else Object.defineProperty(target, name, { ...DESCRIPTORS[kind], configurable: true });
}

function addMembers(target, plan) {
  plan.forEach((kind, at) => setMember(target, NAMES[at], kind));
  return target;
}

/** One hook accepts the same values for every subclass, and one tells the subclasses apart by name. */
const HOOKS = {
  alike: (value) => value?.kind === "x" || value === 1,
  byName(value) {
    return value?.other === this.name;
  },
};

function setHook(Class, hook) {
  Object.defineProperty(Class, Symbol.hasInstance, { value: HOOKS[hook], configurable: true });
}

function makeClass({ parent, members: plan, hook, isES5 }, earlier) {
  const Base = parent === null ? Object : pick([...earlier, ...earlier, Array], parent);
  const Class = isES5
    ? Object.assign(function () {}, { prototype: Object.create(Base.prototype) })
    : class extends Base {};
  addMembers(Class.prototype, plan);
  Object.defineProperty(Class, "name", { value: pick(["x", "y", "z"], earlier.length) });
  if (hook) setHook(Class, hook);
  return Class;
}

function makeProtocol(plan, earlier, { protocol }) {
  const parents = earlier.length ? plan.parents.map((at) => pick(earlier, at)) : [];
  const named = (isMethod) =>
    plan.members?.filter((member) => member[1] === isMethod).map(([name]) => name);
  const real = protocol(`P${earlier.length}`, {
    methods: named(true),
    properties: named(false),
    extends: parents.map((parent) => parent.real),
  });
  return { kind: "protocol", real, parents, members: plan.members ?? undefined, joined: [] };
}

function makeValue({ of, members: plan, kind, other, isProxy }, classes) {
  const prototypes = [...classes, ...classes, Object, Number, TypeError].map(
    (Class) => Class.prototype,
  );
  const value = Object.assign(Object.create(pick([...prototypes, null, Object.create(null)], of)), {
    kind,
    other,
    meta: other && { kind },
  });
  addMembers(value, plan);
  return isProxy ? new Proxy(value, {}) : value;
}

function compoundKeys(plan, parts, values, { allOf, boxed, tagged, when }) {
  const predicates = plan.predicates.map((remainder) => {
    const accepts = (value) => values.indexOf(value) % 4 === remainder;
    return { kind: "when", inner: ANYTHING, accepts, real: when(accepts) };
  });
  const singles = [
    ...predicates,
    { kind: "boxed", Class: Number, real: boxed(Number) },
    { kind: "path", value: "x", real: tagged(["meta", "kind"], "x") },
  ];
  const byKey = new Map();
  for (const picks of plan.intersections) {
    const chosen = picks.map((at) => pick([...singles, ...parts], at));
    // The first two again, so that one often has all the parts of another.
    for (const some of [chosen, chosen.slice(0, 2)]) {
      const real = allOf(...some.map((part) => part.real));
      byKey.set(real, { kind: "allOf", parts: some, real });
    }
  }
  return [...singles, ...byKey.values()];
}

/** A world with the keys of `library`. */
export function buildWorld(plan, library) {
  const { exact, literal, Nullish, PlainObject, subclassOf, tagged, when } = library;
  const classes = [];
  const protocols = [];
  for (const one of plan.classes) classes.push(makeClass(one, classes));
  for (const one of plan.protocols) protocols.push(makeProtocol(one, protocols, library));
  const objects = plan.values.map((one) => makeValue(one, classes));
  const values = [
    ...objects,
    classes.at(-1),
    pick(foreign.values, classes.length),
    Object.setPrototypeOf(
      () => {},
      pick([null, Object.prototype, classes[0].prototype], objects.length),
    ),
    Object.setPrototypeOf([], pick([null, Object.prototype], protocols.length)),
    null,
    undefined,
    1,
    0,
    -0,
    "x",
  ];

  const types = [...classes, ...BUILT_IN];
  const unguarded = [
    ...protocols,
    ...types.map((Class) => ({ kind: "class", Class, real: Class })),
    ...[classes[0], Object].map((Class) => ({ kind: "exact", Class, real: exact(Class) })),
    ...classes.slice(0, 2).map((Class) => ({ kind: "subclassOf", Class, real: subclassOf(Class) })),
    ...[objects[0], 1, 0, -0].map((value) => ({ kind: "literal", value, real: literal(value) })),
    ...[
      ["kind", "x"],
      ["kind", "y"],
      ["other", "x"],
    ].map(([field, value]) => ({ kind: "tagged", field, value, real: tagged(field, value) })),
    { kind: "plain", real: PlainObject },
    { kind: "null", real: null },
    { kind: "nullish", real: Nullish },
  ];
  const guards = plan.guards.map(([at, remainder]) => {
    const inner = pick([...protocols, ...protocols, ...unguarded], at);
    const accepts = (value) => values.indexOf(value) % 3 !== remainder;
    return { kind: "when", inner, accepts, real: when(inner.real, accepts) };
  });
  // Protocols and guards come up more often: they are where the rules meet.
  const parts = [...protocols, ...guards, ...unguarded];
  const keys = [...compoundKeys(plan, parts, values, library), ...parts, ...guards, ...protocols];
  const local = new Map(foreign.types.map((type, at) => [type.prototype, BUILT_IN[at].prototype]));
  return {
    types,
    classes,
    objects,
    protocols,
    keys,
    values,
    local,
    isSubclass: library.isSubclass,
  };
}

/** Ways to edit a world behind the library's back. A refused edit, such as a circle, changes nothing. */
export const edits = {
  parent({ classes }, a, b) {
    const { prototype } = pick([...classes, ...classes, Object, Array, Error], b);
    Reflect.setPrototypeOf(pick(classes, a).prototype, prototype);
  },
  class({ classes, objects }, a, b) {
    Reflect.setPrototypeOf(pick(objects, a), pick([...classes, Object], b).prototype);
  },
  method({ classes, objects }, a, b) {
    const holder = pick([...classes.map(({ prototype }) => prototype), ...objects], a);
    setMember(holder, pick(NAMES, b), pick(["none", "none", ...Object.keys(DESCRIPTORS)], b >> 1));
  },
  hook({ classes }, a, b) {
    const hooked = classes.filter((Class) => Object.hasOwn(Class, Symbol.hasInstance));
    if (hooked.length) setHook(pick(hooked, a), pick(Object.keys(HOOKS), b));
  },
};
