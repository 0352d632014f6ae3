import { refuse } from "../arguments.js";
import { chainFrom } from "../values/links.js";
import { type Callable, isObject, ownValue, withSignature } from "../values/reflect.js";
import { addMark, checkOverload, isDispatching, type Mark, marksFrom } from "./marks.js";

/** One use of a decorator, under either flavour. */
export interface Decoration {
  readonly name: string | symbol;
  readonly method: Callable;
  readonly isStatic: boolean;
  /** Marks the method, which becomes `replacement`. Returns what the decorator must return. */
  readonly finish: (mark: Mark, replacement: Callable) => unknown;
}

function standard(args: readonly unknown[]): Decoration | undefined {
  const [method, context] = args as [Callable, ClassMethodDecoratorContext<object>];
  if (context.kind !== "method" || context.private) return undefined;
  const { name, static: isStatic } = context;
  const finish = (mark: Mark, replacement: Callable): Callable => {
    const checked = new WeakSet<object>();
    addMark(replacement, mark);
    // This is the first time that the class can be seen.
    context.addInitializer(function () {
      const home: object = isStatic ? this : Object.getPrototypeOf(this);
      if (checked.has(home)) return;
      if (!marksFrom(home).includes(mark)) {
        // Another decorator has wrapped the marked function. The nearest class with a method of
        // its name is the declaring class or a subclass, so no base class gains the overload.
        addMark(chainFrom(home).find((link) => Object.hasOwn(link, name)) ?? home, mark);
      }
      checkOverload(home, mark);
      checked.add(home);
    });
    return replacement;
  };
  return { name, method, isStatic, finish };
}

/**
 * Experimental decorators run in the order of the members, and nothing runs after the last. Where
 * an overload comes before the method that it names, that method's first call makes the check.
 */
function checkWhenPossible(home: object, mark: Mark): void {
  const name = mark.overload?.of;
  if (name === undefined || isDispatching(home, name)) return;
  const names = Reflect.ownKeys(home);
  const method = ownValue(home, name) as Callable;
  const isEarlier =
    typeof mark.method === "string" && names.indexOf(name) < names.indexOf(mark.method);
  if (isEarlier || typeof method !== "function") checkOverload(home, mark);

  let isChecked = false;
  function checking(this: unknown, ...args: unknown[]): unknown {
    if (!isChecked) checkOverload(home, mark);
    isChecked = true;
    return method.apply(this, args);
  }
  Object.defineProperty(home, name, { value: withSignature(checking, method) });
}

function experimental(args: readonly unknown[]): Decoration | undefined {
  const [home, name, descriptor] = args as [object, string | symbol, PropertyDescriptor];
  if (!isObject(descriptor) || typeof ownValue(descriptor, "value") !== "function") {
    return undefined;
  }
  const finish = (mark: Mark, value: Callable): PropertyDescriptor => {
    checkWhenPossible(home, mark);
    addMark(home, mark);
    return { ...descriptor, value };
  };
  return { name, method: descriptor.value, isStatic: typeof home === "function", finish };
}

/** Tells the flavour from a decorator's arguments, and refuses all but a method. */
export function readDecoration(where: string, args: readonly unknown[]): Decoration {
  // Picked and then called: webpack's minifier mixes up their variables if it can inline them here.
  const read = isObject(args[1]) ? standard : experimental;
  return read(args) ?? refuse(where, "it decorates methods only, and no #private ones.");
}
