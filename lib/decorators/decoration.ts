import { refuse } from "../arguments.js";
import { type Callable, chainFrom, isObject, ownValue } from "../values/reflect.js";
import type { Declaration, Name } from "./declaration.js";
import { byClue, byHeir, byHome, file, placesFrom } from "./homes.js";
import { isAsWritten } from "./places.js";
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
function isOrphan(home: object, { overload }: Declaration): boolean {
  const dispatching = placesFrom(home).filter(({ declaration }) => !declaration.overload);
  return !!overload && !dispatching.some(({ declaration }) => declaration.method === overload.of);
}

function refuseOrphan({ method, overload }: Declaration): never {
  refuse(
    `@overload on ${String(method)}`,
    `${String(overload!.of)} is not a dispatching method. Check its name, and give it @singledispatchmethod. Both must be static, or neither.`,
  );
}

/** By name, the serial of the latest `@singledispatchmethod` under standard decorators. */
const lastDispatching = new Map<Name, number>();

/**
 * Whether it is too early to refuse an overload. Its dispatching method may be declared after it
 * and hidden by a wrapper. Then that method is known only once its own initializer has run.
 */
function mayFollow(home: object, { overload, serial }: Declaration): boolean {
  const { of } = overload!;
  const isReplaced = (link: object): boolean => Object.hasOwn(link, of) && !isAsWritten(link, of);
  return (lastDispatching.get(of) ?? 0) > serial && chainFrom(home).some(isReplaced);
}

/** What runs as a class is defined, for a static method, or else as each instance is made. */
function initializerFor(declaration: Declaration, isStatic: boolean): (this: object) => void {
  const checked = new WeakSet<object>();
  return function () {
    const start: object = isStatic ? this : Object.getPrototypeOf(this);
    // A base class's constructor may have returned an object that has nothing to do with the class.
    if (checked.has(start) || !start || !(declaration.method in start)) return;

    const isFirst = !byHeir.get(start)?.has(declaration);
    if (isFirst) file(byHeir, start, declaration);
    if (isStatic) {
      const home = chainFrom(start).find((link) => Object.hasOwn(link, declaration.method));
      file(byHome, home ?? start, declaration);
    }
    // `isOrphan` also files each decorated function under its class, before a constructor replaces
    // it.
    if (!isOrphan(start, declaration)) checked.add(start);
    else if (!isFirst || !mayFollow(start, declaration)) refuseOrphan(declaration);
  };
}

function standard(args: readonly unknown[]): Decoration | undefined {
  const [method, context] = args as [Callable, ClassMethodDecoratorContext<object>];
  if (context.kind !== "method" || context.private) return undefined;
  const { name, static: isStatic } = context;
  const finish = (declaration: Declaration, replacement: Callable): Callable => {
    const metadata: unknown = context.metadata;
    file(byClue, replacement, declaration);
    if (!isStatic && isObject(metadata)) file(byClue, metadata, declaration);
    if (!declaration.overload) lastDispatching.set(name, declaration.serial);
    context.addInitializer(initializerFor(declaration, isStatic));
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
    file(byHome, home, declaration);
    // A mixin's methods are copied to another prototype, where only the function shows what it is.
    file(byClue, value, declaration);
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
