import { refuse } from "../arguments.js";
import { type Callable, chainFrom, isObject, ownValue } from "../values/reflect.js";
import {
  type Declaration,
  declarationsFrom,
  file,
  filedUnder,
  late,
  type Name,
  ownMetadata,
} from "./declaration.js";
import { standingFor } from "./standing-for.js";

/** One use of a decorator, standard or experimental. */
export interface Decoration {
  readonly name: Name;
  readonly method: Callable;
  readonly isStatic: boolean;
  /** Files a declaration of the method, which becomes `replacement`. Returns the decorator's result. */
  readonly finish: (declaration: Declaration, replacement: Callable) => unknown;
}

/** Whether this is an overload that names no dispatching method of the class. */
function isOrphan(home: object, { overload, isStatic }: Declaration): boolean {
  const isItsMethod = (other: Declaration): boolean =>
    !other.overload && other.method === overload!.of;
  return !!overload && !declarationsFrom(home, isStatic).flat().some(isItsMethod);
}

function refuseOrphan({ method, overload }: Declaration): never {
  refuse(
    `@overload on ${String(method)}`,
    `${String(overload!.of)} is not a dispatching method. Check its name, and give it @singledispatchmethod. Both must be static, or neither.`,
  );
}

/** Makes sure that a class is known to have a declaration, which a wrapper around its method may hide. */
function locate(start: object, declaration: Declaration, metadata: unknown): void {
  const { method, isStatic } = declaration;
  if (declarationsFrom(start, isStatic).flat().includes(declaration)) return;
  // Either a class decorator is making an instance before the class has its metadata, or there is none, as under SES.
  const [home, other] = chainFrom(start).filter((link) => Object.hasOwn(link, method));
  if (other && !isObject(metadata)) {
    refuse(
      `the decorators on ${String(method)}`,
      "another one has wrapped the method, and the compiler gave no metadata to find its class by. Put this library's outermost.",
    );
  }
  for (const one of [declaration, ...filedUnder(metadata)]) {
    if (one.isStatic === isStatic) file(home!, one);
  }
  late.count++;
}

/** What runs as a class is defined, for a static method, or else as each instance is made. */
function initializerFor(declaration: Declaration, metadata: unknown): (this: object) => void {
  const checked = new WeakSet<object>();
  return function () {
    const start: object = declaration.isStatic ? this : Object.getPrototypeOf(this);
    // A base class's constructor may have returned an object that has nothing to do with the class.
    if (checked.has(start) || !start || !(declaration.method in start)) return;
    locate(start, declaration, metadata);
    if (isOrphan(start, declaration)) refuseOrphan(declaration);
    checked.add(start);
  };
}

function standard(args: readonly unknown[]): Decoration | undefined {
  const [method, context] = args as [Callable, ClassMethodDecoratorContext<object>];
  if (context.kind !== "method" || context.private) return undefined;
  const { name, static: isStatic } = context;
  const finish = (declaration: Declaration, replacement: Callable): Callable => {
    const metadata: unknown = context.metadata;
    file(replacement, declaration);
    if (isObject(metadata)) file(metadata, declaration);
    context.addInitializer(initializerFor(declaration, metadata));
    return replacement;
  };
  return { name, method, isStatic, finish };
}

/**
 * Experimental decorators run in the order of the members, and nothing runs after the last. Where
 * an overload comes before the method that it names, that method's first call makes the check.
 */
function checkWhenPossible(home: object, declaration: Declaration): void {
  if (!isOrphan(home, declaration)) return;
  const name = declaration.overload!.of;
  const names = Reflect.ownKeys(home);
  const method = ownValue(home, name) as Callable;
  const isEarlier =
    typeof declaration.method === "string" &&
    names.indexOf(name) < names.indexOf(declaration.method);
  if (isEarlier || typeof method !== "function") refuseOrphan(declaration);

  let isChecked = false;
  function checking(this: unknown): unknown {
    "use strict";
    if (!isChecked && isOrphan(home, declaration)) refuseOrphan(declaration);
    isChecked = true;
    return Reflect.apply(method, this, arguments);
  }
  Object.defineProperty(home, name, { value: standingFor(checking, method) });
}

function experimental(args: readonly unknown[]): Decoration | undefined {
  const [home, name, descriptor] = args as [object, Name, PropertyDescriptor];
  if (!isObject(descriptor) || typeof ownValue(descriptor, "value") !== "function") {
    return undefined;
  }
  const finish = (declaration: Declaration, value: Callable): PropertyDescriptor => {
    checkWhenPossible(home, declaration);
    const type = typeof home === "function" ? home : ownValue(home, "constructor");
    file(typeof type === "function" ? ownMetadata(type) : home, declaration);
    file(value, declaration);
    late.count++;
    return { ...descriptor, value };
  };
  return { name, method: descriptor.value, isStatic: typeof home === "function", finish };
}

/** Why a decorator that was called with these arguments has no method to work on. */
function whyNoMethod(args: readonly unknown[]): string {
  const [home, name] = args as [unknown, Name];
  if (!args.length) return "it decorates methods only, and takes no parentheses.";
  // The class still has the method as it was written, until all its experimental decorators have run.
  const wasMethod = isObject(home) && !isObject(name) && typeof ownValue(home, name) === "function";
  return wasMethod
    ? `the decorator below it has turned ${String(name)} into a getter. Swap the two, so that this one is next to the method.`
    : "it decorates methods only, and no #private ones.";
}

/** Tells standard decorators from experimental ones by their arguments. It refuses all but a method. */
export function readDecoration(where: string, args: readonly unknown[]): Decoration {
  // Picked and then called: webpack's minifier mixes up their variables if it can inline them here.
  const read = isObject(args[1]) ? standard : experimental;
  return read(args) ?? refuse(where, whyNoMethod(args));
}
