import { refuse } from "../arguments.js";
import { ensure } from "../ensure.js";
import { DuplicateHandlerError } from "../errors.js";
import { singledispatch } from "../generic/singledispatch.js";
import { type Callable, isObject, withSignature } from "../values/reflect.js";
import { marksByClass, revision } from "./marks.js";

type Name = string | symbol;

/** Each class with overloads extends its base class's generic, so nothing reaches the base. */
function buildGeneric(home: object, name: Name, fallback: Callable): Callable {
  const handlers = new Map<Name, Callable>();
  // The method is looked up at each call, so that a subclass's override is honoured.
  const handlerFor = (method: Name): Callable =>
    withSignature(
      function (this: unknown, ...args: unknown[]): unknown {
        return (this as Record<Name, Callable>)[method]!(...args);
      },
      { name: String(method), length: 0 },
    );

  let generic = singledispatch(fallback, { name: String(name) });
  for (const marks of marksByClass(home)) {
    const overloads = marks.filter(({ overload }) => overload?.of === name);
    if (overloads.length) generic = generic.extend();
    for (const { method, overload } of overloads) {
      const handler = ensure(handlers, method, () => handlerFor(method));
      for (const key of overload!.keys) {
        const other = generic.registry.get(key);
        if (other && other !== handler) {
          const message = `${generic.name} has two overloads for one key in one class: ${other.name} and ${handler.name}. Remove one.`;
          throw new DuplicateHandlerError(message, generic.name, key);
        }
        generic.register(key, handler);
      }
    }
  }
  return generic;
}

/** A method that dispatches among the overloads that its receiver's class can see. */
export function createDispatcher(name: Name, fallback: Callable, isStatic: boolean): Callable {
  let generics = new WeakMap<object, Callable>();
  let builtAt = revision;

  function dispatcher(this: unknown, ...args: unknown[]): unknown {
    if (!isObject(this)) {
      refuse(
        String(name),
        "a dispatching method needs its receiver. Call it on an object, or bind it.",
      );
    }
    if (builtAt !== revision) {
      generics = new WeakMap();
      builtAt = revision;
    }
    const home: object = isStatic ? this : (Object.getPrototypeOf(this) ?? this);
    // Not `ensure`, whose callback would be allocated on every call.
    let generic = generics.get(home);
    if (!generic) generics.set(home, (generic = buildGeneric(home, name, fallback)));
    return generic.apply(this, args);
  }
  return withSignature(dispatcher, fallback);
}
