import { type Class, fresh, instancesOf, makeClasses, type Maker, shuffled } from "../fresh.js";
import type { Row } from "../row.js";

type ClassRow = Row & { readonly scope: Record<string, Class> };

const byName = (classes: readonly Class[]): Record<string, Class> =>
  Object.fromEntries(classes.map((Class) => [Class.name, Class]));

/** One case per class, each returning a constant. */
export function classRow(
  count: number,
  inUse = (classes: Class[]) => classes,
  prefix = "C",
): ClassRow {
  const classes = makeClasses(count, prefix);
  return {
    scope: byName(classes),
    cases: classes.map(({ name }, index) => ({ type: name, body: `return ${index};` })),
    values: shuffled(instancesOf(inUse(classes))),
  };
}

export function mixed(): Row {
  const makers: Record<string, Maker> = {
    Number: (n) => n,
    String: (n) => `${n}`,
    Boolean: (n) => n > 50,
    Array: (n) => [n],
    Date: (n) => new Date(n),
    Map: () => new Map(),
    Set: () => new Set(),
    RegExp: () => /x/,
  };
  return {
    scope: { Date, Map, Set, RegExp },
    cases: Object.keys(makers).map((type, index) => ({ type, body: `return ${index};` })),
    values: shuffled(Object.values(makers)),
  };
}

const subclassOf = (Base: Class, name: string, body = ""): Class =>
  fresh(`return class ${name} extends Base { ${body} }`, { Base });

/** Four registered classes, and values of an unregistered class five levels below each. */
export function deep(): Row {
  const subclasses: [string, string][] = [];
  const descend = (Base: Class, levels: number): Class => {
    if (!levels) return Base;
    subclasses.push([`${Base.name}s`, Base.name]);
    return descend(subclassOf(Base, `${Base.name}s`), levels - 1);
  };
  return { ...classRow(4, (classes) => classes.map((Class) => descend(Class, 5))), subclasses };
}

/** A serializer's built-in classes, and values of which half have a class that is not registered. */
export function strangers(): Row {
  const scope = { Array, Date, Map, Error, Object };
  const makers: Maker[] = [(n) => [n], (n) => new Date(n), () => new Map(), (n) => ({ n })];
  const unregistered = [...makeClasses(2), fresh<Class>("return class Refusal extends Error {}")];
  return {
    scope,
    cases: Object.keys(scope).map((type, index) => ({ type, body: `return ${index};` })),
    values: shuffled([...makers, () => new TypeError(), ...instancesOf(unregistered)]),
    subclasses: Object.entries({
      C0: "Object",
      C1: "Object",
      TypeError: "Error",
      Refusal: "Error",
    }),
  };
}

const METHODS = ["draw", "play", "save"];

function besideProtocols(makers: readonly Maker[]): Row {
  const row = classRow(3);
  const ducks = METHODS.map((method, index) => ({ method, body: `return ${10 + index};` }));
  const values = shuffled([...instancesOf(Object.values<Class>(row.scope)), ...makers]);
  return { ...row, cases: [...row.cases, ...ducks], values };
}

/** Three classes, and three unregistered classes that each conform to one protocol. */
export function protocols(): Row {
  const classes = METHODS.map((method) => fresh<Class>(`return class { ${method}() {} }`));
  return besideProtocols(instancesOf(classes));
}

/** The same, where object literals conform by methods of their own. */
export function ownMethods(): Row {
  return besideProtocols(METHODS.map((method) => fresh(`return () => ({ ${method}() {} })`)));
}

export function withArguments(...extra: string[]): Row {
  const row = classRow(4);
  const cases = row.cases.map(({ type }, index) => ({
    type,
    body: `return ${[index, ...extra].join(" + ")};`,
  }));
  return { ...row, cases, extra };
}

export function guard(): Row {
  const row = classRow(4);
  return { ...row, cases: [{ type: "C0", guard: "v.n > 50", body: "return 10;" }, ...row.cases] };
}

/** Two classes and a subclass of each, whose handler adds to its base class's result. */
export function next(): Row {
  const row = classRow(2);
  const bases = Object.values<Class>(row.scope);
  const subclasses = bases.map((Base) => subclassOf(Base, `${Base.name}s`));
  const delegating = bases.map(({ name }) => ({
    type: `${name}s`,
    delegate: name,
    body: "return base + 10;",
  }));
  return {
    scope: byName([...bases, ...subclasses]),
    cases: [...delegating, ...row.cases],
    values: shuffled(instancesOf([...bases, ...subclasses])),
  };
}

/** Eight classes: a million calls on four of them, then a million on the other four. */
export function shifting(): Row {
  const row = classRow(8);
  const classes = Object.values<Class>(row.scope);
  const halves = [0, 1].map((half) =>
    shuffled(instancesOf(classes.filter((_, index) => index % 2 === half))),
  );
  const values = halves.flatMap((half) => Array(16).fill(half).flat());
  return { ...row, values, isCold: true };
}

export function firstCalls(count: number): Row {
  const row = classRow(4);
  return { ...row, values: row.values.slice(0, count), isCold: true };
}
